package org.facialreduction.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
    @ParameterizedTest
    @CsvSource({
        "3173791367, 3173791367",
        "9007199254740991, 9007199254740991",
        "1e23, 100000000000000000000000",
        "0.123456789, 123456789/1000000000",
        "-0.7, -7/10",
        "0.333333333333333, 333333333333333/1000000000000000",
        "0.3333333333333333, 1/3",
        "-3.1415929203539825, -355/113",
        "-65535.9990234375, -67108863/1024",
        "65536.0009765625, 67108865/1024",
        "0.375, 3/8",
        "1.0000000009313226, 1073741825/1073741824",
        "1.0000000000000002, 4503599627370497/4503599627370496"
    })
    void aNumberIsWhatWasWritten(double value, String fraction) {
        assertThat(Certificate.Reading.DEFAULT.exact(value)).hasToString(fraction);
    }

    @Test
    void withoutSimpleFractionsALongDecimalIsItsDouble() {
        assertThat(new Certificate.Reading(OptionalDouble.empty(), false).exact(1.0 / 3))
                .isEqualTo(Rational.ofDouble(1.0 / 3));
    }

    @Test
    void aBinaryFractionIsItselfEvenIfADecimalRoundsToIt() {
        for (long p = (1L << 34) + 1; p < (1L << 34) + 400; p += 2) {
            assertThat(Rational.asWritten(Math.scalb((double) p, -32))).isEqualTo(Rational.of(p, 1L << 32));
        }
    }
}
