package org.facialreduction.io.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalScannerTest {
    private static final int CASES = Integer.getInteger("fr.cases", 20_000);

    private final DecimalScanner scanner = new DecimalScanner();

    private void agreesWithTheJdk(String number) {
        assertEquals(number.length(), scanner.scan((number + " ").getBytes(US_ASCII), 0), number);
        assertEquals(Double.parseDouble(number), scanner.value(), number);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-0.0",
                "5.",
                ".5",
                "+.5e+1",
                "007",
                "0e999999999999",
                "1e-999999999999",
                "1e999",
                "1e23",
                "9007199254740993",
                "9007199254740993.0",
                "9007199254740993.00000000000000000001",
                "9223372036854775808",
                "9999999999999999999",
                "18446744073709551616",
                "1.7976931348623157e308",
                "1.7976931348623159e308",
                "2.2250738585072011e-308",
                "2.2250738585072014e-308",
                "4.9e-324",
                "2.47e-324",
                "0.99999999999999999",
                "0.000000000000000000000000000001234"
            })
    void edges(String number) {
        agreesWithTheJdk(number);
    }

    @Test
    void randomDigits() {
        Random random = new Random(1);
        for (int k = 0; k < CASES; k++) {
            StringBuilder number = new StringBuilder();
            random.ints(1 + random.nextInt(25), 0, 10).forEach(number::append);
            number.insert(random.nextInt(number.length() + 1), '.');
            agreesWithTheJdk(number + (random.nextBoolean() ? "" : "e" + random.nextInt(-340, 320)));
        }
    }

    @Test
    void bothSidesOfTheMiddleBetweenTwoDoubles() {
        Random random = new Random(2);
        for (int k = 0; k < CASES; k++) {
            double low = Math.scalb(
                    1 + random.nextDouble(), k % 4 == 0 ? random.nextInt(-1030, 1023) : random.nextInt(-70, 70));
            BigDecimal middle = new BigDecimal(low).add(new BigDecimal(Math.ulp(low)).divide(new BigDecimal(2)));
            int digits = random.nextInt(16, 30);
            agreesWithTheJdk(
                    middle.round(new MathContext(digits, RoundingMode.DOWN)).toString());
            agreesWithTheJdk(
                    middle.round(new MathContext(digits, RoundingMode.UP)).toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"., 0", "-, 0", "-.e1, 0", "e5, 0", "1e, 1", "1e+, 1", "1.2.3, 3", "0.0.1, 3", "0x10, 1", "1D2, 3"})
    void stopsWhereTheNumberDoes(String text, int end) {
        assertEquals(end, scanner.scan((text + " ").getBytes(US_ASCII), 0));
    }
}
