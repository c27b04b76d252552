package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.facialreduction.api.Rational;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitenessTest {
    /** Hilbert's matrix of order 12 has the least eigenvalue 1e-16, and is singular if its corner loses 1/H⁻¹₁₁ = 1/144. */
    @ParameterizedTest
    @CsvSource({"1, true", "0, false", "-1, false"})
    void isDecidedHoweverThinTheMargin(int margin, boolean definite) {
        int n = 12;
        Rational corner = Rational.of(143, 144).plus(Rational.of(BigInteger.valueOf(margin), BigInteger.TEN.pow(100)));
        RationalMatrix a = new RationalMatrix(n, n);
        for (int k = 0; k < n * n; k++) {
            a.add(k / n, k % n, k == 0 ? corner : Rational.of(1, k / n + k % n + 1));
        }
        assertThat(Definiteness.isShown(a, 1e7)).isEqualTo(definite);
    }
}
