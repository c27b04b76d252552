package org.facialreduction.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class MeasurementTest {
    @Test
    void takesTheMedianTimeAndTheHighestPeak() {
        List<Run> runs = List.of(new Run(9, 10, 0, "a"), new Run(1, 30, 0, "b"), new Run(2, 20, 0, "c"));
        assertThat(Run.median(runs)).isEqualTo(new Run(2, 30, 0, "c"));
    }

    @Test
    void anUndecidedRunHasNoRatio() {
        Run solver = new Run(4, 1, 0, "");
        assertThat(Tables.ratio(new Run(1, 1, 0, ""), solver)).isEqualTo(0.25);
        assertThat(Tables.ratio(new Run(1, 1, 4, ""), solver)).isNaN();
    }

    @Test
    void readsGrowthFromTheReportedSeconds() {
        double small = Tables.reductionSeconds(new Run(1, 1, 0, "{\"steps\": 1, \"seconds\": 2.5E-2}"));
        double large = Tables.reductionSeconds(new Run(1, 1, 0, "{\"seconds\":25}"));
        assertThat(Tables.exponent(large / small)).isCloseTo(3, within(1e-12));
    }
}
