package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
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

/** Planted problems beside one block that is large enough, or many small ones, for the HKM steps, in the solver and among the oracles. */
class LargeBlockTest {
    private static final int ORDER = 130;
    private static final int EACH = 12 * Integer.getInteger("fr.conformance.effort", 1);

    private final FacialReduction fr = FacialReduction.create();

    @ParameterizedTest
    @EnumSource(names = {"INTEGER", "SCALED", "ROTATED", "GAP"})
    void plantedOptimaAreFound(Family family) {
        long open = LongStream.range(0, EACH)
                .mapToObj(seed -> enlarged(seed, family))
                .filter(known -> !SolveCheck.isDecidedAndRight(
                        known, fr.solve(known.problem(), Options.defaults().withSide(known.side()))))
                .count();

        assertThat(open).isLessThanOrEqualTo(EACH / 20);
    }

    @ParameterizedTest
    @EnumSource(names = {"INTEGER", "SCALED", "ROTATED", "GAP"})
    void plantedFacesAreFound(Family family) {
        for (long seed = 0; seed < EACH; seed++) {
            KnownOptimum known = enlarged(seed, family);
            Reduction reduction = fr.reduce(known.problem(), Options.defaults().withSide(known.side()));
            if (known.status() == SolveStatus.INFEASIBLE) {
                assertThat(reduction.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
            } else {
                assertThat(reduction.face().ranks()).as("seed %d", seed).isEqualTo(known.ranks());
            }
        }
    }

    private static KnownOptimum enlarged(long seed, Family family) {
        KnownOptimum known = KnownOptimum.of(seed / 2, family);
        return seed % 2 == 0 ? besideACut(known) : besideTraces(known);
    }

    /** Adds the largest cut of a path, which takes every edge: with a unit diagonal, each entry beside it can be −1. */
    private static KnownOptimum besideACut(KnownOptimum known) {
        int last = known.problem().blocks().size();
        return beside(known, List.of(Block.semidefinite(ORDER)), -(ORDER - 1) / 128.0, (problem, objective) -> {
            for (int i = 0; i < ORDER; i++) {
                problem.fix(last, i, i, 1);
                objective.add(last, i, Math.max(0, i - 1), i == 0 ? 0 : 1.0 / 256);
            }
        });
    }

    /** Adds blocks of trace 1, each of which costs the least eigenvalue of its objective. */
    private static KnownOptimum besideTraces(KnownOptimum known) {
        int first = known.problem().blocks().size();
        return beside(
                known, Collections.nCopies(ORDER, Block.semidefinite(3)), -ORDER / 256.0, (problem, objective) -> {
                    for (int b = first; b < first + ORDER; b++) {
                        problem.constrain(
                                problem.matrix()
                                        .add(b, 0, 0, 1)
                                        .add(b, 1, 1, 1)
                                        .add(b, 2, 2, 1)
                                        .build(),
                                1);
                        objective.add(b, 0, 1, 1.0 / 256);
                    }
                });
    }

    private static KnownOptimum beside(
            KnownOptimum known,
            List<Block> more,
            double theirValue,
            BiConsumer<Problem.Builder, BlockMatrix.Builder> theirData) {
        Problem small = known.problem();
        List<Block> blocks = new ArrayList<>(small.blocks());
        blocks.addAll(more);
        Problem.Builder problem = Problem.builder(blocks);
        for (int i = 0; i < small.constraints().size(); i++) {
            problem.constrain(copy(small.constraints().get(i), problem).build(), small.rightHandSide()[i]);
        }
        BlockMatrix.Builder objective = copy(small.objective(), problem);
        theirData.accept(problem, objective);
        List<Integer> ranks = new ArrayList<>(known.ranks());
        more.forEach(block -> ranks.add(block.size()));
        OptionalDouble other =
                known.otherValue().stream().map(value -> value + theirValue).findAny();
        return new KnownOptimum(
                problem.minimize(objective.build()).build(),
                known.side(),
                known.status(),
                known.value() + theirValue,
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
