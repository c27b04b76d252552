package org.facialreduction.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SolveStep;
import org.facialreduction.core.Backends;
import org.facialreduction.core.engine.Engine;
import org.facialreduction.core.engine.InteriorPoint;
import org.junit.jupiter.api.Test;

/** One clock limits, counts and reports the steps of all of a solve's engines. */
class ClockTest {
    private static Engine engine(Clock clock) {
        Problem.Builder p = Problem.builder(Block.semidefinite(2));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 1);
        p.minimize(p.matrix().add(0, 0, 1, 1).build());
        return new InteriorPoint(clock.kernels, p.build(), new Engine.Goal(1e-9, Rational.ZERO), 1);
    }

    @Test
    void theLimitIsForEachEngineAndTheCountForAll() {
        List<SolveStep> heard = new ArrayList<>();
        try (Clock clock = new Clock(
                Backends.preferred(), Options.defaults().withIterationLimit(2).withSolveListener(heard::add))) {
            clock.run(engine(clock), Rational.ZERO, () -> true);
            clock.run(engine(clock), Rational.ZERO, () -> false);
            clock.run(engine(clock), Rational.ZERO, () -> true);
            assertThat(clock.steps()).isEqualTo(4);
        }
        assertThat(heard).hasSize(4);
    }

    @Test
    void noStepBeginsAfterTheLimit() {
        try (Clock clock = new Clock(Backends.preferred(), Options.defaults().withTimeLimit(Duration.ZERO))) {
            clock.run(engine(clock), Rational.ZERO, () -> true);
            assertThat(clock.steps()).isZero();
            assertThat(clock.stop()).contains("the time limit was reached");
        }
    }

    @Test
    void anInterruptionIsHeldBackUntilTheEnd() {
        try (Clock clock = new Clock(Backends.preferred(), Options.defaults())) {
            Thread.currentThread().interrupt();
            assertThat(clock.stop()).contains("the run was interrupted");
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            assertThat(clock.stop()).isPresent();
        }
        assertThat(Thread.interrupted()).isTrue();
    }
}
