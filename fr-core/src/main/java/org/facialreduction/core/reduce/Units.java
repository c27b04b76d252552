package org.facialreduction.core.reduce;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;

/**
 * The units in which errors are measured: a power of two dᵢ for each row and column of X, such that the matrices DAₖD
 * are balanced. They depend on the problem alone, and follow it when its variables or constraints are rescaled.
 *
 * <p>They come from the least-squares fit of Curtis and Reid to the exponents of the non-zeros, which unlike iterated
 * normalisation has one answer and does not drift on triangular patterns. No units suit every problem. Where they
 * {@linkplain #hides hide} an entry, the checker lets no norm speak for it.
 */
final class Units {
    /** An entry this small beside its row is too near the backward error to be seen. */
    private static final double HIDDEN = 1e-11;

    /** A cautious fit that wants a unit this many binary digits away has met a graded problem. */
    private static final int GRADED = 14;

    private final double[][] scales;
    private final double[] norms;
    private final double objectiveNorm;
    private final double rightHandSide;
    private final BitSet hidingRows = new BitSet();

    /** Whether an entry of b or C is hidden, which is worse than one of a constraint: it makes a variable look like zero. */
    private final boolean hidesData;

    private Units(Problem problem, Side side, double[][] scales) {
        this.scales = scales;
        double[] b = problem.rightHandSide();
        norms = new double[b.length];
        double size = 0;
        for (int i = 0; i < b.length; i++) {
            norms[i] = measure(problem.constraints().get(i), i);
            size = norms[i] > 0 ? Math.hypot(size, b[i] / norms[i]) : size;
        }
        objectiveNorm = measure(problem.objective(), b.length);
        double order = problem.blocks().stream().mapToDouble(Block::size).sum();
        rightHandSide = size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Math.sqrt(order) / size));
        hidingRows.set(b.length, hidingRows.get(b.length) && side == Side.DUAL);
        BitSet hiddenOfB = new BitSet();
        for (int i = 0; i < b.length && side == Side.PRIMAL; i++) {
            hiddenOfB.set(i, hides(b[i], rightHandSide * b[i], norms[i]));
        }
        hidingRows.or(hiddenOfB);
        hidesData = !hiddenOfB.isEmpty() || hidingRows.get(b.length);
    }

    /** Returns the units to try, the likeliest first. */
    static Iterator<Units> candidates(Problem problem, Side side) {
        double[] exponents = Balance.CAUTIOUS.exponents(problem, side);
        Units cautious = new Units(problem, side, scales(problem, exponents, Balance.CAUTIOUS));
        Units bold = new Units(problem, side, scales(problem, Balance.BOLD.exponents(problem, side), Balance.BOLD));
        boolean plain =
                cautious.hidingRows.isEmpty() && Arrays.stream(exponents).allMatch(e -> Math.abs(e) < GRADED);
        boolean better = bold.hidesData == cautious.hidesData
                ? bold.hidingRows.cardinality() <= cautious.hidingRows.cardinality()
                : cautious.hidesData;
        return (!plain && better ? List.of(bold, cautious) : List.of(cautious, bold)).iterator();
    }

    private static double[][] scales(Problem problem, double[] exponents, Balance balance) {
        double[][] scales = new double[problem.blocks().size()][];
        int next = 0;
        for (int k = 0; k < scales.length; k++) {
            scales[k] = new double[problem.blocks().get(k).size()];
            for (int i = 0; i < scales[k].length; i++) {
                // Rounded towards the median, so that balanced data stay as they are.
                double exponent = Math.max(-balance.furthest, Math.min(balance.furthest, exponents[next++]));
                scales[k][i] = Math.scalb(1.0, (int) (exponent + Math.copySign(0.25, exponent)));
            }
        }
        return scales;
    }

    /** Returns dᵢ. */
    public double scale(int block, int index) {
        return scales[block][index];
    }

    /** Returns a stored entry of DAD. */
    double scaled(BlockMatrix a, int entry) {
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
    double ofPoint(Side side, int block, int index) {
        return side == Side.PRIMAL ? scales[block][index] : 1 / scales[block][index];
    }

    /** Returns the constraints that have a hidden entry or right-hand side; on the dual side m stands for C. */
    IntStream hidingRows() {
        return hidingRows.stream();
    }

    /** Returns whether an entry that was meant is lost, in these units, beside the norm of its matrix. */
    static boolean hides(double value, double scaled, double norm) {
        return Math.abs(value) >= Balance.DELIBERATE && Math.abs(scaled) < HIDDEN * norm;
    }

    /** Returns the norm of DAD, and notes whether it hides an entry. */
    private double measure(BlockMatrix a, int row) {
        double largest = Double.MIN_NORMAL;
        double leastMeant = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int k = 0; k < a.entryCount(); k++) {
            double value = Math.abs(scaled(a, k));
            if (value > largest) { // so that no square overflows or underflows
                sum *= (largest / value) * (largest / value);
                largest = value;
            }
            if (value < leastMeant && Math.abs(a.value(k)) >= Balance.DELIBERATE) {
                leastMeant = value;
            }
            double share = value / largest;
            sum += (a.row(k) == a.column(k) ? 1 : 2) * share * share;
        }
        double norm = largest * Math.sqrt(sum);
        hidingRows.set(row, hides(Balance.DELIBERATE, leastMeant, norm));
        return norm;
    }
}
