package org.facialreduction.core.wide;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.check.ExactVector;
import org.facialreduction.check.Shortness;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.exact.ExactFace;
import org.facialreduction.core.exact.Homogeneous;
import org.facialreduction.core.exact.Packing;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;

/** How far a problem's numbers can be taken at their word, by their {@link Shortness}. More digits would otherwise only resolve their errors. */
enum Digits {
    /** Integers, short decimals and simple fractions. */
    EXACT,

    /** Those, but for a few roundings. Without them the data are exact, and near those that were given. */
    TIDY,

    /** Some have all the digits of a double, and so round-off. */
    FULL,

    /** Some look cut short, or are said to be inaccurate. */
    ROUNDED;

    static final String NO_HELP =
            "more digits do not help, since the data look rounded: give them as the model has them, unscaled and in integers or short decimals";

    /** The relative error of a number with round-off: a few dozen roundings. */
    private static final Rational ROUND_OFF = Rational.ofDouble(0x1p-48);

    /** Judges the numbers that define one side's feasible set. */
    static Digits of(Problem problem, Side side, Certificate.Reading reading) {
        if (reading.accuracy().isPresent()) {
            return reading.accuracy().getAsDouble() == 0 ? EXACT : ROUNDED;
        }
        double[] doubtful = Stream.concat(
                        problem.constraints().stream().map(Digits::values),
                        Stream.of(side == Side.PRIMAL ? problem.rightHandSide() : values(problem.objective())))
                .flatMapToDouble(Digits::doubtful)
                .toArray();
        return doubtful.length == 0
                ? EXACT
                : Arrays.stream(doubtful).allMatch(x -> Fractions.isSimple(Fractions.tidy(x)))
                        ? TIDY
                        : Shortness.of(problem, side) == Shortness.PRINTED ? ROUNDED : FULL;
    }

    private static DoubleStream doubtful(double[] row) {
        double norm = Vectors.norm(row);
        return Arrays.stream(row).filter(x -> Shortness.of(x, norm) != Shortness.SHORT);
    }

    private static double[] values(BlockMatrix a) {
        return IntStream.range(0, a.entryCount())
                .filter(k -> !a.isFraction(k))
                .mapToDouble(a::value)
                .toArray();
    }

    /**
     * Returns the rows of a dual stage that are independent by more than round-off, and the last, which has t. A point
     * would otherwise go 1e16 times along the others, and rest on their errors.
     */
    static int[] clearRows(Kernels kernels, ExactStage stage) {
        int last = stage.rows.size() - 1;
        List<Sparse> rows =
                stage.rows.subList(0, last).stream().map(Digits::normalized).toList();
        return IntStream.concat(Arrays.stream(RowBasis.of(kernels, rows, true).independent()), IntStream.of(last))
                .toArray();
    }

    private static Sparse normalized(ExactVector row) {
        Rational factor = ExactSubstitution.normalizer(row);
        Accumulator rounded = new Accumulator();
        for (int k = 0; k < row.size(); k++) {
            rounded.add(row.index(k), row.value(k).times(factor).doubleValue());
        }
        return rounded.finish();
    }

    /**
     * Returns whether a combination of the rows stays definite on a face whatever round-off its terms have. With Z that
     * matrix and E the bound on its error, a change within E is at least −diag(Σⱼ Eᵢⱼ·√(Zᵢᵢ/Zⱼⱼ)).
     */
    static boolean survivesRoundOff(Homogeneous problem, ExactFace face, ExactVector weights, Budget budget) {
        Packing packing = face.to;
        Rational[] z = face.select(ExactFace.combine(weights, problem.rows)).dense(packing.entryCount());
        double[] roots = new double[packing.order()];
        Arrays.setAll(roots, i -> Math.sqrt(z[packing.entry(i, i)].doubleValue()));
        double[] loss = new double[packing.order()];
        for (int r = 0; r < weights.size(); r++) {
            ExactVector row = face.select(problem.rows.get(weights.index(r)));
            for (int k = 0; k < row.size(); k++) {
                int i = packing.row(row.index(k));
                int j = packing.column(row.index(k));
                double term = Math.abs(weights.value(r).times(row.value(k)).doubleValue());
                loss[i] += term * roots[i] / roots[j];
                loss[j] += i == j ? 0 : term * roots[j] / roots[i];
            }
        }
        for (int i = 0; i < loss.length; i++) {
            z[packing.entry(i, i)] = z[packing.entry(i, i)].minus(ROUND_OFF.times(Rational.ofDouble(loss[i])));
        }
        return packing.isPositiveDefinite(z, budget::chargeSquares);
    }
}
