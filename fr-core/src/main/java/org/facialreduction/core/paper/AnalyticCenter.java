package org.facialreduction.core.paper;

import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.gaussnewton.AffineSet;
import org.facialreduction.core.gaussnewton.Svec;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Maximises log det X over a bounded, strictly feasible set by damped Newton steps. Each is taken in the coordinates in
 * which X = LLᵀ is the identity, where the gradient is I and the step is its projection.
 */
final class AnalyticCenter {
    /** The step's norm is the relative error, and convergence is quadratic: a step this short leaves only rounding. */
    private static final double LAST_STEP = 1e-8;

    /** Below this norm each step is under half the one before, unless it is rounding. */
    private static final double QUADRATIC_REGION = 0.1;

    /** A damped step can double an eigenvalue, so this is room for a start that is wrong by any ratio of doubles. */
    private static final int MAX_STEPS = 2000;

    private final AffineSet set;
    private final Svec svec;
    private final Kernels kernels;
    private final Matrix scaledRows;
    private final double[] x;

    private AnalyticCenter(AffineSet set, BlockMatrix start, Backend backend) {
        this.set = set;
        svec = set.svec();
        kernels = new Kernels(backend);
        scaledRows = Matrix.zeros(svec.dimension(), set.rank());
        x = svec.vector(start);
    }

    /** Returns the centre of a problem's feasible set, from a positive definite point in it. */
    static BlockMatrix of(Problem problem, BlockMatrix start, Backend backend) {
        return new AnalyticCenter(new AffineSet(problem, backend), start, backend).converge();
    }

    private BlockMatrix converge() {
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MAX_STEPS; count++) {
            PathFollower.checkInterrupt();
            double norm = step();
            if (norm < LAST_STEP || (previous < QUADRATIC_REGION && norm < QUADRATIC_REGION && norm > previous / 2)) {
                return set.originalPoint(x, 0);
            }
            previous = norm;
        }
        throw new ArithmeticException("the analytic centre was not found in " + MAX_STEPS + " Newton steps");
    }

    /** Moves X, and returns the norm of the undamped step. */
    private double step() {
        List<Svec.Part> parts = svec.parts();
        List<Matrix> factors = parts.stream().map(this::factor).toList();
        int t = svec.dimension();
        for (int p = 0; p < parts.size(); p++) {
            for (int k = 0; k < set.rank(); k++) {
                Matrix row = parts.get(p).read(set.rows().data(), k * t);
                parts.get(p).write(kernels.compress(row, factors.get(p)), scaledRows.data(), k * t);
            }
        }
        Backend.Qr qr = kernels.backend().qr(scaledRows);
        double[] step = svec.identity();
        double[] correction = Matrices.solveLower(qr.r().transpose(), set.residual(x, 0));
        Vectors.addScaled(correction, -1, Matrices.transposeTimes(qr.q(), step));
        Vectors.addScaled(step, 1, Matrices.times(qr.q(), correction));

        double largest = svec.eigenvalues(step, kernels.backend()).stream()
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        double[] dx = new double[t];
        for (int p = 0; p < parts.size(); p++) {
            parts.get(p).write(kernels.expand(parts.get(p).read(step), factors.get(p)), dx, 0);
        }
        Vectors.addScaled(x, 1 / (1 + largest), dx);
        return Vectors.norm(step);
    }

    private Matrix factor(Svec.Part part) {
        return kernels.backend()
                .cholesky(part.read(x))
                .orElseThrow(() -> new ArithmeticException("the analytic centre is singular to working precision"));
    }
}
