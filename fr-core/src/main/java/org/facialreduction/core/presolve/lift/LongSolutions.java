package org.facialreduction.core.presolve.lift;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Vectors;

/** Solutions with more digits than doubles hold. Their numbers are decimals, so that a file holds them exactly. */
public final class LongSolutions {
    /** Sums are formed with so many digits, which is more than any point has. */
    private static final MathContext WORKING = new MathContext(1100);

    private LongSolutions() {}

    /** Returns a point's doubles alone. */
    public static Witness inDoubles(Witness point) {
        return point instanceof BlockMatrix x
                ? BlockMatrix.builder(x.blocks()).add(1, x).build()
                : SparseVector.of(((SparseVector) point).toArray());
    }

    /** Returns a point with each entry rounded to so many significant digits. */
    public static Witness rounded(Witness point, int digits) {
        MathContext context = new MathContext(digits);
        if (point instanceof BlockMatrix x) {
            BlockMatrix.Builder matrix = BlockMatrix.builder(x.blocks());
            for (int k = 0; k < x.entryCount(); k++) {
                matrix.add(x.block(k), x.row(k), x.column(k), Rational.of(decimal(x.exactValue(k), context)));
            }
            return matrix.build();
        }
        SparseVector y = (SparseVector) point;
        SparseVector.Builder vector = SparseVector.builder(y.size());
        for (int k = 0; k < y.entryCount(); k++) {
            vector.add(y.index(k), Rational.of(decimal(y.exactValue(k), context)));
        }
        return vector.build();
    }

    /** Returns whether a point has a fraction that its double is not. */
    public static boolean isLong(Witness point) {
        return point instanceof BlockMatrix x
                ? IntStream.range(0, x.remainder().entryCount()).anyMatch(x.remainder()::isFraction)
                : IntStream.range(0, ((SparseVector) point).entryCount()).anyMatch(((SparseVector) point)::isFraction);
    }

    /** Returns C − A*(y) of a real problem in the cone blocks, to so many digits. */
    public static BlockMatrix slack(Problem problem, SparseVector y, int digits) {
        BlockMatrix.Builder z = BlockMatrix.builder(problem.blocks());
        slack(problem, y).forEach((place, value) -> {
            if (problem.blocks().get(place.block).isCone()) {
                z.add(place.block, place.row, place.column, Rational.of(value.round(new MathContext(digits))));
            }
        });
        return z.build();
    }

    private record Place(int block, int row, int column) {}

    private static Map<Place, BigDecimal> slack(Problem problem, SparseVector y) {
        Map<Place, BigDecimal> sums = new HashMap<>();
        add(sums, BigDecimal.ONE, problem.objective());
        for (int k = 0; k < y.entryCount(); k++) {
            add(
                    sums,
                    decimal(y.exactValue(k), WORKING).negate(),
                    problem.constraints().get(y.index(k)));
        }
        return sums;
    }

    private static void add(Map<Place, BigDecimal> sums, BigDecimal weight, BlockMatrix a) {
        for (int k = 0; k < a.entryCount(); k++) {
            sums.merge(
                    new Place(a.block(k), a.row(k), a.column(k)),
                    weight.multiply(decimal(a.exactValue(k), WORKING)),
                    BigDecimal::add);
        }
    }

    /**
     * The sums behind the DIMACS errors, each rounded only at the end.
     *
     * @param primalResidual ‖A(X) − b‖
     * @param dualResidual ‖C − A*(y) − Z‖
     * @param gap ⟨C, X⟩ − bᵀy
     * @param complementarity ⟨X, Z⟩
     */
    public record Sums(
            double primalResidual, double dualResidual, double primalObjective, double gap, double complementarity) {}

    /** Measures a solution of a real problem, whose Z is zero in the free blocks. */
    public static Sums measure(Problem problem, Solution solution) {
        Map<Place, BigDecimal> x = new HashMap<>();
        add(x, BigDecimal.ONE, solution.x());
        double[] doubles = problem.rightHandSide();
        BigDecimal[] b = IntStream.range(0, doubles.length)
                .mapToObj(i -> decimal(
                        problem.rightHandSideFraction(i).orElseGet(() -> Rational.asWritten(doubles[i])), WORKING))
                .toArray(BigDecimal[]::new);
        double[] residual = new double[b.length];
        Arrays.setAll(
                residual,
                i -> dot(problem.constraints().get(i), x).subtract(b[i]).doubleValue());
        SparseVector y = solution.y();
        Map<Place, BigDecimal> excess = slack(problem, y);
        add(excess, BigDecimal.ONE.negate(), solution.z());
        double[] weighted = excess.entrySet().stream()
                .mapToDouble(entry -> entry.getValue().doubleValue()
                        * (entry.getKey().row == entry.getKey().column ? 1 : Math.sqrt(2)))
                .toArray();
        BigDecimal primal = dot(problem.objective(), x);
        BigDecimal dual = IntStream.range(0, y.entryCount())
                .mapToObj(k -> decimal(y.exactValue(k), WORKING).multiply(b[y.index(k)]))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return new Sums(
                Vectors.norm(residual),
                Vectors.norm(weighted),
                primal.doubleValue(),
                primal.subtract(dual).doubleValue(),
                dot(solution.z(), x).doubleValue());
    }

    private static BigDecimal dot(BlockMatrix a, Map<Place, BigDecimal> x) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k < a.entryCount(); k++) {
            BigDecimal term = decimal(a.exactValue(k), WORKING)
                    .multiply(x.getOrDefault(new Place(a.block(k), a.row(k), a.column(k)), BigDecimal.ZERO));
            sum = sum.add(a.row(k) == a.column(k) ? term : term.add(term));
        }
        return sum;
    }

    /** A fraction that is a decimal has no more digits than its terms have binary ones. */
    private static BigDecimal decimal(Rational x, MathContext most) {
        MathContext enough = new MathContext(Math.min(most.getPrecision(), x.bitLength() + 40));
        return new BigDecimal(x.numerator()).divide(new BigDecimal(x.denominator()), enough);
    }
}
