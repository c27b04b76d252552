package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.check.Handmade.coordinates;
import static org.facialreduction.check.Handmade.cut;
import static org.facialreduction.check.Handmade.diagonal;
import static org.facialreduction.check.Handmade.linear;
import static org.facialreduction.check.Handmade.open;
import static org.facialreduction.check.Handmade.row;
import static org.facialreduction.check.Handmade.scalars;
import static org.facialreduction.check.Handmade.verdict;
import static org.facialreduction.check.Handmade.with;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a ledger accepts, and what it carries back to the original problem. */
class LedgerTest {
    private static final Problem SEGMENT = linear(row(1, 2), row(1, 1, 1));

    @Test
    void addingLeavesALedgerAsItWas() {
        Ledger first = open(SEGMENT);
        assertThat(with(first, scalars(0.5, 0.5)).transforms()).hasSize(2);
        assertThat(first.transforms()).isEmpty();
        assertThat(verdict(first, Side.PRIMAL)).isEqualTo(Verdict.NONE);
    }

    @Test
    void theBestPointIsKeptAndItsTransformsGiveTheSameVerdict() {
        Ledger ledger =
                with(open(SEGMENT), scalars(0.5, 0.5), scalars(0.75, 0.25), scalars(0.25, 0.75), SparseVector.of(0.5));
        assertThat(ledger.transforms()).hasSize(4);
        assertThat(verdict(ledger, Side.PRIMAL).bounds().upperValue()).isBetween(1.25, 1.25 + 1e-12);
        assertThat(verdict(open(SEGMENT).then(ledger.transforms()), Side.PRIMAL))
                .isEqualTo(verdict(ledger, Side.PRIMAL));
    }

    @Test
    void pointsThatAreNotInteriorAreRefused() {
        List<Witness> points = List.of(
                scalars(1.5, -0.5),
                scalars(0.25, 0.25),
                scalars(1),
                SparseVector.of(1),
                SparseVector.of(1 + 1e-15),
                SparseVector.of(0, 0));
        for (Witness point : points) {
            assertThat(open(SEGMENT).with(point)).as("%s", point).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, true", "2.000000001, false", "3, false"})
    void anEquationIsDroppedOnlyIfItFollows(double cost, boolean follows) {
        Problem.Builder p = Problem.builder(Block.free(2), Block.nonnegative(1));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 2).add(1, 0, 0, 1).build(), 1);
        p.minimize(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, cost).add(1, 0, 0, 3).build());
        Ledger ledger =
                open(p.build()).then(List.of(new Transform.Redundancy(List.of(1), List.of(SparseVector.of(-2, 1)))));
        assertThat(ledger.proof()).isEqualTo(follows ? Optional.of(Proof.AS_WRITTEN) : Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({"-1, true", "-1.0000000000001, false", "1, false"})
    void scalarsAreMergedOnlyIfOpposite(double cost, boolean opposite) {
        Problem problem = linear(row(1, cost, 1), row(2, -2, 1, 1));
        Transform merge = new Transform.Merge(List.of(new Transform.Merge.Pair(0, 0, 0, 1)));
        assertThat(open(problem).then(List.of(merge)).isAccepted()).isEqualTo(opposite);
    }

    /** Minimise X₁₁ subject to X₀₀ = 0 and X₁₁ + 2X₀₂ = 1. The optimum is 1, and the dual's is 0. */
    @Test
    void aBoundDoesNotCrossADualityGap() {
        Problem.Builder p = Problem.builder(Block.semidefinite(3)).fix(0, 0, 0, 0);
        p.constrain(p.matrix().add(0, 1, 1, 1).add(0, 0, 2, 1).build(), 1);
        p.minimize(p.matrix().add(0, 1, 1, 1).build());
        Ledger primal = open(p.build())
                .then(List.of(
                        cut(Side.PRIMAL, SparseVector.of(1, 0), coordinates(3, 1, 2)),
                        new Certificate.Substitution(
                                SparseVector.of(0, 0),
                                List.of(SparseVector.of(0, 1)),
                                Optional.of(List.of(SparseVector.of(1, 0))))));
        assertThat(primal.proof()).contains(Proof.AS_WRITTEN);
        assertThat(Judge.keepsValue(primal, Side.DUAL)).isTrue();
        Problem face = primal.stated().problem();
        Ledger both = primal.then(List.of(
                cut(Side.DUAL, diagonal(face.blocks().get(0), 0, 1), coordinates(2, 0)), Transforms.identity(face)));
        Ledger solved = with(both, diagonal(both.stated().problem().blocks().get(0), 1), SparseVector.of(1 - 1e-10));
        assertThat(Judge.encloses(solved, Side.PRIMAL)).isTrue();
        assertThat(verdict(solved, Side.PRIMAL).bounds().lowerValue()).isBetween(1 - 2e-10, 1.0);
        assertThat(Judge.keepsValue(solved, Side.DUAL)).isFalse();
        assertThat(verdict(solved, Side.DUAL).bounds().lower()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Side.class)
    void pointsStopLiftingOnlyWhenBothSidesHaveCutACurvedCone(Side first) {
        List<Block> curved = List.of(Block.semidefinite(2));
        List<Block> flat = List.of(Block.nonnegative(2));
        Transform.Restriction one = cut(first, SparseVector.of(1), coordinates(2, 0));
        Transform.Restriction other = cut(first.other(), SparseVector.of(1), coordinates(2, 0));
        Lifting gap = Lifting.START.after(curved, one).after(curved, other);
        assertThat(gap.lifts(first)).isTrue();
        assertThat(gap.lifts(first.other())).isFalse();
        assertThat(gap.after(curved, one).lifts(first)).isFalse();
        assertThat(Lifting.START.after(flat, one).after(curved, other).lost()).isEmpty();
        assertThat(Lifting.START.after(curved, one).after(flat, other).lost()).isEmpty();
        assertThat(Lifting.START
                        .after(List.of(Block.lorentz(2)), one)
                        .after(flat, other)
                        .lifts(first.other()))
                .isFalse();
        assertThat(Lifting.START.after(curved, one).afterMerge().lifts(Side.DUAL))
                .isEqualTo(first == Side.DUAL);
    }
}
