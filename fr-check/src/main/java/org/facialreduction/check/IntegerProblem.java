package org.facialreduction.check;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;

/** A problem's exact numbers as integers over one denominator, so that no sum needs a greatest common divisor. Row m is the objective. */
final class IntegerProblem {
    /** The most binary digits of that denominator. */
    private static final int LONGEST = 20_000;

    final Places places;
    final BigInteger denominator;
    private final int[][] placesOf;
    private final BigInteger[][] entries;
    private final boolean[] offDiagonal;
    private final BigInteger[] rightHandSide;

    IntegerProblem(ExactProblem problem) {
        places = new Places(problem.blocks);
        int m = problem.rowCount;
        List<ExactProblem.Row> rows =
                IntStream.rangeClosed(0, m).mapToObj(problem::row).toList();
        denominator = commonDenominator(rows.stream()
                .flatMap(row -> Stream.concat(
                        Stream.of(row.value()), row.entries().stream().map(ExactProblem.Entry::value))));
        placesOf = new int[m + 1][];
        entries = new BigInteger[m + 1][];
        offDiagonal = new boolean[places.count()];
        rightHandSide = new BigInteger[m];
        Arrays.setAll(rightHandSide, i -> numerator(rows.get(i).value(), denominator));
        for (int i = 0; i <= m; i++) {
            List<ExactProblem.Entry> row = rows.get(i).entries();
            placesOf[i] = new int[row.size()];
            entries[i] = new BigInteger[row.size()];
            for (int k = 0; k < row.size(); k++) {
                ExactProblem.Entry entry = row.get(k);
                placesOf[i][k] = places.of(entry.block(), entry.row(), entry.column());
                entries[i][k] = numerator(entry.value(), denominator);
                offDiagonal[placesOf[i][k]] = entry.row() != entry.column();
            }
        }
    }

    /** Returns the least common denominator, or throws {@link ArithmeticException} if it is too long to work with. */
    static BigInteger commonDenominator(Stream<Rational> numbers) {
        return numbers.map(Rational::denominator).distinct().reduce(BigInteger.ONE, (common, q) -> {
            if (common.bitLength() > LONGEST) {
                throw new ArithmeticException("the fractions are too long");
            }
            return common.mod(q).signum() == 0 ? common : common.multiply(q.divide(q.gcd(common)));
        });
    }

    static BigInteger numerator(Rational x, BigInteger common) {
        return x.signum() == 0 ? BigInteger.ZERO : x.numerator().multiply(common.divide(x.denominator()));
    }

    // Each of the following takes numerators over a denominator q, and returns numerators over q times the problem's.

    /** Returns ⟨C, X⟩ or bᵀy. */
    BigInteger objective(Side side, BigInteger[] v) {
        return side == Side.PRIMAL
                ? product(rightHandSide.length, v)
                : IntStream.range(0, v.length)
                        .mapToObj(i -> rightHandSide[i].multiply(v[i]))
                        .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Returns f − Ev, for the side's {@link Equations}. */
    BigInteger[] residual(Side side, BigInteger[] v, BigInteger q) {
        if (side == Side.PRIMAL) {
            return IntStream.range(0, rightHandSide.length)
                    .mapToObj(i -> rightHandSide[i].multiply(q).subtract(product(i, v)))
                    .toArray(BigInteger[]::new);
        }
        int[] free = places.free();
        BigInteger[] z = free.length == 0 ? new BigInteger[0] : slack(v, q);
        return Arrays.stream(free).mapToObj(place -> z[place]).toArray(BigInteger[]::new);
    }

    /** Returns C − A*(y). */
    BigInteger[] slack(BigInteger[] y, BigInteger q) {
        BigInteger[] z = new BigInteger[places.count()];
        Arrays.fill(z, BigInteger.ZERO);
        for (int i = 0; i <= y.length; i++) {
            BigInteger weight = i < y.length ? y[i].negate() : q;
            for (int k = 0; k < entries[i].length; k++) {
                z[placesOf[i][k]] = z[placesOf[i][k]].add(weight.multiply(entries[i][k]));
            }
        }
        return z;
    }

    private BigInteger product(int row, BigInteger[] x) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = 0; k < entries[row].length; k++) {
            sum = sum.add(coefficient(row, k).multiply(x[placesOf[row][k]]));
        }
        return sum;
    }

    private BigInteger coefficient(int row, int k) {
        return offDiagonal[placesOf[row][k]] ? entries[row][k].shiftLeft(1) : entries[row][k];
    }

    /** Returns the rows of E times the problem's denominator, with each unknown in a unit. */
    List<ExactVector> equations(Side side, Rational[] units) {
        int[] free = places.free();
        ExactVector.Builder[] rows = new ExactVector.Builder[side == Side.PRIMAL ? rightHandSide.length : free.length];
        Arrays.setAll(rows, i -> new ExactVector.Builder());
        for (int i = 0; i < rightHandSide.length; i++) {
            for (int k = 0; k < entries[i].length; k++) {
                int row = side == Side.PRIMAL ? i : Arrays.binarySearch(free, placesOf[i][k]);
                int unknown = side == Side.PRIMAL ? placesOf[i][k] : i;
                if (row >= 0) {
                    rows[row].add(
                            unknown,
                            Rational.of(coefficient(i, k), BigInteger.ONE).times(units[unknown]));
                }
            }
        }
        return Arrays.stream(rows).map(ExactVector.Builder::build).toList();
    }
}
