package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.conformance.Reference.assertClose;
import static org.facialreduction.conformance.Reference.assertLowerTriangular;
import static org.facialreduction.conformance.Reference.assertOrthonormal;
import static org.facialreduction.conformance.Reference.norm;
import static org.facialreduction.conformance.Reference.product;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.conformance.Sample.Kind;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Backend.Qr;
import org.facialreduction.spi.Matrix;

/** Cholesky factors, triangular solves and QR. */
interface FactorisationContract extends BackendUnderTest {
    /** L is lower triangular, and LLᵀ = A up to rounding. */
    @Property
    default void choleskyIsBackwardStable(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.positiveDefinite();
        Matrix lower = backend().cholesky(a).orElseThrow(() -> new AssertionError("a definite matrix was refused"));
        assertLowerTriangular("L", lower, a.rows());
        assertClose("LLᵀ", product(lower, lower.transpose()), a, norm(a));
    }

    /** An indefinite or a singular matrix has no factor. */
    @Property
    default void choleskyRefusesWhatIsNotDefinite(@ForAll(supplier = Samples.class) Sample sample) {
        int n = sample.rows() + 2;
        int i = Math.floorMod(sample.seed(), n - 1);
        Matrix a = sample.shaped(n, sample.columns()).positiveDefinite();

        Matrix indefinite = a.copy(); // a positive diagonal, and one negative minor of order 2
        double excessive = 1.001 * Math.sqrt(a.get(i, i)) * Math.sqrt(a.get(n - 1, n - 1));
        indefinite.set(i, n - 1, excessive);
        indefinite.set(n - 1, i, excessive);
        assertThat(backend().cholesky(indefinite))
                .as("factor of an indefinite matrix")
                .isEmpty();

        for (int k = 0; k < n; k++) {
            a.set(i + 1, k, 0);
            a.set(k, i + 1, 0);
        }
        assertThat(backend().cholesky(a))
                .as("factor of a matrix with a zero row")
                .isEmpty();
    }

    /** The factorisation in place reads the lower triangle alone, and leaves it as it was if it fails. */
    @Property
    default void factorInPlaceKeepsToTheLowerTriangle(@ForAll(supplier = Samples.class) Sample sample) {
        int n = sample.rows() + 1;
        Matrix a = sample.shaped(n, sample.columns()).positiveDefinite();
        Matrix factor = withAbove(a, Double.NaN);
        assertThat(backend().factorInPlace(factor))
                .as("a definite matrix factorises")
                .isTrue();
        Matrix lower = withAbove(factor, 0);
        assertClose("LLᵀ", product(lower, lower.transpose()), a, norm(a));
        a.set(n - 1, n - 1, -a.get(n - 1, n - 1));
        Matrix refused = a.copy();
        assertThat(backend().factorInPlace(refused))
                .as("an indefinite one does")
                .isFalse();
        assertClose("its lower triangle", withAbove(refused, 0), withAbove(a, 0), 0);
    }

    /** It refuses a NaN or an infinity anywhere in that triangle. */
    @Property
    default void factorInPlaceRefusesWhatIsNotFinite(@ForAll(supplier = Samples.class) Sample sample) {
        int n = sample.rows() + 1;
        int row = sample.columns() % n;
        for (double value : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            for (int column : new int[] {0, row / 2, row}) {
                Matrix a = sample.shaped(n, sample.columns()).positiveDefinite();
                a.set(row, column, value);
                assertThat(backend().factorInPlace(a))
                        .as("%s at (%d, %d)", value, row, column)
                        .isFalse();
            }
        }
    }

    /** The inverse from such a factor is one up to rounding, and reads that triangle alone. */
    @Property
    default void invertFactoredInverts(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.positiveDefinite();
        Matrix factor = a.copy();
        assertThat(backend().factorInPlace(factor))
                .as("a definite matrix factorises")
                .isTrue();
        Matrix inverse = Matrix.zeros(a.rows(), a.rows());
        backend().invertFactored(withAbove(factor, Double.NaN), inverse);
        assertClose("A times its inverse", product(a, inverse), Matrix.identity(a.rows()), norm(a) * norm(inverse));
        assertClose("its transpose", inverse.transpose(), inverse, 0);
    }

    private static Matrix withAbove(Matrix a, double value) {
        Matrix copy = a.copy();
        for (int j = 0; j < a.columns(); j++) {
            Arrays.fill(copy.data(), j * a.rows(), j * a.rows() + j, value);
        }
        return copy;
    }

    /** LX = B and LᵀX = B hold up to rounding. */
    @Property
    default void triangularSolveIsBackwardStable(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix lower = backend().cholesky(sample.positiveDefinite()).orElseThrow();
        Matrix b = sample.partner(lower.rows(), sample.columns());
        for (Form form : Form.values()) {
            Matrix x = backend().solveTriangular(lower, form, b);
            Matrix triangle = form == Form.PLAIN ? lower : lower.transpose();
            assertClose(form + " L times X", product(triangle, x), b, norm(lower) * norm(x));
        }
    }

    /** Q is orthonormal, R is upper triangular, and QR = A up to rounding. */
    @Property(tries = 300)
    default void qrIsBackwardStableAtAnyRank(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.tall();
        Qr qr = backend().qr(a);
        assertOrthonormal("Q", qr.q(), a.rows(), a.columns());
        assertLowerTriangular("Rᵀ", qr.r().transpose(), a.columns());
        assertClose("QR", product(qr.q(), qr.r()), a, norm(a));
    }

    /** Sizes at which backends turn to blocks and threads. */
    @Example
    default void largeFactorisationsAreBackwardStable() {
        choleskyIsBackwardStable(new Sample(Kind.GAUSSIAN, 510, 20, 0, 1));
        choleskyRefusesWhatIsNotDefinite(new Sample(Kind.GAUSSIAN, 510, 20, 0, 1));
        triangularSolveIsBackwardStable(new Sample(Kind.GRADED, 50, 1100, 0, 1));
        qrIsBackwardStableAtAnyRank(new Sample(Kind.SPARSE, 1800, 140, 0, 1));
        for (Kind kind : Kind.values()) {
            qrIsBackwardStableAtAnyRank(new Sample(kind, 300, 40, 0, 1));
        }
    }
}
