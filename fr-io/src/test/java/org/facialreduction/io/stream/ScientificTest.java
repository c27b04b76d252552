package org.facialreduction.io.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScientificTest {
    @ParameterizedTest
    @CsvSource({
        "-0.0, 0.000000000000000000e+00",
        "1, 1.000000000000000000e+00",
        "-0.1, -1.000000000000000056e-01",
        "9.5, 9.500000000000000000e+00",
        "999.9999999999999, 9.999999999999998863e+02",
        "1e23, 9.999999999999999161e+22",
        "4.9e-324, 4.940656458412465442e-324"
    })
    void asC(double value, String text) {
        assertEquals(text, Scientific.format(value));
    }

    @Test
    void theDigitsAreTheDoublesOwn() {
        Random random = new Random(3);
        MathContext digits = new MathContext(19, RoundingMode.HALF_EVEN);
        for (int k = 0; k < 20_000; k++) {
            // Short binary fractions give the ties.
            double value =
                    Math.scalb(k % 2 == 0 ? random.nextDouble() : random.nextInt(1 << 20), random.nextInt(-60, 70));
            assertEquals(
                    0,
                    new BigDecimal(value).round(digits).compareTo(new BigDecimal(Scientific.format(value))),
                    "" + value);
        }
    }
}
