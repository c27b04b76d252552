package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;

/**
 * Two ways to ask an {@link ExponentFit} for a problem's units. They differ in what they believe: a 1 beside a 1e20 and
 * a 1e-17 beside a 1 look alike to a fit, but one is a bound and the other is rounding error.
 */
enum Balance {
    /**
     * For ordinary data. The matrices decide, and b settles what they leave open. No unit is far from the median: noise
     * can pull a unit anywhere, and in units that are far enough off, a thick set looks thinner than the backward error.
     */
    CAUTIOUS(32, 1f / 8, 1, 10, 0.02),

    /** For large bounds and graded solutions. Only entries that cannot be noise count, b and C most, and units go far. */
    BOLD(13, 8, 8, 100, 1e-4);

    /** An entry of this size in the problem's own units is meant, however large its neighbours. */
    static final double DELIBERATE = 1e-4;

    /** Any other entry that is this many binary digits below its row's largest is left out. */
    private final int noiseDigits;

    private final float weightOfB;
    private final float weightOfC;

    /** The most binary digits between a unit and the median. */
    final int furthest;

    /** How closely each exponent is fitted. Along a graded chain the errors add up. */
    private final double accuracy;

    Balance(int noiseDigits, float weightOfB, float weightOfC, int furthest, double accuracy) {
        this.accuracy = accuracy;
        this.noiseDigits = noiseDigits;
        this.weightOfB = weightOfB;
        this.weightOfC = weightOfC;
        this.furthest = furthest;
    }

    /** Returns dᵢ by block. */
    double[][] scales(Problem problem, Side side) {
        double[] exponents = exponents(problem, side);
        double[][] scales = new double[problem.blocks().size()][];
        int next = 0;
        for (int k = 0; k < scales.length; k++) {
            Cone cone = Cone.of(problem.blocks().get(k));
            scales[k] = new double[cone.size()];
            for (int i = 0; i < scales[k].length; i++) {
                double exponent = Math.max(-furthest, Math.min(furthest, exponents[next + cone.unitOf(i)]));
                scales[k][i] = Math.scalb(1.0, (int) (exponent + Math.copySign(0.25, exponent)));
            }
            next += cone.size();
        }
        return scales;
    }

    /** Fits the constraints, with b on the primal side or C on the dual; returns exponents about their median. */
    double[] exponents(Problem problem, Side side) {
        List<Block> blocks = problem.blocks();
        int[] offsets = new int[blocks.size() + 1];
        for (int k = 0; k < blocks.size(); k++) {
            offsets[k + 1] = Math.addExact(offsets[k], blocks.get(k).size());
        }
        int order = offsets[blocks.size()];
        List<BlockMatrix> constraints = problem.constraints();
        int capacity = constraints.size() + problem.objective().entryCount();
        int[] largest = new int[constraints.size()];
        for (int i = 0; i < largest.length; i++) {
            largest[i] = largestExponent(constraints.get(i));
            capacity = Math.addExact(capacity, constraints.get(i).entryCount());
        }
        double[] b = side == Side.PRIMAL ? meant(problem, largest) : new double[largest.length];
        int[] ratios = IntStream.range(0, b.length)
                .filter(i -> b[i] != 0)
                .map(i -> Math.getExponent(b[i]) - largest[i])
                .sorted()
                .toArray();
        ExponentFit fit = new ExponentFit(order + 1, b.length + 1, capacity);
        for (int i = 0; i < b.length; i++) {
            add(constraints.get(i), largest[i], 1, offsets, fit);
            if (b[i] != 0) {
                fit.add(order, order, logarithm(b[i]) - ratios[(ratios.length - 1) / 2], weightOfB);
            }
            fit.endRow();
        }
        if (side == Side.DUAL) {
            add(problem.objective(), largestExponent(problem.objective()), weightOfC, offsets, fit);
            fit.endRow();
        }
        double[] exponents = Arrays.copyOf(fit.solve(this == CAUTIOUS, accuracy), order);
        double[] sorted = exponents.clone();
        Arrays.sort(sorted);
        Arrays.setAll(exponents, i -> exponents[i] - sorted[order / 2]);
        return exponents;
    }

    /** Returns b with zeros where it is noise, or its row is empty. */
    private double[] meant(Problem problem, int[] largest) {
        double[] b = problem.rightHandSide();
        Arrays.setAll(b, i -> problem.constraints().get(i).entryCount() == 0 ? 0 : b[i]);
        int ratio = IntStream.range(0, b.length)
                .filter(i -> b[i] != 0)
                .map(i -> Math.getExponent(b[i]) - largest[i])
                .max()
                .orElse(0);
        Arrays.setAll(b, i -> isMeant(b[i], largest[i] + ratio) ? b[i] : 0);
        return b;
    }

    private void add(BlockMatrix a, int largest, float weight, int[] offsets, ExponentFit fit) {
        for (int k = 0; k < a.entryCount(); k++) {
            if (isMeant(a.value(k), largest)) {
                int offset = offsets[a.block(k)];
                fit.add(offset + a.row(k), offset + a.column(k), logarithm(a.value(k)), weight);
            }
        }
    }

    private boolean isMeant(double value, int exponentOfLargest) {
        return Math.abs(value) >= DELIBERATE || Math.getExponent(value) > exponentOfLargest - noiseDigits;
    }

    /** Returns log₂|x| to within 0.1: read as one number, a double's exponent and mantissa interpolate it. */
    private static float logarithm(double x) {
        return (Double.doubleToRawLongBits(Math.abs(x)) >>> 44) / 256f - Double.MAX_EXPONENT;
    }

    private static int largestExponent(BlockMatrix a) {
        double largest = 0;
        for (int k = 0; k < a.entryCount(); k++) {
            double size = Math.abs(a.value(k));
            largest = size > largest ? size : largest;
        }
        return Math.getExponent(largest);
    }
}
