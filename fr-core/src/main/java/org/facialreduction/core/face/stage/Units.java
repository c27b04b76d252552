package org.facialreduction.core.face.stage;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The units in which a reduction works: a power of two dᵢ for each row and column of X, such that the matrices DAₖD are
 * balanced. They come from an {@link ExponentFit} to all entries but round-off, and follow the problem when it is rescaled.
 *
 * <p>No fit suits every problem: a small right-hand side may mean a small variable, or terms that nearly cancel. So there
 * is one for each belief. Units can only leave a result undecided, since the checker has its own.
 */
public final class Units {
    /** An entry of b or C this small beside its row calls for units that believe it. */
    private static final double FAINT = 1e-8;

    /** A unit is at most so many binary digits from the median, which keeps the data within a double's range. */
    private static final int FURTHEST = 100;

    /** A row with more entries than this for each coordinate says all it has to in a sample of that size. */
    private static final int SAMPLE = 8;

    /** What decides the size of a variable. */
    private enum Belief {
        /** The constraints' matrices do, as the problem has them; b settles what they leave open. */
        MATRICES(1f / 8, 1),
        /** b or C does, as with a loose bound or a graded solution. */
        DATA(8, 8),
        /** The author of the problem did: nothing is scaled. */
        AUTHOR(0, 0);

        private final float weightOfB;
        private final float weightOfC;

        Belief(float weightOfB, float weightOfC) {
            this.weightOfB = weightOfB;
            this.weightOfC = weightOfC;
        }
    }

    private final Problem problem;
    private final double[] scales;
    private final int[] starts;
    private final double[] norms;
    private final double rightHandSide;

    private Units(Problem problem, Side side, double roundOff, Belief belief) {
        this.problem = problem;
        starts = new int[problem.blocks().size() + 1];
        for (int k = 1; k < starts.length; k++) {
            starts[k] = Math.addExact(starts[k - 1], problem.blocks().get(k - 1).size());
        }
        double[] b = problem.rightHandSide();
        scales =
                belief == Belief.AUTHOR ? Vectors.filled(starts[starts.length - 1], 1) : fit(side, b, roundOff, belief);
        norms = new double[b.length + 1];
        Arrays.setAll(norms, i -> norm(row(i)));
        double size = 0;
        for (int i = 0; i < b.length; i++) {
            size = norms[i] > 0 ? Math.hypot(size, b[i] / norms[i]) : size;
        }
        rightHandSide = size == 0 ? 1 : Fractions.powerOfTwo(Math.sqrt(scales.length) / size);
    }

    /** Returns the units that believe the matrices, unless those leave an entry of b or C faint and believing it helps. */
    public static Units of(Problem problem, Side side, OptionalDouble accuracy) {
        double roundOff = accuracy.orElse(Tolerances.NEGLIGIBLE);
        Units plain = new Units(problem, side, roundOff, Belief.MATRICES);
        double faintest = plain.faintest(side, roundOff);
        if (faintest >= FAINT) {
            return plain;
        }
        Units graded = new Units(problem, side, roundOff, Belief.DATA);
        return graded.faintest(side, roundOff) > faintest ? graded : plain;
    }

    /** Returns the units that scale nothing. */
    public static Units own(Problem problem) {
        return new Units(problem, Side.PRIMAL, 0, Belief.AUTHOR);
    }

    /** Returns all dᵢ, block after block. */
    public double[] scales() {
        return scales.clone();
    }

    /** Returns dᵢ. */
    double scale(int block, int index) {
        return scales[starts[block] + index];
    }

    /** Returns the Frobenius norm of DAᵢD. */
    double norm(int constraint) {
        return norms[constraint];
    }

    /** Returns the Frobenius norm of DCD. */
    double objectiveNorm() {
        return norms[norms.length - 1];
    }

    /** Returns the power of two by which b is multiplied, so that a solution is about as large as the identity. */
    double rightHandSide() {
        return rightHandSide;
    }

    /** Returns the size up to which an entry of a row may be round-off, as far as the problem's own units can tell. */
    static double floor(BlockMatrix a, double roundOff) {
        return roundOff * Math.min(Vectors.maxAbs(entries(a)), Tolerances.MEANT / Tolerances.NEGLIGIBLE);
    }

    /**
     * Returns whether a row has entries far below its largest, yet far above round-off. Round-off shows by a gap; in data
     * without one, any entry may be meant, and only the fit can tell.
     */
    private static boolean isGraded(double[] row) {
        double largest = Vectors.maxAbs(row);
        for (double entry : row) {
            double size = Math.abs(entry);
            if (size < FAINT * largest && size > Tolerances.DEPENDENT_IF_EXACT * largest) {
                return true;
            }
        }
        return false;
    }

    private static double[] entries(BlockMatrix a) {
        double[] entries = new double[a.entryCount()];
        Arrays.setAll(entries, a::value);
        return entries;
    }

    private BlockMatrix row(int i) {
        return i < problem.constraints().size() ? problem.constraints().get(i) : problem.objective();
    }

    private double scaled(BlockMatrix a, int k) {
        return a.value(k) * scale(a.block(k), a.row(k)) * scale(a.block(k), a.column(k));
    }

    private double norm(BlockMatrix a) {
        double[] entries = new double[a.entryCount()];
        for (int k = 0; k < entries.length; k++) {
            entries[k] = (a.row(k) == a.column(k) ? 1 : Math.sqrt(2)) * scaled(a, k);
        }
        double unit = Fractions.powerOfTwo(Vectors.maxAbs(entries)); // so that no square overflows or underflows
        return unit * Vectors.norm(Vectors.scaled(1 / unit, entries));
    }

    /** Returns the least entry of b, or of C's diagonal, beside its row, among those that are meant. */
    private double faintest(Side side, double roundOff) {
        double least = 1;
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length && side == Side.PRIMAL; i++) {
            double share = Math.abs(rightHandSide * b[i]) / norms[i];
            least = share > 0 && share < least && Math.abs(b[i]) > floor(row(i), roundOff) ? share : least;
        }
        BlockMatrix c = problem.objective();
        double floor = floor(c, roundOff);
        for (int k = 0; k < c.entryCount() && side == Side.DUAL; k++) {
            if (c.row(k) == c.column(k) && Math.abs(c.value(k)) > floor) {
                least = Math.min(least, Math.abs(scaled(c, k)) / objectiveNorm());
            }
        }
        return least;
    }

    /** Fits the constraints, with b on the primal side or C on the dual. The last unknown is the homogenising variable's. */
    private double[] fit(Side side, double[] b, double roundOff, Belief belief) {
        int[] unknown = unknowns();
        int order = unknown.length;
        boolean graded = roundOff <= Tolerances.NEGLIGIBLE && hasGradedConstraint(problem);
        double[] floors = new double[side == Side.DUAL ? b.length + 1 : b.length];
        Arrays.setAll(floors, i -> graded ? 0 : floor(row(i), roundOff));
        double[] meant = new double[floors.length];
        Arrays.setAll(
                meant, i -> side == Side.PRIMAL && row(i).entryCount() > 0 && Math.abs(b[i]) > floors[i] ? b[i] : 0);
        float typical = medianRatio(meant);
        ExponentFit fit = new ExponentFit(order + 1, floors.length, capacity(floors.length, order));
        for (int i = 0; i < floors.length; i++) {
            sample(i, unknown, floors[i], i < b.length ? 1 : belief.weightOfC, fit);
            if (meant[i] != 0) {
                fit.add(order, order, logarithm(meant[i]) - typical, belief.weightOfB);
            }
            fit.endRow();
        }
        return scales(fit.solve(belief == Belief.MATRICES && !graded), unknown);
    }

    /** Returns the unknown of each index. Some cones have one for all of theirs. */
    private int[] unknowns() {
        int[] unknown = Vectors.range(0, starts[starts.length - 1]);
        for (int k = 0; k < problem.blocks().size(); k++) {
            if (Layout.coneOf(problem.blocks().get(k)).hasOneUnit()) {
                Arrays.fill(unknown, starts[k], starts[k + 1], starts[k]);
            }
        }
        return unknown;
    }

    public static boolean hasGradedConstraint(Problem problem) {
        return problem.constraints().stream().anyMatch(a -> isGraded(entries(a)));
    }

    /** Returns whether b or C is graded all the way down to the size of round-off. */
    public static boolean hasTail(Problem problem) {
        return hasTail(problem.rightHandSide()) || hasTail(entries(problem.objective()));
    }

    private static boolean hasTail(double[] row) {
        double floor = Tolerances.DEPENDENT_IF_EXACT * Vectors.maxAbs(row);
        return isGraded(row) && Arrays.stream(row).anyMatch(entry -> entry != 0 && Math.abs(entry) <= floor);
    }

    /** Returns the median exponent of the right-hand sides that are not zero, each beside its row's first entry. */
    private float medianRatio(double[] b) {
        double[] ratios = new double[b.length];
        int count = 0;
        for (int i = 0; i < b.length; i++) {
            if (b[i] != 0) {
                ratios[count++] = logarithm(b[i]) - logarithm(row(i).value(0));
            }
        }
        Arrays.sort(ratios, 0, count);
        return count == 0 ? 0 : (float) ratios[(count - 1) / 2];
    }

    /** Returns the most entries that so many rows give to a fit. */
    private int capacity(int rows, int order) {
        int capacity = 0;
        for (int i = 0; i < rows; i++) {
            capacity += (int) Math.min(row(i).entryCount(), (SAMPLE + 1L) * order) + 1;
        }
        return capacity;
    }

    /** Adds a row's diagonal and a sample of the rest, as far as they are above the floor. */
    private void sample(int i, int[] unknown, double floor, float weight, ExponentFit fit) {
        BlockMatrix a = row(i);
        int stride = (int) (1 + a.entryCount() / ((long) SAMPLE * unknown.length + 1));
        for (int k = 0, next = i % stride; k < a.entryCount(); k++) {
            if ((k == next || a.row(k) == a.column(k)) && Math.abs(a.value(k)) > floor) {
                int start = starts[a.block(k)];
                fit.add(unknown[start + a.row(k)], unknown[start + a.column(k)], logarithm(a.value(k)), weight);
            }
            next += k == next ? stride : 0;
        }
    }

    /** Rounds the exponents towards their median, so that balanced data stay as they are. */
    private static double[] scales(double[] exponents, int[] unknown) {
        double[] own = new double[unknown.length];
        Arrays.setAll(own, i -> exponents[unknown[i]]);
        double[] sorted = own.clone();
        Arrays.sort(sorted);
        return Vectors.map(own, exponent -> {
            double shift = Math.max(-FURTHEST, Math.min(FURTHEST, exponent - sorted[sorted.length / 2]));
            return Math.scalb(1.0, (int) (shift + Math.copySign(0.25, shift)));
        });
    }

    /** Returns log₂|x| to within 0.1: read as one number, a double's exponent and mantissa interpolate it. */
    private static float logarithm(double x) {
        return (Double.doubleToRawLongBits(Math.abs(x)) >>> 44) / 256f - Double.MAX_EXPONENT;
    }
}
