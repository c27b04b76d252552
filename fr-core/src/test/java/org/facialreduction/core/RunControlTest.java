package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.Options;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Status;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Staircase;
import org.junit.jupiter.api.Test;

class RunControlTest {
    private final Problem problem = Generators.staircase(Staircase.of(4, 3), 1).problem();
    private final FacialReduction fr = FacialReduction.create();

    @Test
    void theListenerSeesEveryPassFromItsStart() {
        List<PathStep> steps = new ArrayList<>();
        fr.reduce(problem, Options.defaults().withListener(steps::add));
        assertThat(steps)
                .filteredOn(step -> step.iteration() == 0)
                .extracting(PathStep::pass)
                .startsWith(1, 2, 3);
        assertThat(steps)
                .filteredOn(step -> step.pass() == 1)
                .isSortedAccordingTo(Comparator.comparing(PathStep::alpha).reversed());
        assertThat(steps.get(2).eigenvalues())
                .hasSize(problem.blocks().get(0).size())
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void interruptionStopsTheRunAndKeepsTheFlag() {
        Options options =
                Options.defaults().withListener(step -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> fr.reduce(problem, options)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void theTimeLimitEndsInAValidUndecidedResult() {
        Reduction reduction = fr.reduce(problem, Options.defaults().withTimeLimit(Duration.ZERO));
        assertThat(reduction.status()).isEqualTo(Status.UNDECIDED);
        assertThat(reduction.reason()).contains("the time limit was reached");
        assertThat(fr.verify(problem, reduction.certificate()).accepted()).isTrue();
        assertThat(reduction.reducedProblem()).isEqualTo(problem);
    }
}
