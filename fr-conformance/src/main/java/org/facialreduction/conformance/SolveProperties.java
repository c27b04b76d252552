package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;
import org.facialreduction.conformance.KnownOptimum.Family;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;

/** No solve of a problem with a planted optimum is wrong, and nearly all succeed; in every cone. */
interface SolveProperties extends BackendUnderTest {
    /** The problems of each family in one sample. */
    int EACH = 22;

    /** Status, value and point are right, duality gaps included, and at most one in 50 is inaccurate or unknown. */
    @Property(tries = 1, edgeCases = EdgeCasesMode.NONE)
    default void plantedOptimaAreFound(@ForAll long seed) {
        List<Family> families = List.of(Family.values());
        assertThat(leftOpen(seed, families, EACH, Options.defaults()))
                .as("inaccurate or unknown")
                .hasSizeLessThanOrEqualTo(families.size() * EACH / 50);
    }

    /** The same for the splitting engine alone, in every cone. It is not for badly scaled problems, and may leave one in five. */
    @Property(tries = 1, edgeCases = EdgeCasesMode.NONE)
    default void theSplittingEngineFindsPlantedOptima(@ForAll long seed) {
        List<Family> families = List.of(Family.INTEGER, Family.LORENTZ, Family.HERMITIAN, Family.NONSYMMETRIC);
        Options options = Options.defaults().withEngine(EngineChoice.SPLITTING).withIterationLimit(500);
        assertThat(leftOpen(seed, families, 5, options))
                .as("inaccurate or unknown")
                .hasSizeLessThanOrEqualTo(families.size());
    }

    /** Asserts that no result is wrong, and returns the reasons of those that are not decided. */
    private List<String> leftOpen(long seed, List<Family> families, int each, Options options) {
        FacialReduction fr = FacialReduction.on(backend());
        SplittableRandom seeds = new SplittableRandom(seed);
        List<String> open = new ArrayList<>();
        for (Family family : families) {
            for (long own : seeds.longs(each).toArray()) {
                KnownOptimum known = KnownOptimum.of(own, family);
                String name = "seed " + own + ", " + family;
                assertThatCode(() -> {
                            SolveResult result = fr.solve(known.problem(), options.withSide(known.side()));
                            if (!SolveCheck.isDecidedAndRight(known, result)) {
                                open.add(name + ": " + result.asked().reason().orElseThrow());
                            }
                        })
                        .as(name)
                        .doesNotThrowAnyException();
            }
        }
        return open;
    }

    /** Second-order, Hermitian, exponential and power blocks without an interior reduce to their true faces, and the certificate verifies. */
    @Property(tries = 20, edgeCases = EdgeCasesMode.NONE)
    default void facesOfTheOtherConesAreFound(@ForAll long seed) {
        FacialReduction fr = FacialReduction.on(backend());
        for (Family family : List.of(Family.LORENTZ, Family.HERMITIAN, Family.NONSYMMETRIC)) {
            KnownOptimum known = KnownOptimum.of(seed, family);
            Reduction reduction = fr.reduce(known.problem(), Options.defaults().withSide(known.side()));
            if (known.status() == SolveStatus.INFEASIBLE) {
                assertThat(reduction.status()).as("%s", family).isEqualTo(Status.INFEASIBLE);
            } else {
                assertThat(reduction.reason()).as("%s", family).isEmpty();
                assertThat(reduction.face().ranks()).as("%s", family).isEqualTo(known.ranks());
            }
            assertThat(fr.verify(known.problem(), reduction.certificate()).firstFailure())
                    .isEmpty();
        }
    }
}
