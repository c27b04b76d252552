package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;

/** Holds the JSON of a result to a known value, in all its digits. */
final class Reported {
    private Reported() {}

    static BigDecimal decimal(JsonNode result, String pointer) {
        assertThat(result.at(pointer).isTextual())
                .as("%s in %s", pointer, result)
                .isTrue();
        return new BigDecimal(result.at(pointer).asText());
    }

    /** Asserts that such bounds as there are hold a value that is known to within a margin. */
    static void assertBoundsHold(JsonNode result, BigDecimal value, BigDecimal margin) {
        if (result.at("/bounds/lowerText").isTextual()) {
            assertThat(decimal(result, "/bounds/lowerText")).as("%s", result).isLessThanOrEqualTo(value.add(margin));
        }
        if (result.at("/bounds/upperText").isTextual()) {
            assertThat(decimal(result, "/bounds/upperText"))
                    .as("%s", result)
                    .isGreaterThanOrEqualTo(value.subtract(margin));
        }
    }

    /** Asserts what {@code optimal} promises of the bounds. */
    static void assertNarrow(JsonNode result, double tolerance) {
        BigDecimal lower = decimal(result, "/bounds/lowerText");
        BigDecimal upper = decimal(result, "/bounds/upperText");
        assertThat(upper.subtract(lower).doubleValue())
                .as("%s", result)
                .isBetween(0.0, tolerance * (1 + lower.abs().add(upper.abs()).doubleValue()));
    }

    /** Returns how far a table's value may be from the truth: a unit of its last digit if it is long, and so rounded. */
    static BigDecimal rounding(BigDecimal value) {
        return value.stripTrailingZeros().precision() >= 5 || value.scale() >= 4 ? value.ulp() : BigDecimal.ZERO;
    }
}
