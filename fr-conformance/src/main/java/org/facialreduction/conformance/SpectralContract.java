package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.conformance.Reference.assertClose;
import static org.facialreduction.conformance.Reference.assertDescending;
import static org.facialreduction.conformance.Reference.assertOrthonormal;
import static org.facialreduction.conformance.Reference.column;
import static org.facialreduction.conformance.Reference.compose;
import static org.facialreduction.conformance.Reference.norm;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.conformance.Sample.Kind;
import org.facialreduction.spi.Backend.Eigen;
import org.facialreduction.spi.Backend.Svd;
import org.facialreduction.spi.Matrix;

/** Eigenvalues and singular values. */
interface SpectralContract extends BackendUnderTest {
    /** Q is orthogonal, QΛQᵀ = A up to rounding, and the eigenvalues alone are the same. */
    @Property(tries = 300)
    default void eigendecompositionIsBackwardStableAndDescends(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.symmetric();
        int n = a.rows();
        Eigen eigen = backend().eigen(a);
        assertDescending("eigenvalues", eigen.values(), n);
        assertOrthonormal("the eigenvectors", eigen.vectors(), n, n);
        assertClose("QΛQᵀ", compose(eigen.vectors(), eigen.values(), eigen.vectors()), a, norm(a));

        double[] alone = backend().eigenvalues(a);
        assertDescending("eigenvalues alone", alone, n);
        assertClose("the eigenvalues alone", column(alone), column(eigen.values()), norm(a));
    }

    /** They give the same positive part as all the pairs do. */
    @Property(tries = 100)
    default void positiveEigenpairsGiveThePositivePart(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.symmetric();
        Eigen some = backend().positiveEigen(a);
        Eigen all = backend().eigen(a);
        double[] positive =
                Arrays.stream(all.values()).map(value -> Math.max(0, value)).toArray();
        assertDescending("eigenvalues", some.values(), some.vectors().columns());
        assertClose(
                "the positive part",
                compose(some.vectors(), some.values(), some.vectors()),
                compose(all.vectors(), positive, all.vectors()),
                norm(a));
    }

    /** U and V are orthonormal, Σ is nonnegative, and UΣVᵀ = A up to rounding. */
    @Property(tries = 300)
    default void svdIsBackwardStableAndDescends(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.matrix();
        int k = Math.min(a.rows(), a.columns());
        Svd svd = backend().svd(a);
        assertDescending("singular values", svd.values(), k);
        assertThat(Arrays.stream(svd.values())).as("singular values").allMatch(value -> value >= 0);
        assertOrthonormal("U", svd.u(), a.rows(), k);
        assertOrthonormal("V", svd.v(), a.columns(), k);
        assertClose("UΣVᵀ", compose(svd.u(), svd.values(), svd.v()), a, norm(a));
    }

    /** Large enough for blocked code, and for exact dependence to drive what is left of a matrix into underflow. */
    @Example
    default void largeDecompositionsAreBackwardStable() {
        for (Kind kind : List.of(Kind.GAUSSIAN, Kind.REPEATED, Kind.ONES)) {
            eigendecompositionIsBackwardStableAndDescends(new Sample(kind, 150, 150, 0, 1));
            positiveEigenpairsGiveThePositivePart(new Sample(kind, 150, 150, 0, 1));
            svdIsBackwardStableAndDescends(new Sample(kind, 170, 140, 0, 1));
        }
        eigendecompositionIsBackwardStableAndDescends(new Sample(Kind.REPEATED, 73, 73, -20, 3724040110L));
        svdIsBackwardStableAndDescends(new Sample(Kind.LOW_RANK, 8400, 30, 0, 1));
    }
}
