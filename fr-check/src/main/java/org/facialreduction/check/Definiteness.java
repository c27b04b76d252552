package org.facialreduction.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;

/**
 * Proves a rational matrix positive definite, however nearly singular. Scaled to a diagonal between 1/4 and 1 and less a
 * shift, it is factored in fixed point. Each entry of LLᵀ is then off by under two units of the last place, and the shift is
 * more than the norm of that error. So success at any precision is a proof, and the precision grows until then.
 */
final class Definiteness {
    private static final int FIRST_PRECISION = 60;
    private static final int GROWTH = 4;

    private Definiteness() {}

    /** Returns whether a symmetric product is shown definite, with so many word operations for each coupled block. */
    static boolean isShown(RationalMatrix a, double work) {
        int[] place = new int[a.rowCount()];
        Arrays.fill(place, -1);
        for (int first = 0; first < place.length; first++) {
            if (place[first] >= 0) {
                continue;
            }
            List<Integer> block = new ArrayList<>(List.of(first));
            place[first] = 0;
            for (int next = 0; next < block.size(); next++) {
                a.forEach(block.get(next), (i, j, value) -> {
                    if (place[j] < 0) {
                        place[j] = block.size();
                        block.add(j);
                    }
                });
            }
            if (cost(block.size(), FIRST_PRECISION) > work || !isShown(dense(a, block, place), work)) {
                return false;
            }
        }
        return true;
    }

    private static Rational[][] dense(RationalMatrix a, List<Integer> block, int[] place) {
        Rational[][] dense = new Rational[block.size()][block.size()];
        for (int row : block) {
            Arrays.fill(dense[place[row]], Rational.ZERO);
            a.forEach(row, (i, j, value) -> dense[place[i]][place[j]] = value);
        }
        return dense;
    }

    static double cost(int order, int precision) {
        return Math.pow(order, 3) / 6 * Math.pow((double) precision / FIRST_PRECISION, 1.5);
    }

    static boolean isShown(Rational[][] a, double work) {
        int n = a.length;
        if (IntStream.range(0, n).anyMatch(i -> a[i][i].signum() <= 0)) {
            return false;
        }
        // No eigenvalue but zero is smaller than the data's own digits allow, so there the search can end.
        double digits = Arrays.stream(a)
                .flatMap(Arrays::stream)
                .mapToDouble(Rational::bitLength)
                .sum();
        boolean shown = n == 1;
        for (int bits = FIRST_PRECISION;
                !shown && cost(n, bits) <= work && bits <= GROWTH * (2 * digits + FIRST_PRECISION);
                bits *= GROWTH) {
            shown = factors(a, bits);
        }
        return shown;
    }

    /** The same with a few times the digits of the longest entry, which is enough unless it is nearly singular by design. */
    static boolean isShownInItsOwnDigits(Rational[][] a) {
        int longest = Arrays.stream(a)
                .flatMap(Arrays::stream)
                .mapToInt(Rational::bitLength)
                .max()
                .orElse(0);
        return isShown(a, cost(a.length, GROWTH * (longest + FIRST_PRECISION)));
    }

    private static boolean factors(Rational[][] a, int bits) {
        int n = a.length;
        int[] half = new int[n];
        Arrays.setAll(
                half,
                i -> Math.floorDiv(
                        a[i][i].numerator().bitLength() - a[i][i].denominator().bitLength() + 2, 2));
        BigInteger shift = BigInteger.valueOf(4L * n).shiftLeft(bits);
        BigInteger[][] lower = new BigInteger[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                int up = 2 * bits - half[i] - half[j];
                BigInteger rest = a[i][j].numerator()
                        .shiftLeft(Math.max(up, 0))
                        .divide(a[i][j].denominator().shiftLeft(Math.max(-up, 0)));
                for (int k = 0; k < j; k++) {
                    rest = rest.subtract(lower[i][k].multiply(lower[j][k]));
                }
                if (i == j && rest.compareTo(shift) <= 0) {
                    return false;
                }
                lower[i][j] = i == j ? rest.subtract(shift).sqrt() : rest.divide(lower[j][j]);
            }
        }
        return true;
    }
}
