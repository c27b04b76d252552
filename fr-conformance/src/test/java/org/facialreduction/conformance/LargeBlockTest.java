package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;
import org.facialreduction.conformance.KnownOptimum.Family;
import org.facialreduction.core.FacialReduction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Planted problems beside a block that is large enough for the HKM steps, in the solver and among the oracles. */
class LargeBlockTest {
    private static final int ORDER = 130;
    private static final int EACH = 6 * Integer.getInteger("fr.conformance.effort", 1);

    private final FacialReduction fr = FacialReduction.create();

    @ParameterizedTest
    @EnumSource(names = {"INTEGER", "SCALED", "ROTATED", "GAP"})
    void plantedOptimaAreFound(Family family) {
        long open = LongStream.range(0, EACH)
                .mapToObj(seed -> besideACut(KnownOptimum.of(seed, family)))
                .filter(known -> !SolveCheck.isDecidedAndRight(
                        known, fr.solve(known.problem(), Options.defaults().withSide(known.side()))))
                .count();

        assertThat(open).isLessThanOrEqualTo(EACH / 20);
    }

    @ParameterizedTest
    @EnumSource(names = {"INTEGER", "SCALED", "ROTATED", "GAP"})
    void plantedFacesAreFound(Family family) {
        for (long seed = 0; seed < EACH; seed++) {
            KnownOptimum known = besideACut(KnownOptimum.of(seed, family));
            Reduction reduction = fr.reduce(known.problem(), Options.defaults().withSide(known.side()));
            if (known.status() == SolveStatus.INFEASIBLE) {
                assertThat(reduction.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
            } else {
                assertThat(reduction.face().ranks()).as("seed %d", seed).isEqualTo(known.ranks());
            }
        }
    }

    /** Adds the largest cut of a path, which takes every edge: with a unit diagonal, each entry beside it can be −1. */
    private static KnownOptimum besideACut(KnownOptimum known) {
        Problem small = known.problem();
        int last = small.blocks().size();
        List<Block> blocks = new ArrayList<>(small.blocks());
        blocks.add(Block.semidefinite(ORDER));
        Problem.Builder problem = Problem.builder(blocks);
        for (int i = 0; i < small.constraints().size(); i++) {
            problem.constrain(copy(small.constraints().get(i), problem).build(), small.rightHandSide()[i]);
        }
        BlockMatrix.Builder objective = copy(small.objective(), problem);
        for (int i = 0; i < ORDER; i++) {
            problem.fix(last, i, i, 1);
            objective.add(last, i, Math.max(0, i - 1), i == 0 ? 0 : 1.0 / 256);
        }
        double cut = -(ORDER - 1) / 128.0;
        List<Integer> ranks = new ArrayList<>(known.ranks());
        ranks.add(ORDER);
        OptionalDouble other =
                known.otherValue().stream().map(value -> value + cut).findAny();
        return new KnownOptimum(
                problem.minimize(objective.build()).build(),
                known.side(),
                known.status(),
                known.value() + cut,
                other,
                ranks);
    }

    private static BlockMatrix.Builder copy(BlockMatrix a, Problem.Builder problem) {
        BlockMatrix.Builder copy = problem.matrix();
        for (int k = 0; k < a.entryCount(); k++) {
            copy.add(a.block(k), a.row(k), a.column(k), a.value(k));
        }
        return copy;
    }
}
