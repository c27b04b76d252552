package org.facialreduction.check;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;

/**
 * The two sets of units in which errors are measured: the problem's own, and a power of two dᵢ for each row and column of X
 * such that the matrices DAₖD are balanced. They depend on the problem alone. Row m is the objective.
 *
 * <p>An entry may be round-off only if it is negligible beside its row in both.
 */
final class Units {
    final Limits limits;
    private final Problem problem;
    private final double[][] scales;
    private final double[] b;
    private final double[] norms;
    private final double[] ownNorms;
    private final double rightHandSide;

    private Units(Problem problem, Limits limits, Function<double[], double[][]> scalesByOwnNorms) {
        this.problem = problem;
        this.limits = limits;
        b = problem.rightHandSide();
        ownNorms = new double[b.length + 1];
        Arrays.setAll(ownNorms, i -> Dense.norm(row(i)));
        scales = scalesByOwnNorms.apply(ownNorms);
        norms = new double[ownNorms.length];
        double size = 0;
        for (int i = 0; i < norms.length; i++) {
            BlockMatrix a = row(i);
            norms[i] = Dense.norm(a, k -> scaled(a, k));
            size = i < b.length && norms[i] > 0 ? Math.hypot(size, b[i] / norms[i]) : size;
        }
        double order = problem.blocks().stream().mapToDouble(Block::size).sum();
        rightHandSide = size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Math.sqrt(order) / size));
    }

    /** Takes the weight that b or C has in the balance. */
    static Units of(Problem problem, Side side, double weightOfData, Limits limits) {
        return new Units(problem, limits, ownNorms -> Balance.of(problem, side, weightOfData, ownNorms, limits));
    }

    /** Returns the units that scale nothing. */
    static Units own(Problem problem, Limits limits) {
        return new Units(problem, limits, unused -> problem.blocks().stream()
                .map(block -> Dense.vector(block.size(), i -> 1))
                .toArray(double[][]::new));
    }

    BlockMatrix row(int i) {
        return i < b.length ? problem.constraints().get(i) : problem.objective();
    }

    /** Returns bᵢ. */
    double value(int constraint) {
        return b[constraint];
    }

    /** Returns dᵢ. */
    double scale(int block, int index) {
        return scales[block][index];
    }

    /** Returns the factor that takes an entry of data to balanced units. */
    double of(Sums sums, int entry) {
        double[] d = scales[sums.block(entry)];
        return d[sums.row(entry)] * d[sums.column(entry)];
    }

    /** Returns a stored entry of DAD. */
    double scaled(BlockMatrix a, int entry) {
        double[] d = scales[a.block(entry)];
        return a.value(entry) * d[a.row(entry)] * d[a.column(entry)];
    }

    /** Returns the Frobenius norm of a row's matrix in balanced units. */
    double norm(int row) {
        return norms[row];
    }

    /** Returns the same with the right-hand side as one more entry. */
    double normWithValue(int constraint) {
        return b[constraint] == 0 ? norms[constraint] : Math.hypot(norms[constraint], rightHandSide * b[constraint]);
    }

    /** Returns the Frobenius norm of a row's matrix as it was given. */
    double ownNorm(int row) {
        return ownNorms[row];
    }

    /** Returns the power of two by which b is multiplied, so that a solution is about as large as the identity. */
    double rightHandSide() {
        return rightHandSide;
    }

    /** Returns the units s of a side's points in a block, P = s·P̃·s. That side's exposing vectors scale the other way. */
    double[] ofPoints(Side side, int block) {
        double[] own = scales[block].clone();
        Arrays.setAll(own, i -> side == Side.PRIMAL ? own[i] : 1 / own[i]);
        return own;
    }

    /** Returns the test of whether a row's stored entries may be round-off. */
    IntPredicate roundOff(int row) {
        BlockMatrix a = row(row);
        double negligible = limits.backwardError() * norms[row];
        double floor = limits.roundOff(ownNorms[row]);
        return k -> Math.abs(a.value(k)) <= floor && Math.abs(scaled(a, k)) <= negligible;
    }

    boolean isValueRoundOff(int i) {
        return b[i] != 0
                && Math.abs(rightHandSide * b[i]) <= limits.backwardError() * norms[i]
                && Math.abs(b[i]) <= limits.roundOff(ownNorms[i]);
    }

    /** Returns the number of entries of the data that may be round-off. */
    int roundOffEntries() {
        long count = IntStream.range(0, b.length).filter(this::isValueRoundOff).count();
        for (int i = 0; i < norms.length; i++) {
            count += IntStream.range(0, row(i).entryCount()).filter(roundOff(i)).count();
        }
        return (int) count;
    }
}
