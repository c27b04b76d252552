package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.facialreduction.conformance.Sample.Kind;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;
import org.facialreduction.spi.Matrix;
import org.junit.jupiter.api.Test;

/** What {@link Backend#guarded} makes of a library that breaks down. */
class GuardTest {
    private static final Sample ONES = new Sample(Kind.ONES, 9, 6, 0, 1);

    /** Breaks down on equal neighbouring entries: the eigenvalues loudly, and the SVD silently. */
    private static final class Brittle extends Delegate {
        @Override
        public Eigen eigen(Matrix a) {
            if (a.get(0, 0) == a.get(1, 0)) {
                throw new ArithmeticException("no convergence");
            }
            return super.eigen(a);
        }

        @Override
        public Svd svd(Matrix a) {
            Svd svd = super.svd(a);
            if (a.get(0, 0) == a.get(1, 0)) {
                svd.u().set(0, 1, 2);
            }
            return svd;
        }
    }

    @Test
    void aBreakdownIsMendedByRotation() {
        Backend guarded = Backend.guarded(new Brittle());
        SpectralContract contract = () -> guarded;
        contract.eigendecompositionIsBackwardStableAndDescends(ONES);
        contract.svdIsBackwardStableAndDescends(ONES);
    }

    @Test
    void aSecondBreakdownIsReported() {
        Backend guarded = Backend.guarded(new Brittle());
        assertThatThrownBy(() -> guarded.eigen(Matrix.zeros(3, 3))).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> guarded.svd(Matrix.zeros(3, 3))).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void theEndsOfTheRangeNeitherHangNorMislead() {
        for (BackendProvider provider : Backends.providers()) {
            SpectralContract contract = provider::load;
            for (int decade : List.of(-290, 290)) {
                contract.eigendecompositionIsBackwardStableAndDescends(new Sample(Kind.GAUSSIAN, 9, 9, decade, 1));
                contract.svdIsBackwardStableAndDescends(new Sample(Kind.GAUSSIAN, 9, 6, decade, 1));
            }
            Matrix overflowing = Matrix.wrap(3, 3, new double[] {1e-300, 0, 1e300, 0, 1, 0, 1e300, 0, 1});
            assertThat(provider.load().cholesky(overflowing)).as(provider.id()).isEmpty();
        }
    }
}
