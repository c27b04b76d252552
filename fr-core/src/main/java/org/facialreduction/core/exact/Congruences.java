package org.facialreduction.core.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.facialreduction.api.Rational;
import org.facialreduction.check.ExactVector;
import org.jspecify.annotations.Nullable;

/**
 * The integer vectors w for which some rational forms aᵀw are integers too.
 *
 * <p>With q the forms' common denominator, the conditions are congruences modulo q. They are kept in Howell's form
 * (<i>Spans in the module (ℤ_m)^s</i>, 1986): triangular, and such that every solution of the later ones extends to
 * the earlier ones. So a solution near a target is found from its last entry to its first, without any search.
 */
final class Congruences {
    private final BigInteger modulus;

    /** Row j, where there is one, is zero before its entry j. That entry divides the modulus. */
    private final BigInteger[] @Nullable [] rows;

    Congruences(Iterable<ExactVector> forms, int length) {
        BigInteger common = BigInteger.ONE;
        for (ExactVector form : forms) {
            for (int k = 0; k < form.size(); k++) {
                BigInteger q = form.value(k).denominator();
                common = common.multiply(q.divide(q.gcd(common)));
            }
        }
        this.modulus = common;
        this.rows = new BigInteger[length][];
        for (ExactVector form : forms) {
            BigInteger[] row = zeros();
            for (int k = 0; k < form.size(); k++) {
                Rational a = form.value(k);
                row[form.index(k)] =
                        a.numerator().multiply(modulus.divide(a.denominator())).mod(modulus);
            }
            insert(row);
        }
    }

    private BigInteger[] zeros() {
        BigInteger[] row = new BigInteger[rows.length];
        Arrays.fill(row, BigInteger.ZERO);
        return row;
    }

    /** Euclid's algorithm on rows. A missing row j stands for q wⱼ ≡ 0, which gives the form its closure. */
    private void insert(BigInteger[] added) {
        BigInteger[] row = added;
        for (int j = 0; j < rows.length; j++) {
            if (row[j].signum() == 0) {
                continue;
            }
            BigInteger[] pivot = rows[j];
            if (pivot == null) {
                pivot = zeros();
                pivot[j] = modulus;
            }
            while (row[j].signum() != 0) {
                BigInteger quotient = pivot[j].divide(row[j]);
                for (int i = j; i < row.length && quotient.signum() != 0; i++) {
                    if (row[i].signum() != 0) {
                        pivot[i] = pivot[i].subtract(quotient.multiply(row[i])).mod(modulus);
                    }
                }
                BigInteger[] remainder = pivot;
                pivot = row;
                row = remainder;
            }
            rows[j] = pivot;
        }
    }

    /** Returns a solution near a target, with exactly its last entry, an integer; or nothing if there is none such. */
    Optional<Rational[]> near(Rational[] target) {
        BigInteger[] w = zeros();
        Rational[] solution = new Rational[rows.length];
        for (int j = rows.length - 1; j >= 0; j--) {
            BigInteger[] row = rows[j];
            BigInteger step = BigInteger.ONE;
            BigInteger start = BigInteger.ZERO;
            if (row != null) {
                for (int i = j + 1; i < row.length; i++) {
                    start = start.subtract(row[i].multiply(w[i]));
                }
                start = start.divide(row[j]);
                step = modulus.divide(row[j]);
            }
            Rational steps =
                    target[j].minus(Rational.of(start, BigInteger.ONE)).times(Rational.of(BigInteger.ONE, step));
            w[j] = start.add(step.multiply(Dyadic.nearestInteger(steps)));
            solution[j] = Rational.of(w[j], BigInteger.ONE);
            if (j == rows.length - 1 && !solution[j].equals(target[j])) {
                return Optional.empty();
            }
        }
        return Optional.of(solution);
    }
}
