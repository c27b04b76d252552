package org.facialreduction.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Follows a chain in floating point. A step that passes holds exactly for data within the backward error. */
final class FloatingChain {

    private final Problem problem;
    private final Units units;
    private final Limits limits;
    private final int[] blockOfCone;
    private final FloatingFace[] faces;

    /** The largest error over least eigenvalue among the steps to irrational faces. */
    private double error;

    /** The largest backward error among all the steps that were taken here; 0 before the first. */
    private double residuals;

    /**
     * An exposing vector in balanced units, with the size of each entry's terms and of those that may be round-off.
     *
     * @param gap −bᵀy or −⟨C, W⟩, its entry for the homogenising variable, beside a row of the size below
     * @param equations the residual of those that it must satisfy, the gap's among them
     * @param size that of the data which it is made of, or measured against
     * @param ownSize that of the data which it is made of in their own units; infinite if it is not made of data
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Exposing(
            Matrix[] w, Matrix[] terms, Matrix[] doubts, double gap, Residual equations, double size, double ownSize) {}

    FloatingChain(Backend backend, Problem problem, Side side, Units units, int[] blockOfCone) {
        this.problem = problem;
        this.units = units;
        this.limits = units.limits;
        this.blockOfCone = blockOfCone;
        faces = new FloatingFace[problem.blocks().size()];
        Arrays.setAll(faces, b -> Cone.of(problem.blocks().get(b)).whole(backend, side, units.ofPoints(side, b)));
    }

    /** Returns about how far the irrational faces so far are off, to first order. */
    double error() {
        return error;
    }

    /** Takes a step without looking at its exposing vector. */
    void skip(Certificate.Step step) {
        Map<Integer, Basis> kernels = new HashMap<>();
        step.kernels().forEach((k, kernel) -> kernels.put(blockOfCone[k], kernel));
        for (int b = 0; b < faces.length; b++) {
            faces[b].step(kernels.get(b));
        }
    }

    /** Takes a step, and returns whether it holds. */
    boolean take(String name, Certificate.Step step, boolean provesEmpty, Findings findings) {
        skip(step);
        Exposing whole = exposing(step, 0, provesEmpty);
        double least = least(whole, provesEmpty);
        double norm = whole.equations.balanced * whole.size;
        for (int b = 0; b < faces.length; b++) {
            norm = Math.hypot(norm, Dense.norm(faces[b].residual(whole.w[b], x -> x)));
        }
        Residual residual = Residual.least(limits.backwardError(), floor -> {
            Exposing cleaned = floor == 0 ? whole : exposing(step, floor, provesEmpty);
            Residual found = residual(cleaned, floor);
            // What is left out must not be what makes it positive.
            return floor == 0 || least(cleaned, provesEmpty) >= least / 2 ? found : Residual.unbounded();
        });
        residual.balanced = norm / whole.size;
        double doubt = least > 0 ? Math.max(norm, Limits.ROUNDING * whole.size) / least : Double.POSITIVE_INFINITY;
        findings.vanishes(name + ": the exposing vector vanishes on the next face", residual, limits.backwardError());
        findings.measure(
                name + ": it is positive on " + (provesEmpty ? "the rest, and leaves no point" : "what is cut")
                        + " (error over least eigenvalue)",
                doubt,
                limits.separation());
        if (error > 0 && least > 0) {
            // An exposing vector fixes its face only to the square root of its residual.
            findings.measure(
                    name + ": the faces before cannot have made it (their tilt over that eigenvalue)",
                    Math.sqrt(error) * whole.size / least,
                    Limits.TILT);
        }

        if (provesEmpty && residuals > 0 && least > 0) {
            // Even beside a face of fractions, points may lie as far off as the root of its residual.
            findings.measure(
                    name + ": the steps before cannot have made the set empty (their tilt over its margin)",
                    Math.sqrt(residuals) * whole.size / whole.gap,
                    Limits.CLEAR);
        }
        residuals = Math.max(residuals, Math.max(Limits.ROUNDING, residual.backwardError()));
        if (!step.kernels().values().stream().allMatch(Rationality::of)) {
            error = Math.max(error, doubt);
        }
        return findings.hold();
    }

    private double least(Exposing exposing, boolean provesEmpty) {
        double least = provesEmpty ? exposing.gap : Double.POSITIVE_INFINITY;
        for (int b = 0; b < faces.length; b++) {
            least = Math.min(least, faces[b].least(exposing.w[b]));
        }
        return least;
    }

    /** Returns the largest angle between a block's face, as the chain has left it, and the claimed one. */
    double distanceTo(Face claimed) {
        double distance = 0;
        for (int k = 0; k < blockOfCone.length; k++) {
            distance = Math.max(
                    distance, faces[blockOfCone[k]].distanceTo(claimed.bases().get(k)));
        }
        return distance;
    }

    private Residual residual(Exposing exposing, double floor) {
        Residual residual = exposing.equations;
        DoubleUnaryOperator signed = x -> Math.abs(x) > floor ? x : 0;
        DoubleUnaryOperator absolute = x -> Math.abs(signed.applyAsDouble(x));
        for (int b = 0; b < faces.length; b++) {
            if (Dense.norm(exposing.terms[b]) == 0) {
                continue;
            }
            Matrix values = faces[b].residual(exposing.w[b], signed);
            Matrix terms = faces[b].residual(exposing.terms[b], absolute);
            Matrix doubts = Dense.norm(exposing.doubts[b]) == 0
                    ? exposing.doubts[b]
                    : faces[b].residual(exposing.doubts[b], absolute);
            for (int j = 0; j < values.columns(); j++) {
                for (int i = 0; i < values.rows(); i++) {
                    double unit = units.scale(b, j) * units.scale(b, values.rows() == 1 ? j : i);
                    residual.add(
                            values.get(i, j),
                            terms.get(i, j),
                            doubts.get(i, j),
                            exposing.size,
                            exposing.ownSize * unit);
                }
            }
        }
        return residual;
    }

    /** Returns a step's exposing vector without what is below a share of its size. */
    private Exposing exposing(Certificate.Step step, double floor, boolean provesEmpty) {
        return step.exposingVector() instanceof SparseVector y
                ? primal(y, floor, provesEmpty)
                : dual((BlockMatrix) step.exposingVector(), floor, provesEmpty);
    }

    private Exposing primal(SparseVector y, double floor, boolean provesEmpty) {
        double size = 0;
        for (int e = 0; e < y.entryCount(); e++) {
            size = Math.hypot(size, y.value(e) * units.normWithValue(y.index(e)));
        }
        Combination sum = Combination.of(problem, units, y, false, floor * size);
        Matrix[] w = Dense.zeros(problem.blocks());
        Matrix[] terms = Dense.zeros(problem.blocks());
        Matrix[] doubts = Dense.zeros(problem.blocks());
        Sums sums = sum.matrix();
        for (int k = 0; k < sums.count(); k++) {
            int b = sums.block(k);
            double unit = units.of(sums, k);
            Dense.add(w[b], sums.row(k), sums.column(k), unit * sums.value(k));
            Dense.add(terms[b], sums.row(k), sums.column(k), unit * sums.terms(k));
            Dense.add(doubts[b], sums.row(k), sums.column(k), unit * sums.doubt(k));
        }
        Residual equations = new Residual();
        if (provesEmpty) {
            requireNegative(sum.value(), equations, floor);
        } else {
            sum.addValue(equations, size / units.rightHandSide());
        }
        return new Exposing(
                w, terms, doubts, -units.rightHandSide() * sum.value().value, equations, size, sum.ownSize());
    }

    private Exposing dual(BlockMatrix given, double floor, boolean provesEmpty) {
        Matrix[] w = Dense.ofVariable(given, units);
        double size = Dense.norm(w);
        Arrays.setAll(w, b -> Dense.map(w[b], x -> Math.abs(x) > floor * size ? x : 0));
        Matrix[] terms =
                Arrays.stream(w).map(block -> Dense.map(block, Math::abs)).toArray(Matrix[]::new);
        double ownSize = Dense.norm(given);
        int m = problem.constraints().size();
        Residual equations = new Residual();
        double gap = 0;
        for (int i = 0; i <= m; i++) {
            Sum product = Dense.product(units, i, w, (a, k) -> Dense.at(terms, a, k));
            gap = -Dense.ratio(product.value, units.norm(i));
            if (i == m && provesEmpty) {
                requireNegative(product, equations, floor);
            } else {
                equations.add(
                        product.value, product.terms, product.doubt, units.norm(i) * size, units.ownNorm(i) * ownSize);
            }
        }
        return new Exposing(w, terms, Dense.zeros(problem.blocks()), gap, equations, size, Double.POSITIVE_INFINITY);
    }

    /** A negative gap that the data's error could explain fails the termwise measure. */
    private void requireNegative(Sum gap, Residual residual, double floor) {
        if ((gap.value < 0 || floor > 0) && !(-gap.value > gap.doubt + limits.backwardError() * gap.terms)) {
            residual.termwise = 1;
        }
    }
}
