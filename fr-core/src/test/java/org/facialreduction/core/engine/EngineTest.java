package org.facialreduction.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Verdict;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Ledger;
import org.facialreduction.check.Tools;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The laws of {@link Engine}, for each engine, on a problem with every kind of real block. */
class EngineTest {
    private static final int MOST_STEPS = 200;

    private final Kernels kernels = new Kernels(Backends.preferred());

    enum Kind {
        INTERIOR(1e-9),
        FRAMES(1e-40);

        final double tolerance;

        Kind(double tolerance) {
            this.tolerance = tolerance;
        }
    }

    /** Four problems side by side: a least eigenvalue of −5, a norm of 5, a least cost of 2, and a free variable that is 1. */
    private static Problem problem() {
        Problem.Builder p =
                Problem.builder(Block.semidefinite(2), Block.lorentz(3), Block.nonnegative(2), Block.free(1));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 1);
        p.fix(1, 1, 1, 3).fix(1, 2, 2, 4).fix(3, 0, 0, 1);
        p.constrain(p.matrix().add(2, 0, 0, 1).add(2, 1, 1, 1).add(3, 0, 0, -1).build(), 0);
        return p.minimize(p.matrix()
                        .add(0, 0, 0, 3)
                        .add(0, 0, 1, 4)
                        .add(0, 1, 1, -3)
                        .add(1, 0, 0, 1)
                        .add(2, 0, 0, 2)
                        .add(2, 1, 1, 7)
                        .add(3, 0, 0, 1)
                        .build())
                .build();
    }

    private static final Rational OPTIMUM = Rational.of(3, 1);

    private Ledger ledger(double tolerance) {
        return Ledger.open(
                Tools.of(kernels.backend()), problem(), Certificate.Reading.DEFAULT, tolerance, Rational.ZERO);
    }

    private Engine finished(Kind kind) {
        Engine.Goal goal = new Engine.Goal(kind.tolerance, Rational.ZERO);
        return finish(
                kind == Kind.INTERIOR
                        ? new InteriorPoint(kernels, problem(), goal, 1)
                        : new Frames(kernels, ledger(kind.tolerance).stated(), goal, Optional.empty()));
    }

    private static Engine finish(Engine engine) {
        assertThat(engine.steps()).isZero();
        for (int taken = 0; taken < MOST_STEPS && !engine.isFinished(); taken++) {
            engine.step();
            assertThat(engine.steps()).isLessThanOrEqualTo(taken + 1);
        }
        assertThat(engine.isFinished()).isTrue();
        return engine;
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void itReachesItsGoalAndItsEstimateIsTrue(Kind kind) {
        Engine engine = finished(kind);
        assertThat(engine.best().error()).isLessThanOrEqualTo(kind.tolerance);
        BlockMatrix x = engine.solution().x();
        BlockMatrix c = problem().objective();
        Rational objective = Rational.ZERO;
        for (int k = 0; k < c.entryCount(); k++) {
            Rational term = c.exactValue(k).times(x.getExact(c.block(k), c.row(k), c.column(k)));
            objective = objective.plus(c.row(k) == c.column(k) ? term : term.plus(term));
        }
        for (Rational value : List.of(engine.best().primal(), engine.best().dual(), objective)) {
            assertThat(value.minus(OPTIMUM).abs().doubleValue()).isLessThanOrEqualTo(7 * kind.tolerance);
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void itsEvidenceEnclosesTheOptimum(Kind kind) {
        Engine engine = finished(kind);
        Ledger ledger = ledger(10 * kind.tolerance);
        for (Side side : Side.values()) {
            Ledger before = ledger;
            ledger = engine.evidence(side, kind.tolerance).stream()
                    .flatMap(offer -> offer.get().flatMap(before::with).stream())
                    .findFirst()
                    .orElseThrow();
        }
        Verdict verdict =
                Judge.verdict(ledger, Side.PRIMAL, Optional.of(engine.solution().x()), Optional.empty());
        assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(OPTIMUM)
                .isBetween(
                        verdict.bounds().lower().orElseThrow(),
                        verdict.bounds().upper().orElseThrow());
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void itIsRepeatable(Kind kind) {
        assertThat(finished(kind).solution()).isEqualTo(finished(kind).solution());
    }

    @Test
    void framesGoOnFromThePointOfDoublePrecision() {
        Engine.Goal goal = new Engine.Goal(Kind.FRAMES.tolerance, Rational.ZERO);
        Optional<BlockMatrix> atHand =
                Optional.of(finished(Kind.INTERIOR).solution().x());
        Engine warm = finish(new Frames(kernels, ledger(goal.tolerance()).stated(), goal, atHand));
        assertThat(warm.best().primal().minus(OPTIMUM).abs().doubleValue()).isLessThanOrEqualTo(7 * goal.tolerance());
    }
}
