package org.facialreduction.cli.csdp;

import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.spi.Backend;

/**
 * CSDP's certificate that a side is empty: y with aᵀy = −1 and Z = Aᵀ(y) ⪰ 0, or X ⪰ 0 with tr CX = 1 and A(X) = 0.
 *
 * <p>A weakly infeasible side has none, but its chain of exposing vectors comes as near to one as rounding allows: the
 * last of them, plus the earlier ones with weights that grow ever faster towards the first.
 */
final class Ray {
    /** The weights that are tried are powers of two up to this exponent, beyond which rounding drowns the last vector. */
    private static final int MOST_DIGITS = 52;

    private final Problem problem;

    /** Without b and C, the DIMACS errors are the ray's absolute errors. */
    private final Problem homogeneous;

    private final Backend backend;

    Ray(Problem problem, Backend backend) {
        this.problem = problem;
        this.backend = backend;
        Problem.Builder builder = Problem.builder(problem.blocks());
        for (BlockMatrix constraint : problem.constraints()) {
            builder.constrain(constraint, 0);
        }
        this.homogeneous = builder.build();
    }

    /** Returns the best combination of a chain that proves a side empty, or the first within the tolerance. */
    Witness along(List<Certificate.Step> chain, double tolerance) {
        Witness best = combine(chain, 0);
        double least = chain.size() == 1 ? 0 : error(best);
        for (int digits = 1; least > tolerance && digits <= MOST_DIGITS; digits++) {
            Witness next = combine(chain, digits);
            double error = error(next);
            if (error < least) {
                best = next;
                least = error;
            }
        }
        return best;
    }

    private Witness combine(List<Certificate.Step> chain, int digits) {
        Witness last = chain.get(chain.size() - 1).exposingVector();
        BlockMatrix.Builder x = BlockMatrix.builder(problem.blocks());
        SparseVector.Builder y = SparseVector.builder(problem.constraints().size());
        double scale = -1 / gain(last);
        double exponent = 0;
        for (int step = chain.size() - 1; step >= 0; step--) {
            double weight = Math.scalb(scale, (int) Math.min(exponent, MOST_DIGITS));
            if (chain.get(step).exposingVector() instanceof SparseVector w) {
                for (int k = 0; k < w.entryCount(); k++) {
                    y.add(w.index(k), weight * w.value(k));
                }
            } else {
                x.add(weight, (BlockMatrix) chain.get(step).exposingVector());
            }
            exponent = 2 * exponent + digits;
        }
        return last instanceof SparseVector ? y.build() : x.build();
    }

    /** Returns bᵀy or ⟨C, X⟩, which is −1 for a ray. */
    private double gain(Witness ray) {
        if (ray instanceof BlockMatrix x) {
            return problem.objective().dot(x);
        }
        SparseVector y = (SparseVector) ray;
        double[] b = problem.rightHandSide();
        double sum = 0;
        for (int k = 0; k < y.entryCount(); k++) {
            sum += b[y.index(k)] * y.value(k);
        }
        return sum;
    }

    /** Returns the largest error of a ray, in its equations or its cone. */
    double error(Witness ray) {
        return Math.max(
                Math.abs(gain(ray) + 1),
                DimacsErrors.of(homogeneous, solution(ray, 0), backend).worst());
    }

    /** Returns the solution file's content, with this multiple of the identity added to the ray's matrix. */
    private Solution solution(Witness ray, double shift) {
        BlockMatrix zero = BlockMatrix.builder(problem.blocks()).build();
        BlockMatrix.Builder matrix = BlockMatrix.builder(problem.blocks());
        for (int block = 0; block < problem.blocks().size(); block++) {
            for (int i = 0; i < problem.blocks().get(block).size(); i++) {
                matrix.add(block, i, i, shift);
            }
        }
        if (ray instanceof BlockMatrix x) {
            return new Solution(
                    matrix.add(1, x).build(),
                    SparseVector.builder(problem.constraints().size()).build(),
                    zero);
        }
        double[] y = ((SparseVector) ray).toArray();
        matrix.add(1, problem.adjoint(y));
        for (int i = 0; i < y.length; i++) {
            y[i] = -y[i];
        }
        return new Solution(zero, SparseVector.of(y), matrix.build());
    }

    /** Moves a ray into the cone, where CSDP's always are, and reports what is then left of its equations. */
    Answer answer(Witness ray, String note) {
        DimacsErrors outside = DimacsErrors.of(homogeneous, solution(ray, 0), backend);
        double shift = outside.primalCone() + outside.dualCone();
        Solution solution = solution(ray, shift);
        DimacsErrors errors = shift == 0 ? outside : DimacsErrors.of(homogeneous, solution, backend);
        if (ray instanceof SparseVector) {
            String figures = "Certificate of primal infeasibility: a'*y=" + Measures.scientific(gain(ray), 5)
                    + ", ||A'(y)-Z||=" + Measures.scientific(errors.dualResidual(), 5);
            return new Answer(Verdict.PRIMAL_INFEASIBLE, solution, List.of(figures), note);
        }
        String figures = "Certificate of dual infeasibility: tr(CX)=" + Measures.scientific(-gain(solution.x()), 5)
                + ", ||A(X)||=" + Measures.scientific(errors.primalResidual(), 5);
        return new Answer(Verdict.DUAL_INFEASIBLE, solution, List.of(figures), note);
    }
}
