package org.facialreduction.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Witness;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Checks that a point is feasible and positive definite on the face, by more than its residual could explain: it stays
 * so after the least change that removes the residual. Then no smaller face holds the feasible set.
 */
final class InteriorPoint {
    private static final int ITERATIONS = 500;

    private final Backend backend;
    private final Problem problem;
    private final Units units;
    private final FaceMap face;

    /** A linear map from changes of the point to changes of its residual, and its adjoint. */
    private record Repair(UnaryOperator<Matrix[]> map, UnaryOperator<Matrix[]> adjoint) {}

    InteriorPoint(Backend backend, Problem problem, Units units, FaceMap face) {
        this.backend = backend;
        this.problem = problem;
        this.units = units;
        this.face = face;
    }

    List<Verification.Condition> check(Witness point) {
        return point instanceof SparseVector y ? dual(y) : primal((BlockMatrix) point);
    }

    private List<Verification.Condition> primal(BlockMatrix point) {
        Matrix[] given = Dense.ofVariable(point, units);
        Matrix[] r = face.select(given);
        Matrix[] x = face.expand(r);
        double size = Dense.norm(x);
        double error = Dense.ratio(Dense.norm(Dense.plus(given, -1, x)), size);
        double[] b = problem.rightHandSide();
        Matrix[] residual = apply(x);
        double[] rows = residual[0].data();
        for (int i = 0; i < b.length; i++) {
            rows[i] -= Dense.ratio(b[i], units.norm(i));
            error = Math.max(error, Dense.ratio(Math.abs(rows[i]), size));
        }
        Repair repair = new Repair(change -> apply(face.expand(change)), weights -> face.compress(adjoint(weights)));
        double ofData =
                Arrays.stream(b).allMatch(value -> value == 0) ? 0 : Dense.norm(residual) * units.rightHandSide();
        double termwise = Math.max(ofData, new HiddenEntries(problem, units).primalError(x));
        return conditions(error, termwise, r, size, residual, repair, 1);
    }

    private List<Verification.Condition> dual(SparseVector y) {
        Matrix[] z = Dense.slack(problem, y, units);
        double size = Math.hypot(units.objectiveNorm(), Dense.size(y, units));
        Matrix[] residual = face.offFace(z);
        Repair repair = new Repair(
                change -> face.offFace(adjoint(change)),
                weights -> apply(Dense.plus(weights, -1, face.place(face.compress(weights)))));
        double effect = Math.sqrt(problem.constraints().size()); // bounds ‖A*‖ for rows of norm 1
        double ofData = units.objectiveNorm() == 0 ? 0 : Dense.norm(residual) / units.objectiveNorm();
        double termwise = Math.max(ofData, new HiddenEntries(problem, units).dualError(y, residual));
        return conditions(
                Dense.ratio(Dense.norm(residual), size), termwise, face.select(z), size, residual, repair, effect);
    }

    private List<Verification.Condition> conditions(
            double error, double termwise, Matrix[] r, double size, Matrix[] residual, Repair repair, double effect) {
        Verification.Condition feasible = new Verification.Condition(
                "the point is feasible and on the face (backward error)", error, Limits.BACKWARD_ERROR);
        Verification.Condition honest = new Verification.Condition(
                "its residual is small beside the data as well", termwise, Limits.SEPARATION);
        if (!feasible.holds() || !honest.holds()) {
            return List.of(feasible, honest);
        }
        // The damped least-squares change is never longer than this, and it is solved for only where that is not
        // enough.
        double doubt = effect * Dense.norm(residual) / (2 * Limits.DEPENDENT) + Limits.ROUNDING * size;
        double least = leastEigenvalue(r, doubt / Limits.CLEAR);
        if (least > 0 && doubt > Limits.CLEAR * least) {
            doubt = effect * lengthOfRepair(repair, residual) + Limits.ROUNDING * size;
        }
        return List.of(
                feasible,
                honest,
                new Verification.Condition(
                        "it is positive definite on the face (repair of its residual over least eigenvalue)",
                        least > 0 ? doubt / least : Double.POSITIVE_INFINITY,
                        Limits.CLEAR));
    }

    /** Returns the least eigenvalue over the cone blocks, or a lower bound on it that is above {@code enough}. */
    private double leastEigenvalue(Matrix[] r, double enough) {
        double least = Double.POSITIVE_INFINITY;
        for (int b = 0; b < r.length; b++) {
            Block block = problem.blocks().get(b);
            if (block.isCone() && r[b].columns() > 0) {
                double bound =
                        block.isDiagonal() ? Arrays.stream(r[b].data()).min().orElseThrow() : gershgorin(r[b]);
                boolean settled = block.isDiagonal() || bound > enough;
                least = Math.min(least, settled ? bound : backend.eigenvalues(r[b])[r[b].rows() - 1]);
            }
        }
        return least;
    }

    private static double gershgorin(Matrix a) {
        double bound = Double.POSITIVE_INFINITY;
        double[] data = a.data();
        for (int j = 0; j < a.columns() && bound > 0; j++) {
            double sum = 0;
            for (int k = j * a.rows(); k < (j + 1) * a.rows(); k++) {
                sum += Math.abs(data[k]);
            }
            bound = Math.min(bound, a.get(j, j) + Math.abs(a.get(j, j)) - sum);
        }
        return bound;
    }

    /**
     * Bounds the length of the u that minimises ‖Mu − residual‖² + δ²‖u‖², by conjugate gradients on the normal
     * equations. What an iterate has not yet removed is charged at the worst rate.
     */
    private static double lengthOfRepair(Repair repair, Matrix[] residual) {
        double damping = Limits.DEPENDENT * Limits.DEPENDENT;
        Matrix[] gradient = repair.adjoint.apply(residual);
        Matrix[] direction = gradient;
        Matrix[] u = Dense.plus(gradient, -1, gradient);
        Matrix[] rest = residual;
        double size = Dense.norm(gradient);
        double bound = Double.POSITIVE_INFINITY;
        for (int k = 0; k < ITERATIONS; k++) {
            double length = Dense.norm(u);
            double open = Math.min(size / damping, Dense.norm(rest) / (2 * Limits.DEPENDENT) + length);
            bound = Math.min(bound, length + open);
            if (open <= 2 * length) {
                break;
            }
            Matrix[] image = repair.map.apply(direction);
            double step = Math.pow(size / Math.hypot(Dense.norm(image), Limits.DEPENDENT * Dense.norm(direction)), 2);
            u = Dense.plus(u, step, direction);
            rest = Dense.plus(rest, -step, image);
            gradient = Dense.plus(repair.adjoint.apply(rest), -damping, u);
            double next = Dense.norm(gradient);
            direction = Dense.plus(gradient, (next / size) * (next / size), direction);
            size = next;
        }
        return bound;
    }

    /** Returns A(X) for rows scaled to norm 1. */
    private Matrix[] apply(Matrix[] x) {
        double[] values = new double[problem.constraints().size()];
        Arrays.setAll(values, i -> Dense.ratio(Dense.dot(problem.constraints().get(i), x, units), units.norm(i)));
        return new Matrix[] {Matrix.wrap(1, values.length, values)};
    }

    /** Returns A*(y) for rows scaled to norm 1. */
    private Matrix[] adjoint(Matrix[] y) {
        Matrix[] sum = Dense.zeros(problem.blocks());
        for (int i = 0; i < problem.constraints().size(); i++) {
            Dense.addData(
                    sum, y[0].data()[i] / units.norm(i), problem.constraints().get(i), units);
        }
        return sum;
    }
}
