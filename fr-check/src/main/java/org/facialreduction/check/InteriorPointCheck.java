package org.facialreduction.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Checks that a point is feasible and positive definite on the face, by more than its residual could explain: it stays
 * so after the least change that removes the residual. Then no smaller face holds the feasible set.
 */
final class InteriorPointCheck {
    private static final int ITERATIONS = 500;
    private static final String FEASIBLE = "the point is feasible and on the face";

    private final Backend backend;
    private final Problem problem;
    private final Units units;
    private final Confinement confinement;
    private final FaceMap face;
    private final double damping;

    /** A linear map from changes of the point to changes of its residual, and its adjoint. */
    private record Repair(UnaryOperator<Matrix[]> map, UnaryOperator<Matrix[]> adjoint) {}

    InteriorPointCheck(Backend backend, Problem problem, Units units, Confinement confinement) {
        this.backend = backend;
        this.problem = problem;
        this.units = units;
        this.confinement = confinement;
        face = new FaceMap(problem.blocks(), confinement, units);
        damping = units.limits.dependent();
    }

    /** The constraints that are dropped follow from the others, and so only the directions' are held to their terms. */
    void primal(BlockMatrix point, List<SparseVector> directions, Findings findings) {
        double t = units.rightHandSide();
        Matrix[] given = Dense.ofVariable(point, units);
        Arrays.setAll(given, b -> Dense.map(given[b], value -> t * value));
        Matrix[] r = face.select(given);
        Matrix[] x = face.expand(r);
        double size = Dense.norm(x);
        double ownSize = t * Dense.norm(point);
        BitSet kept = new BitSet();
        directions.forEach(y -> IntStream.range(0, y.entryCount()).forEach(e -> kept.set(y.index(e))));
        Residual residual = new Residual();
        residual.balanced = Dense.ratio(Dense.norm(Dense.plus(given, -1, x)), size);
        double[] rows = new double[problem.constraints().size()];
        boolean homogeneous = true;
        for (int i = 0; i < rows.length; i++) {
            Sum sum = Dense.product(
                    units,
                    i,
                    x,
                    (a, k) -> confinement.cones[a.block(k)].magnitude(x[a.block(k)], a.row(k), a.column(k)));
            double value = t * units.value(i);
            sum.add(-value, Math.abs(value), units.isValueRoundOff(i));
            homogeneous &= value == 0;
            rows[i] = Dense.ratio(sum.value, units.norm(i));
            if (kept.get(i)) {
                residual.add(sum.value, sum.terms, sum.doubt, units.norm(i) * size, units.ownNorm(i) * ownSize);
            } else {
                residual.balanced = Math.max(residual.balanced, Dense.ratio(Math.abs(rows[i]), size));
            }
        }
        Matrix[] left = {Matrix.wrap(1, rows.length, rows)};
        findings.vanishes(FEASIBLE, residual, units.limits.backwardError());
        Repair repair = new Repair(change -> apply(face.expand(change)), weights -> face.compress(adjoint(weights)));
        definite(homogeneous ? 0 : Dense.norm(left), r, size, left, repair, 1, findings);
    }

    void dual(SparseVector y, Findings findings) {
        Matrix[] z = Dense.slack(problem, y, units);
        double objective = units.norm(y.size());
        double size = Math.hypot(objective, Dense.size(y, units));
        Matrix[] residual = face.offFace(z);
        findings.vanishes(
                FEASIBLE,
                Dense.norm(residual) == 0 ? new Residual() : measure(residual, y, size),
                units.limits.backwardError());
        Repair repair = new Repair(
                change -> face.offFace(adjoint(change)),
                weights -> apply(Dense.plus(weights, -1, face.place(face.compress(weights)))));
        double effect = Math.sqrt(y.size()); // bounds ‖A*‖ for rows of norm 1
        definite(
                objective == 0 ? 0 : Dense.norm(residual) / objective,
                face.select(z),
                size,
                residual,
                repair,
                effect,
                findings);
    }

    /** Measures what a slack has off the face. An entry answers to its own terms where the face only selects coordinates. */
    private Residual measure(Matrix[] offFace, SparseVector y, double size) {
        int m = y.size();
        double[] weights = Arrays.copyOf(y.toArray(), m + 1);
        weights[m] = 1;
        Matrix[] terms = Dense.zeros(problem.blocks());
        Matrix[] doubts = Dense.zeros(problem.blocks());
        double ownSize = 0;
        for (int i = 0; i <= m; i++) {
            BlockMatrix a = units.row(i);
            IntPredicate roundOff = units.roundOff(i);
            double weight = Math.abs(weights[i]);
            double error = i == m || units.norm(i) == 0 ? 0 : units.limits.backwardError() * size / units.norm(i);
            ownSize += weight * units.ownNorm(i);
            for (int k = 0; k < a.entryCount(); k++) {
                if (!confinement.isWhole(a.block(k))) {
                    double entry = Math.abs(units.scaled(a, k));
                    Dense.add(terms[a.block(k)], a.row(k), a.column(k), weight * entry);
                    Dense.add(doubts[a.block(k)], a.row(k), a.column(k), (roundOff.test(k) ? weight : error) * entry);
                }
            }
        }
        Residual residual = new Residual();
        for (int b = 0; b < offFace.length; b++) {
            boolean selects = confinement.bases[b].entryCount() == confinement.pivots[b].length;
            for (int j = 0; j < offFace[b].columns(); j++) {
                for (int i = 0; i < offFace[b].rows(); i++) {
                    double unit = units.scale(b, j) * units.scale(b, offFace[b].rows() == 1 ? j : i);
                    residual.add(
                            offFace[b].get(i, j),
                            selects ? terms[b].get(i, j) : size,
                            doubts[b].get(i, j),
                            size,
                            ownSize * unit);
                }
            }
        }
        return residual;
    }

    private void definite(
            double besideData,
            Matrix[] r,
            double size,
            Matrix[] residual,
            Repair repair,
            double effect,
            Findings findings) {
        if (!findings.hold()
                || !findings.measure(
                        "the point's residual is small beside the data as well",
                        besideData,
                        units.limits.separation())) {
            return;
        }
        // The damped least-squares change is never longer than this. It is solved for only if this is too long.
        double doubt = effect * Dense.norm(residual) / (2 * damping) + Limits.ROUNDING * size;
        double least = Double.POSITIVE_INFINITY;
        for (int b = 0; b < r.length; b++) {
            least = Math.min(
                    least,
                    r[b].columns() == 0
                            ? least
                            : confinement.face(b).on(confinement.side).least(backend, r[b], doubt / Limits.CLEAR));
        }
        if (least > 0 && doubt > Limits.CLEAR * least) {
            doubt = effect * lengthOfRepair(repair, residual) + Limits.ROUNDING * size;
        }
        findings.measure(
                "it is positive definite on the face (repair of its residual over least eigenvalue)",
                least > 0 ? doubt / least : Double.POSITIVE_INFINITY,
                Limits.CLEAR);
    }

    /**
     * Bounds the length of the u that minimises ‖Mu − residual‖² + δ²‖u‖², by conjugate gradients on the normal
     * equations. What an iterate has not yet removed is charged at the worst rate.
     */
    private double lengthOfRepair(Repair repair, Matrix[] residual) {
        double shift = damping * damping;
        Matrix[] gradient = repair.adjoint.apply(residual);
        Matrix[] direction = gradient;
        Matrix[] u = Dense.plus(gradient, -1, gradient);
        Matrix[] rest = residual;
        double size = Dense.norm(gradient);
        double bound = Double.POSITIVE_INFINITY;
        for (int k = 0; k < ITERATIONS; k++) {
            double length = Dense.norm(u);
            double open = Math.min(size / shift, Dense.norm(rest) / (2 * damping) + length);
            bound = Math.min(bound, length + open);
            if (open <= 2 * length) {
                break;
            }
            Matrix[] image = repair.map.apply(direction);
            double step = Math.pow(size / Math.hypot(Dense.norm(image), damping * Dense.norm(direction)), 2);
            u = Dense.plus(u, step, direction);
            rest = Dense.plus(rest, -step, image);
            gradient = Dense.plus(repair.adjoint.apply(rest), -shift, u);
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
