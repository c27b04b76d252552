package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.facialreduction.spi.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Faulty backends fail the kit, and fail it for the right reason. */
class TeethTest {
    @Test
    void singlePrecisionFailsEveryOperation() {
        assertThat(failures(SinglePrecision.class))
                .contains(
                        "productIsAccurateInEveryForm",
                        "gramProductIsAccurateAndExactlySymmetric",
                        "choleskyIsBackwardStable",
                        "choleskyErrorIsBoundedEntrywise",
                        "triangularSolveIsBackwardStable",
                        "qrIsBackwardStableAtAnyRank",
                        "eigendecompositionIsBackwardStableAndDescends",
                        "svdIsBackwardStableAndDescends");
    }

    @Test
    void unsortedEigenvaluesFailTheOrderingAlone() {
        assertThat(failures(Unsorted.class))
                .containsExactlyInAnyOrder(
                        "eigendecompositionIsBackwardStableAndDescends",
                        "largeDecompositionsAreBackwardStable",
                        "positiveEigenpairsGiveThePositivePart");
    }

    @Test
    void factorisingInPlaceFails() {
        assertThat(failures(InPlace.class)).contains("argumentsAreNeitherChangedNorShared");
    }

    @Test
    void errorsThatAreSmallOnlyBesideTheNormFailTheLawsOfRounding() {
        assertThat(failures(FixedPoint.class))
                .contains(
                        "productErrorIsBoundedEntrywise",
                        "gramErrorIsBoundedEntrywise",
                        "productOfSmallIntegersIsExact")
                .doesNotContain("productIsAccurateInEveryForm", "gramProductIsAccurateAndExactlySymmetric");
    }

    /** Runs the SPI's contract, and returns the names of the properties that fail. */
    private static List<String> failures(Class<? extends BackendConformance> kit) {
        DiscoverySelector[] properties = Stream.of(
                        ProductContract.class,
                        FactorisationContract.class,
                        SpectralContract.class,
                        RoundingContract.class,
                        CallingContract.class)
                .flatMap(group -> Arrays.stream(group.getMethods()))
                .filter(method -> method.isDefault())
                .map(method -> selectMethod(kit, method))
                .toArray(DiscoverySelector[]::new);
        return EngineTestKit.engine("jqwik")
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .configurationParameter("jqwik.database", "")
                .selectors(properties)
                .execute()
                .testEvents()
                .failed()
                .stream()
                .map(event ->
                        ((MethodSource) event.getTestDescriptor().getSource().orElseThrow()).getMethodName())
                .toList();
    }

    static class SinglePrecision extends BackendConformance {
        SinglePrecision() {
            super(new Delegate() {
                @Override
                void spoil(double[] values) {
                    // Keeps a float's 24 bits but a double's range, so that only the precision is at fault.
                    Arrays.setAll(
                            values, k -> Double.longBitsToDouble(Double.doubleToLongBits(values[k]) & -(1L << 29)));
                }
            });
        }
    }

    static class FixedPoint extends BackendConformance {
        FixedPoint() {
            super(new Delegate() {
                @Override
                public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
                    super.multiply(a, formOfA, b, formOfB, result);
                    roundBesideTheLargest(result.data());
                }

                @Override
                public void gram(Matrix a, Matrix result) {
                    super.gram(a, result);
                    roundBesideTheLargest(result.data());
                }
            });
        }

        private static void roundBesideTheLargest(double[] values) {
            double large = 2 * Arrays.stream(values).map(Math::abs).max().orElse(0);
            Arrays.setAll(values, k -> (values[k] + large) - large);
        }
    }

    static class Unsorted extends BackendConformance {
        Unsorted() {
            super(new Delegate() {
                @Override
                public Eigen eigen(Matrix a) {
                    Eigen sorted = super.eigen(a);
                    int n = a.rows();
                    Eigen rotated = new Eigen(new double[n], Matrix.zeros(n, n));
                    for (int j = 0; j < n; j++) {
                        int from = (j + 1) % n;
                        rotated.values()[j] = sorted.values()[from];
                        System.arraycopy(
                                sorted.vectors().data(),
                                from * n,
                                rotated.vectors().data(),
                                j * n,
                                n);
                    }
                    return rotated;
                }
            });
        }
    }

    static class InPlace extends BackendConformance {
        InPlace() {
            super(new Delegate() {
                @Override
                public Qr qr(Matrix a) {
                    Qr qr = super.qr(a);
                    System.arraycopy(qr.q().data(), 0, a.data(), 0, a.data().length);
                    return new Qr(a, qr.r());
                }
            });
        }
    }
}
