package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import org.facialreduction.api.Options;
import org.facialreduction.conformance.KnownOptimum.Family;
import org.facialreduction.core.Backends;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.spi.BackendProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Planted problems with a trap that about one draw in a thousand has. Each is decided, and rightly. */
class RareDrawsTest {
    @ParameterizedTest
    @CsvSource({
        "SCALED, 263, the solver meets a point of a flat set that rounding makes definite",
        "SCALED, 1038, the same at a modest size",
        "SCALED, 2423, the same with b = 0",
        "SCALED, 4355, on the face a free variable's only coefficient looks like round-off",
        "SCALED, 8566, on the face all but the free variable look like round-off",
        "SCALED, 11847, on the dual's face two coefficients look like round-off",
        "SCALED, 62461, Ruiz's iteration alone leaves two variables negligible in all rows but one",
        "SCALED, 94198, X overflows while y still improves",
        "SCALED, 13890, a rescaled draw that was once answered wrongly",
        "SCALED, 22487, the same in a second draw",
        "SCALED, 92106, the same in a third",
        "ROTATED, 138, a rotated draw that is hard to decide",
        "ROTATED, 148, the same in a second draw",
        "ROTATED, 450, the same in a third",
        "ROTATED, 348, a tilted face makes the dual look empty",
        "ROTATED, 2384, the same on a face that rounds to fractions",
        "LOOSE_BOUND, 240, the objective of a huge y is rounding error"
    })
    void theAnswerIsFound(Family family, long seed, String trap) {
        KnownOptimum known = KnownOptimum.of(seed, family);
        for (BackendProvider provider : Backends.providers()) {
            FacialReduction fr = FacialReduction.on(provider.load());
            assertThatCode(() -> assertThat(SolveCheck.isDecidedAndRight(
                                    known,
                                    fr.solve(known.problem(), Options.defaults().withSide(known.side()))))
                            .as("decided, on %s", provider.id())
                            .isTrue())
                    .as("%s, on %s", trap, provider.id())
                    .doesNotThrowAnyException();
        }
    }
}
