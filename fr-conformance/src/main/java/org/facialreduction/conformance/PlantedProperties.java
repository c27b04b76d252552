package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.core.FacialReduction;

/** No reduction of a problem with a planted face and optimum is wrong, and nearly all are decided. */
interface PlantedProperties extends BackendUnderTest {
    /** The problems in one sample, enough to hold the share that is undecided to a limit. */
    int BATCH = 50;

    /** Status, ranks, planted points and their values are right in each disguise, and at most one in 50 is undecided. */
    @Property(tries = 1, edgeCases = EdgeCasesMode.NONE)
    default void plantedFacesAndOptimaAreKept(@ForAll long seed) {
        FacialReduction fr = FacialReduction.on(backend());
        SplittableRandom seeds = new SplittableRandom(seed);
        List<String> undecided = new ArrayList<>();
        for (Planted.Disguise disguise : Planted.Disguise.values()) {
            for (long own : seeds.longs(BATCH).toArray()) {
                Planted planted = Planted.of(own, disguise);
                Reduction reduction =
                        fr.reduce(planted.problem(), Options.defaults().withSide(planted.side()));
                assertThatCode(() -> PlantedCheck.assertRight(planted, reduction))
                        .as("seed %d, %s", own, disguise)
                        .doesNotThrowAnyException();
                reduction.reason().ifPresent(reason -> undecided.add("seed " + own + ", " + disguise + ": " + reason));
            }
        }
        assertThat(undecided).as("undecided").hasSizeLessThanOrEqualTo(Planted.Disguise.values().length);
    }

    /** The certificate of a merge and of both sides' reductions is accepted, and rejected with any of its transforms damaged. */
    @Property(tries = 1, edgeCases = EdgeCasesMode.NONE)
    default void damagedTransformsAreRejected(@ForAll long seed) {
        FacialReduction fr = FacialReduction.on(backend());
        Set<String> kinds = new HashSet<>();
        for (long own : new SplittableRandom(seed).longs(BATCH).toArray()) {
            Planted planted = Planted.of(own, Planted.Disguise.NONE);
            Problem problem = TransformForgeries.withSplitVariable(planted.problem());
            Certificate sound = fr.reduce(
                            problem, Options.defaults().withSide(planted.side()).withBothSides())
                    .certificate();
            assertThat(fr.verify(problem, sound).firstFailure())
                    .as("seed %d", own)
                    .isEmpty();
            for (TransformForgeries.Forgery forgery : TransformForgeries.of(sound)) {
                assertThat(fr.verify(problem, forgery.certificate()).accepted())
                        .as("seed %d, %s", own, forgery.damage())
                        .isFalse();
                kinds.add(forgery.damage());
            }
        }
        assertThat(kinds).as("kinds of damage that were tried").hasSize(TransformForgeries.KINDS);
    }
}
