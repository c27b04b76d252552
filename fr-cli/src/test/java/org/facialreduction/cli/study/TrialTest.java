package org.facialreduction.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.facialreduction.api.Options;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.StepLog;
import org.facialreduction.core.generate.Generators;
import org.junit.jupiter.api.Test;

class TrialTest {
    @Test
    void aBackendsFailureIsARow() {
        Console unused = new Console(System.in, System.out, System.err, false);
        Trial trial = Trial.run(
                Generators.graphPartition(4, 1).problem(),
                "broken",
                id -> {
                    throw new UnsatisfiedLinkError("no such library");
                },
                Options.defaults(),
                new StepLog(Progress.start(unused, false)));
        assertThat(trial.toRow(Optional.empty())).matches("broken +failed +.*no such library");
    }
}
