package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.check.Handmade.linear;
import static org.facialreduction.check.Handmade.row;

import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortnessTest {
    @ParameterizedTest
    @CsvSource({
        "0, SHORT",
        "0.1, SHORT",
        "1.000000001, SHORT",
        "1e-300, SHORT",
        "3e40, SHORT",
        "123456789012345, SHORT",
        "0.3333333333333333, SHORT",
        "0x1.00001p0, SHORT",
        "0.70710678119, PRINTED",
        "1.4142135623731, PRINTED",
        "0x1p-53, PRINTED",
        "0.30000000000000004, FULL",
        "1.4142135623730951, FULL"
    })
    void aNumberIsJudgedByItsDigits(String text, Shortness expected) {
        double x = Double.parseDouble(text);
        assertThat(Shortness.of(x, 1)).isEqualTo(expected);
        assertThat(Shortness.of(-x, 1)).isEqualTo(expected);
    }

    @Test
    void aSideIsJudgedByItsOwnNumbers() {
        Problem problem = linear(row(Math.sqrt(2), 1), row(1, 0.1, 0.70710678119));
        assertThat(Shortness.of(problem, Side.PRIMAL)).isEqualTo(Shortness.PRINTED);
        assertThat(Shortness.of(problem, Side.DUAL)).isEqualTo(Shortness.FULL);
        assertThat(Shortness.of(problem)).isEqualTo(Shortness.FULL);
    }
}
