package org.facialreduction.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalTest {
    @ParameterizedTest
    @CsvSource({"1,3", "-7,10", "355,113", "1,1099511627776", "3298534883328,7"})
    void aDoubleStandsForTheFractionThatRoundsToIt(long p, long q) {
        Rational read = Rational.of((double) p / q);
        assertThat(read.numerator()).isEqualTo(p);
        assertThat(read.denominator()).isEqualTo(q);
    }

    @Test
    void anyOtherDoubleStandsForItself() {
        Rational read = Rational.of(Math.nextUp(1.0));
        assertThat(read.denominator()).isEqualTo(1L << 52);
        assertThat(read.plus(Rational.of(-1)).times(Rational.of(0x1p52)).isEqualTo(Rational.ONE))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0.2, true", "0.1111111111111111, false", "0.1, false"})
    void definitenessIsDecidedExactly(double corner, boolean definite) {
        RationalMatrix a = new RationalMatrix(2, 2);
        a.add(0, 0, Rational.ONE);
        a.add(0, 1, Rational.of(1.0 / 3));
        a.add(1, 0, Rational.of(1.0 / 3));
        a.add(1, 1, Rational.of(corner));
        assertThat(a.isPositiveDefinite()).isEqualTo(definite);
    }
}
