package org.facialreduction.core.face.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.Backends;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.Spectrum;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.junit.jupiter.api.Test;

/** The laws of the path, its rates and its polish, on the subspace {X : ⟨Aᵢ, X⟩ = 0} of one matrix block. */
class HomogeneousPathTest {
    private static final int ORDER = 4;
    private static final double LOWEST = 1e-9;

    private final Kernels kernels = new Kernels(Backends.preferred());
    private final Layout layout = new Layout(List.of(new Psd(ORDER)));

    private static Sparse entry(int i, int j, double value) {
        return Sparse.single(Sparse.key(i, j), value);
    }

    private Subspace subspace(Sparse... rows) {
        return new Subspace(kernels, layout, List.of(rows));
    }

    /** Xv = 0 for v = (3, 4, 0, 0), which no row shows alone. */
    private Subspace flat() {
        Sparse square = entry(0, 0, 0.36).plus(1, entry(0, 1, 0.48)).plus(1, entry(1, 1, 0.64));
        Sparse other = entry(2, 2, 1).plus(-2, entry(3, 3, 1));
        return subspace(square.plus(0.5, other), other);
    }

    /** X₀₀ = 0, and only then X₁₁ = −2X₀₂ = 0. */
    private Subspace chain() {
        return subspace(entry(0, 0, 1), entry(1, 1, 1).plus(1, entry(0, 2, 1)));
    }

    private Rates.Decision follow(HomogeneousPath path) {
        Rates rates = new Rates();
        do {
            rates.add(path.alpha(), Spectrum.values(kernels, path.current().x()));
        } while (path.alpha() > 1.01 * LOWEST && path.advance(LOWEST));
        return rates.decide(layout, true).orElseThrow();
    }

    @Test
    void everyPointSatisfiesTheEquationsAndIsNearlyCentral() {
        Subspace subspace = chain();
        HomogeneousPath path = new HomogeneousPath(subspace);
        while (path.alpha() > 1e-6) {
            double before = path.alpha();
            assertThat(path.advance(LOWEST)).isTrue();
            Pair at = path.current();
            assertThat(path.alpha()).isLessThan(before);
            assertThat(Vectors.norm(subspace.apply(at.x().copy().shift(-path.alpha()))))
                    .isLessThan(1e-3 * path.alpha());
            Blocks product = at.z().compress(kernels, at.x().root(kernels).orElseThrow());
            for (double value : Spectrum.values(kernels, product)) {
                assertThat(value / path.alpha()).isBetween(0.5, 2.0);
            }
        }
    }

    @Test
    void theTangentMeetsAnInteriorPointOfAThinSet() {
        Subspace subspace = subspace(entry(0, 0, 1).plus(-1e-6, entry(1, 1, 1)));
        HomogeneousPath path = new HomogeneousPath(subspace);
        while (path.extrapolate(Side.PRIMAL).isEmpty()) {
            assertThat(path.alpha()).isGreaterThan(10 * LOWEST);
            assertThat(path.advance(LOWEST)).isTrue();
        }
        Blocks x = path.extrapolate(Side.PRIMAL).orElseThrow().x();
        assertThat(x.exceeds(kernels, 1e-8)).isTrue();
        assertThat(Vectors.norm(subspace.apply(x))).isLessThan(1e-15);
    }

    @Test
    void itNeverMeetsOneOfAFlatSet() {
        HomogeneousPath path = new HomogeneousPath(flat());
        while (path.alpha() > 1.01 * LOWEST && path.advance(LOWEST)) {
            assertThat(path.extrapolate(Side.PRIMAL)).isEmpty();
        }
        assertThat(path.alpha()).isLessThan(1e-8);
    }

    @Test
    void ratesBetweenZeroAndOneShowThatAnotherStepFollows() {
        Rates.Decision once = follow(new HomogeneousPath(flat()));
        Rates.Decision twice = follow(new HomogeneousPath(chain()));
        assertThat(once.exposed()).containsExactly(true, false, false, false);
        assertThat(once.between()).isFalse();
        assertThat(twice.exposed()).containsExactly(true, false, false, false);
        assertThat(twice.between()).isTrue();
    }

    @Test
    void thePolishFindsTheExposingVectorToRoundingLevel() {
        Subspace subspace = flat();
        HomogeneousPath path = new HomogeneousPath(subspace);
        Polish polish = new Polish(subspace, Side.PRIMAL, follow(path));
        Polish.Iterate polished = polish.run(polish.start(path.current()), path.alpha(), true, () -> {});
        double[] y = polished.pair().y();
        assertThat(polish.isPositive(polished) && polish.isInterior(polished)).isTrue();
        assertThat(y[1] / y[0]).isCloseTo(-0.5, within(1e-13));
    }

    @Test
    void bothProjectionsSplitTheIdentityOrthogonally() {
        Subspace subspace = flat();
        for (Optional<Pair> split :
                List.of(Nearest.toIdentity(subspace), Nearest.to(subspace, Blocks.identity(layout)))) {
            Pair pair = split.orElseThrow();
            assertThat(pair.x().dot(pair.z())).isCloseTo(0, within(1e-14));
            assertThat(pair.x().copy().add(1, pair.z()).shift(-1).norm()).isLessThan(1e-14);
        }
    }
}
