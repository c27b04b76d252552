package org.facialreduction.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Verification;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Follows a chain in floating point. A step that passes holds exactly for data within the backward error. */
final class FloatingChain {
    private final Problem problem;
    private final Units units;
    private final int[] cones;
    private final BlockFace[] faces;
    private final HiddenEntries hidden;

    /** The angle by which the irrational faces so far may be off: the square root of what their residuals leave open. */
    private double tilt;

    /**
     * An exposing vector in the problem's units.
     *
     * @param gap −bᵀy or −⟨C, W⟩: its entry for the homogenising variable
     * @param residual that of the linear equations which it must satisfy
     * @param size that of the data which it is made of, or measured against
     * @param hidden its weight on data that the units hide
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Exposing(Matrix[] w, double gap, double residual, double size, double hidden) {}

    FloatingChain(Backend backend, Problem problem, Side side, Units units, int[] cones) {
        this.problem = problem;
        this.units = units;
        this.cones = cones;
        hidden = new HiddenEntries(problem, units);
        faces = new BlockFace[cones.length];
        Arrays.setAll(
                faces,
                k -> new BlockFace(backend, problem.blocks().get(cones[k]), i -> units.ofPoint(side, cones[k], i)));
    }

    /** Takes a step that was proved elsewhere. */
    void skip(Certificate.Step step) {
        step.kernels().forEach((cone, kernel) -> faces[cone].narrow(kernel));
    }

    /** Takes a step and returns its conditions. */
    List<Verification.Condition> take(String name, Certificate.Step step, boolean provesEmpty) {
        Exposing exposing =
                step.exposingVector() instanceof SparseVector y ? primal(y) : dual((BlockMatrix) step.exposingVector());
        double residual = provesEmpty ? exposing.residual : Math.hypot(exposing.residual, exposing.gap);
        double least = provesEmpty ? exposing.gap : Double.POSITIVE_INFINITY;
        for (int k = 0; k < faces.length; k++) {
            BlockFace.Measure measure =
                    faces[k].step(exposing.w[cones[k]], step.kernels().get(k));
            residual = Math.hypot(residual, measure.residual());
            least = Math.min(least, measure.least());
        }
        double doubt = Math.max(residual, Limits.ROUNDING * exposing.size);
        List<Verification.Condition> conditions = new ArrayList<>();
        conditions.add(new Verification.Condition(
                name + ": the exposing vector vanishes on the next face (backward error)",
                residual / exposing.size,
                Limits.BACKWARD_ERROR));
        conditions.add(new Verification.Condition(
                name + ": it is positive on " + (provesEmpty ? "the rest, and leaves no point" : "what is cut")
                        + " (error over least eigenvalue)",
                least > 0 ? doubt / least : Double.POSITIVE_INFINITY,
                Limits.SEPARATION));
        if (tilt > 0 && least > 0) {
            conditions.add(new Verification.Condition(
                    name + ": the faces before cannot have made it (their tilt over that eigenvalue)",
                    tilt * exposing.size / least,
                    Limits.TILT));
        }
        if (Arrays.stream(faces).allMatch(BlockFace::selects)) {
            Cancellation terms = new Cancellation(problem, units, gone());
            conditions.add(new Verification.Condition(
                    name + ": its zeros come from cancellation (sum over terms)",
                    step.exposingVector() instanceof SparseVector y
                            ? terms.primal(y, provesEmpty)
                            : terms.dual(exposing.w, provesEmpty),
                    Limits.SEPARATION));
        }
        if (exposing.hidden > 0) {
            conditions.add(new Verification.Condition(
                    name + ": it stays clear of data that are lost beside far larger data",
                    exposing.hidden / exposing.size,
                    Limits.BACKWARD_ERROR));
        }
        if (!step.kernels().values().stream().allMatch(FloatingChain::isRational)) {
            tilt = Math.max(tilt, Math.sqrt(doubt / least));
        }
        return conditions;
    }

    /** Returns, for each block, the coordinates that a face of selections has lost. */
    private BitSet[] gone() {
        BitSet[] gone = new BitSet[problem.blocks().size()];
        Arrays.setAll(gone, b -> new BitSet());
        for (int k = 0; k < faces.length; k++) {
            gone[cones[k]] = faces[k].gone();
        }
        return gone;
    }

    private static boolean isRational(Basis kernel) {
        return IntStream.range(0, kernel.entryCount())
                .allMatch(k -> Rational.of(kernel.value(k)).isSmall());
    }

    /** Returns the largest angle between a block's face, as the chain has left it, and the claimed one. */
    double distanceTo(Face claimed) {
        double distance = 0;
        for (int k = 0; k < faces.length; k++) {
            distance = Math.max(distance, faces[k].distanceTo(claimed.bases().get(k)));
        }
        return distance;
    }

    private Exposing primal(SparseVector y) {
        double[] b = problem.rightHandSide();
        Matrix[] w = Dense.zeros(problem.blocks());
        double gap = 0;
        double size = 0;
        for (int e = 0; e < y.entryCount(); e++) {
            int i = y.index(e);
            Dense.addData(w, y.value(e), problem.constraints().get(i), units);
            double last = units.rightHandSide() * b[i];
            gap -= y.value(e) * last;
            size = Math.hypot(size, y.value(e) * Math.hypot(units.norm(i), last));
        }
        double onFree = 0;
        for (int k = 0; k < w.length; k++) {
            onFree = problem.blocks().get(k).isCone() ? onFree : Math.hypot(onFree, Dense.norm(w[k]));
        }
        return new Exposing(w, gap, onFree, size, hidden.weightOf(y));
    }

    private Exposing dual(BlockMatrix matrix) {
        Matrix[] w = Dense.ofVariable(matrix, units);
        double residual = 0;
        for (int i = 0; i < problem.constraints().size(); i++) {
            double product = Dense.dot(problem.constraints().get(i), w, units);
            residual = Math.max(residual, Dense.ratio(Math.abs(product), units.norm(i)));
        }
        double gap = -Dense.ratio(Dense.dot(problem.objective(), w, units), units.objectiveNorm());
        return new Exposing(w, gap, residual, Dense.norm(w), hidden.weightOf(w));
    }
}
