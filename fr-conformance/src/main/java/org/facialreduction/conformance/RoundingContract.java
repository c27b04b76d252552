package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.facialreduction.spi.Matrix;

/**
 * The laws of rounding on which proofs and long products rest. They bound each entry's error by that entry's own terms, which
 * sums in any order meet, and Strassen's method or a fixed point does not. Errors are measured exactly.
 */
interface RoundingContract extends BackendUnderTest {
    /** The error of an entry of AB is at most 2(k + 2)u times that entry of |A||B|, for k terms and u = 2⁻⁵³. */
    @Property(tries = 20, edgeCases = EdgeCasesMode.NONE)
    default void productErrorIsBoundedEntrywise(@ForAll long seed) {
        RoundingDraw draw = new RoundingDraw(seed);
        Matrix a = draw.graded(draw.size(), draw.size());
        Matrix b = draw.graded(a.columns(), draw.size());
        RoundingDraw.products(backend(), a, b).forEach(product -> draw.assertRounded(product, a, b));
    }

    /** The same holds for AᵀA. */
    @Property(tries = 20, edgeCases = EdgeCasesMode.NONE)
    default void gramErrorIsBoundedEntrywise(@ForAll long seed) {
        RoundingDraw draw = new RoundingDraw(seed);
        Matrix a = draw.graded(draw.size(), draw.size());
        Matrix gram = Matrix.zeros(a.columns(), a.columns());
        backend().gram(a, gram);
        draw.assertRounded(gram, a.transpose(), a);
    }

    /** A factor of order n has |A − LLᵀ| ≤ 2(n + 2)u |L||L|ᵀ, however near to singular A is. */
    @Property(tries = 20, edgeCases = EdgeCasesMode.NONE)
    default void choleskyErrorIsBoundedEntrywise(@ForAll long seed) {
        RoundingDraw draw = new RoundingDraw(seed);
        int n = draw.size();
        Matrix root = draw.graded(n, Math.min(n, draw.size()));
        Matrix singular = Reference.product(root, root.transpose());
        for (double shift : new double[] {1, 1e-8, 1e-14, 0}) {
            Matrix a = singular.copy();
            for (int i = 0; i < n; i++) {
                a.set(i, i, a.get(i, i) * (1 + shift));
            }
            Matrix l = a.copy();
            if (backend().factorInPlace(l)) {
                for (int j = 1; j < n; j++) {
                    Arrays.fill(l.data(), j * n, j * n + j, 0);
                }
                draw.assertRounded(a, l, l.transpose());
            } else {
                assertThat(shift).as("the margin of a matrix without a factor").isLessThan(1e-8);
            }
        }
    }

    /** A product of integers is exact if the sum of its terms' magnitudes is below 2⁵³. */
    @Property(tries = 20, edgeCases = EdgeCasesMode.NONE)
    default void productOfSmallIntegersIsExact(@ForAll long seed) {
        RoundingDraw draw = new RoundingDraw(seed);
        int terms = draw.size();
        int bits = (53 - (Integer.SIZE - Integer.numberOfLeadingZeros(terms))) / 2;
        Matrix a = draw.integers(draw.size(), terms, bits);
        Matrix b = draw.integers(terms, draw.size(), bits);
        Matrix exact = Reference.product(a, b);
        for (Matrix product : RoundingDraw.products(backend(), a, b)) {
            Reference.assertClose("a product of integers", product, exact, 0);
        }
    }
}
