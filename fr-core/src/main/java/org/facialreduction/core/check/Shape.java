package org.facialreduction.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;

/** Checks that a certificate's parts have the sizes and kinds that its problem and its claim call for. */
final class Shape {
    private final Problem problem;
    private final Certificate certificate;
    private final int[] cones;

    Shape(Problem problem, Certificate certificate, int[] cones) {
        this.problem = problem;
        this.certificate = certificate;
        this.cones = cones;
    }

    /** Returns the first requirement that is not met. */
    Optional<String> fault() {
        return ofClaim().or(this::ofChain).or(this::ofSubstitution);
    }

    private Optional<String> ofClaim() {
        Status status = certificate.status();
        boolean hasSteps = !certificate.chain().isEmpty();
        if (status != Status.UNDECIDED && hasSteps == (status == Status.STRICTLY_FEASIBLE)) {
            return Optional.of("the chain has steps unless the claim is strict feasibility");
        }
        boolean needsPoint = status == Status.STRICTLY_FEASIBLE || status == Status.REDUCED;
        boolean hasPoint = certificate
                .interiorPoint()
                .filter(point -> fits(point, Side.PRIMAL))
                .isPresent();
        return needsPoint && !hasPoint ? Optional.of("there is an interior point of this side") : Optional.empty();
    }

    private Optional<String> ofChain() {
        int[] ranks =
                Arrays.stream(cones).map(b -> problem.blocks().get(b).size()).toArray();
        for (int s = 0; s < certificate.chain().size(); s++) {
            Certificate.Step step = certificate.chain().get(s);
            if (!fits(step.exposingVector(), Side.DUAL)) {
                return Optional.of("step " + (s + 1) + " has an exposing vector of this side");
            }
            if (step.kernels().isEmpty() && !Checker.provesEmpty(certificate, s)) {
                return Optional.of("step " + (s + 1) + " shrinks a block");
            }
            for (Map.Entry<Integer, Basis> entry : step.kernels().entrySet()) {
                int cone = entry.getKey();
                Basis kernel = entry.getValue();
                if (cone < 0
                        || cone >= cones.length
                        || kernel.rows() != ranks[cone]
                        || kernel.columns() == ranks[cone]
                        || !suits(kernel, cone)) {
                    return Optional.of(
                            "step " + (s + 1) + " shrinks block " + (cone + 1) + " from where the step before left it");
                }
                ranks[cone] = kernel.columns();
            }
        }
        return ofFace(ranks);
    }

    private Optional<String> ofFace(int[] ranks) {
        List<Basis> bases = certificate.face().bases();
        if (bases.size() != cones.length) {
            return Optional.of("there is one basis for each cone block");
        }
        for (int k = 0; k < cones.length; k++) {
            Basis basis = bases.get(k);
            int size = problem.blocks().get(cones[k]).size();
            if (basis.rows() != size || basis.columns() != ranks[k]) {
                return Optional.of("the basis of block " + (k + 1) + " is " + size + " x " + ranks[k]
                        + ", as the chain leaves it");
            }
            if (basis.pivots().isEmpty() || !suits(basis, k)) {
                return Optional.of("the basis of block " + (k + 1) + " is in echelon form");
            }
        }
        return Optional.empty();
    }

    private Optional<String> ofSubstitution() {
        int m = problem.constraints().size();
        Certificate.Substitution substitution = certificate.substitution();
        boolean fits = substitution.origin().size() == m
                && substitution.directions().stream().allMatch(direction -> direction.size() == m);
        if (!fits) {
            return Optional.of("the substitution has one component for each constraint");
        }
        boolean mayShift =
                certificate.side() == Side.DUAL && !certificate.chain().isEmpty();
        return mayShift || substitution.origin().entryCount() == 0
                ? Optional.empty()
                : Optional.of("the substitution's origin is zero");
    }

    /** Returns whether a witness fits the problem, and is a matrix exactly if the certificate is of the given side. */
    private boolean fits(Witness witness, Side sideWithMatrix) {
        return certificate.side() == sideWithMatrix
                ? witness instanceof BlockMatrix matrix && matrix.blocks().equals(problem.blocks())
                : witness instanceof SparseVector y
                        && y.size() == problem.constraints().size();
    }

    /** A face of the nonnegative orthant selects coordinates. */
    private boolean suits(Basis basis, int cone) {
        return !problem.blocks().get(cones[cone]).isDiagonal() || isSelection(basis);
    }

    /** Returns whether each column is a coordinate vector of its own. */
    static boolean isSelection(Basis basis) {
        return basis.entryCount() == basis.columns() && basis.pivots().isPresent();
    }
}
