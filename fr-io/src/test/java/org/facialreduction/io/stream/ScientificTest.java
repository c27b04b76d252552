package org.facialreduction.io.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
        assertEquals(text, format(value));
    }

    @Test
    void theDigitsAreTheDoublesOwn() {
        Random random = new Random(3);
        MathContext digits = new MathContext(19, RoundingMode.HALF_EVEN);
        for (int k = 0; k < 20_000; k++) {
            // Short binary fractions give the ties.
            double value = Math.scalb(
                    k % 2 == 0 ? random.nextDouble() : random.nextInt(1 << 20),
                    k % 3 == 0 ? random.nextInt(-1000, 1000) : random.nextInt(-60, 70));
            assertEquals(0, new BigDecimal(value).round(digits).compareTo(new BigDecimal(format(value))), "" + value);
        }
    }

    @Test
    void theNeighboursOfAPowerOfTenKeepTheirExponents() {
        MathContext digits = new MathContext(19, RoundingMode.HALF_EVEN);
        for (int exponent = -300; exponent <= 300; exponent++) {
            double power = Double.parseDouble("1e" + exponent);
            for (double value : new double[] {Math.nextDown(power), power, Math.nextUp(power)}) {
                String text = format(value);
                assertEquals(0, new BigDecimal(value).round(digits).compareTo(new BigDecimal(text)), text);
                assertTrue(text.matches("[1-9]\\.\\d{18}e[-+]\\d{2,3}"), text);
            }
        }
    }

    private static String format(double value) {
        byte[] text = new byte[Scientific.LENGTH];
        return new String(text, 0, Scientific.write(value, text, 0), US_ASCII);
    }
}
