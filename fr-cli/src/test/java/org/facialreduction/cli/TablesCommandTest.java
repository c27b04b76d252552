package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.cli.Run.fr;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TablesCommandTest {
    @Test
    void theTablesShowThePapersGroups() {
        List<double[]> rows = fr("tables", "--orders", 10, "--runs", 2)
                .succeeds()
                .out()
                .lines()
                .filter(line -> line.startsWith("| 10 |"))
                .map(line -> Arrays.stream(line.substring(1).split("\\|"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(rows).hasSize(4);

        double[] strict = rows.get(0);
        assertThat(strict).startsWith(10, 20, 5);
        assertThat(strict[4]).as("eigenvalue r").isGreaterThan(1);
        assertThat(strict[5]).as("eigenvalue r+1").isLessThan(1e-9);
        assertThat(strict[10]).as("residual").isLessThan(1e-13);

        double[] gapped = rows.get(2);
        assertThat(gapped).startsWith(10, 20, 3, 1);
        assertThat(gapped[6]).as("eigenvalue r+1").isBetween(1e-7, 1e-3);
        assertThat(gapped[8]).as("eigenvalue r+g+1").isLessThan(1e-9);
        assertThat(gapped[13]).as("residual").isLessThan(1e-13);
    }

    @Test
    void noTableIsPrintedForAnAlphaThatWasNotReached() {
        Run run = fr("tables", "--orders", 10, "--alpha", "1e-30").exits(4);
        assertThat(run.err()).contains("n = 10, gap 0, seed 1", "not reached");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void impossibleSizesAreRefused() {
        fr("tables", "--orders", 9).isRefused("at least 10");
        fr("tables", "--runs", 0).isRefused("at least 1");
        fr("tables", "--orders", 100_000).isRefused("MB of memory");
    }
}
