package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;

/** The low-rank engine finds planted optima, and the checker accepts its factors. */
interface LowRankProperties extends BackendUnderTest {
    /** Several matrices, real or Hermitian, with general constraints and scalars of every symmetric cone. */
    @Property(tries = 3, edgeCases = EdgeCasesMode.NONE)
    default void theLowRankEngineSolvesSeveralBlocks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        assertSolved(LowRankPlanting.of(random, random.nextInt(8, 30)));
        KnownOptimum real = LowRankPlanting.single(random, 12);
        assertSolved(real.restated(Recast.hermitian(real.problem(), random), List.of()));
    }

    /** A block of this order is checked as a factor and a sparse slack. */
    @Property(tries = 1, edgeCases = EdgeCasesMode.NONE)
    default void theLowRankEngineSolvesALargeBlock(@ForAll long seed) {
        SolveResult result = assertSolved(LowRankPlanting.single(new SplittableRandom(seed), 520));
        assertThat(result.solution().orElseThrow().x().factor(0).orElseThrow()[0])
                .hasSizeLessThan(20);
    }

    private SolveResult assertSolved(KnownOptimum known) {
        FacialReduction fr = FacialReduction.on(backend());
        SolveResult result = fr.solve(
                known.problem(), Options.defaults().withSide(known.side()).withEngine(EngineChoice.LOW_RANK));
        assertThat(SolveCheck.isDecidedAndRight(known, result))
                .as("%s", result.asked().reason())
                .isTrue();
        assertThat(result.engine()).contains("low-rank");
        assertThat(fr.verify(known.problem(), result.asked().certificate().orElseThrow())
                        .firstFailure())
                .isEmpty();
        return result;
    }
}
