package org.facialreduction.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;

/**
 * The units in which errors are measured: a power of two dᵢ for each row and column of X, such that the matrices DAₖD
 * are balanced. They depend on the problem alone, and follow it when its variables or constraints are rescaled.
 *
 * <p>They come from the least-squares fit of Curtis and Reid to the exponents of the non-zeros, which unlike iterated
 * normalisation has one answer and does not drift on triangular patterns.
 */
public final class Units {
    /** Entries this many binary digits below their row's largest are taken for noise, and left out of the fit. */
    private static final int NOISE_DIGITS = 32;

    /** The same for a bᵢ below the largest, where the range is naturally wider. */
    private static final int NOISE_DIGITS_OF_B = 44;

    /**
     * No unit is further than this many binary digits from the median. Noise in the data can pull a unit anywhere,
     * and in units that are far enough off, a thick set looks thinner than the backward error.
     */
    private static final int FURTHEST = 10;

    /** The weight of b in the fit: it settles what the matrices leave open, and a tiny bᵢ bends little else. */
    private static final float WEIGHT_OF_B = 1f / 8;

    private final double[][] scales;
    private final double[] norms;
    private final double objectiveNorm;
    private final double rightHandSide;

    private Units(Problem problem, double[][] scales) {
        this.scales = scales;
        double[] b = problem.rightHandSide();
        norms = new double[b.length];
        double size = 0;
        for (int i = 0; i < b.length; i++) {
            norms[i] = norm(problem.constraints().get(i));
            size = norms[i] > 0 ? Math.hypot(size, b[i] / norms[i]) : size;
        }
        objectiveNorm = norm(problem.objective());
        double order = problem.blocks().stream().mapToDouble(Block::size).sum();
        rightHandSide = size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Math.sqrt(order) / size));
    }

    /** Fits the constraints, and with them b on the primal side or C on the dual. */
    public static Units of(Problem problem, Side side) {
        List<Block> blocks = problem.blocks();
        int[] offsets = new int[blocks.size() + 1];
        for (int k = 0; k < blocks.size(); k++) {
            offsets[k + 1] = Math.addExact(offsets[k], blocks.get(k).size());
        }
        List<BlockMatrix> matrices = new ArrayList<>(problem.constraints());
        double[] b = side == Side.PRIMAL ? problem.rightHandSide() : new double[matrices.size() + 1];
        if (side == Side.DUAL) {
            matrices.add(problem.objective());
        }
        int order = offsets[blocks.size()];
        double[] exponents = fit(matrices, b, offsets).solve();
        double[] sorted = Arrays.copyOf(exponents, Math.max(1, order));
        Arrays.sort(sorted);
        double[][] scales = new double[blocks.size()][];
        for (int k = 0; k < scales.length; k++) {
            scales[k] = new double[blocks.get(k).size()];
            for (int i = 0; i < scales[k].length; i++) {
                // Towards the median, so that balanced data stay as they are.
                double exponent =
                        Math.max(-FURTHEST, Math.min(FURTHEST, exponents[offsets[k] + i] - sorted[order / 2]));
                scales[k][i] = Math.scalb(1.0, (int) (exponent + Math.copySign(0.25, exponent)));
            }
        }
        return new Units(problem, scales);
    }

    private static ExponentFit fit(List<BlockMatrix> matrices, double[] b, int[] offsets) {
        int order = offsets[offsets.length - 1];
        int[] largest = new int[b.length];
        int largestRatio = Integer.MIN_VALUE;
        int capacity = b.length;
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = matrices.get(i);
            largest[i] = Double.MIN_EXPONENT;
            for (int k = 0; k < a.entryCount(); k++) {
                largest[i] = Math.max(largest[i], Math.getExponent(a.value(k)));
            }
            capacity = Math.addExact(capacity, a.entryCount());
            if (a.entryCount() > 0 && b[i] != 0) {
                largestRatio = Math.max(largestRatio, Math.getExponent(b[i]) - largest[i]);
            }
        }
        ExponentFit fit = new ExponentFit(order + 1, b.length, capacity);
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = matrices.get(i);
            for (int k = 0; k < a.entryCount(); k++) {
                int exponent = Math.getExponent(a.value(k));
                if (exponent > largest[i] - NOISE_DIGITS) {
                    fit.add(offsets[a.block(k)] + a.row(k), offsets[a.block(k)] + a.column(k), exponent, 1);
                }
            }
            if (a.entryCount() > 0
                    && b[i] != 0
                    && Math.getExponent(b[i]) - largest[i] > largestRatio - NOISE_DIGITS_OF_B) {
                fit.add(order, order, Math.getExponent(b[i]) - largestRatio, WEIGHT_OF_B);
            }
            fit.endRow();
        }
        return fit;
    }

    /** Returns dᵢ. */
    public double scale(int block, int index) {
        return scales[block][index];
    }

    /** Returns a stored entry of DAD. */
    public double scaled(BlockMatrix a, int entry) {
        double[] d = scales[a.block(entry)];
        return a.value(entry) * d[a.row(entry)] * d[a.column(entry)];
    }

    /** Returns the Frobenius norm of DAᵢD. */
    public double norm(int constraint) {
        return norms[constraint];
    }

    /** Returns the Frobenius norm of DCD. */
    public double objectiveNorm() {
        return objectiveNorm;
    }

    /** Returns the power of two by which b is multiplied, so that a solution is about as large as the identity. */
    public double rightHandSide() {
        return rightHandSide;
    }

    /** Returns the unit s of a side's points, P = s·P̃·s. That side's exposing vectors scale the other way. */
    public double ofPoint(Side side, int block, int index) {
        return side == Side.PRIMAL ? scales[block][index] : 1 / scales[block][index];
    }

    private double norm(BlockMatrix a) {
        double largest = Double.MIN_NORMAL;
        double sum = 0;
        for (int k = 0; k < a.entryCount(); k++) {
            double value = Math.abs(scaled(a, k));
            if (value > largest) { // so that no square overflows or underflows
                sum *= (largest / value) * (largest / value);
                largest = value;
            }
            double share = value / largest;
            sum += (a.row(k) == a.column(k) ? 1 : 2) * share * share;
        }
        return largest * Math.sqrt(sum);
    }
}
