package org.facialreduction.conformance;

import static org.facialreduction.conformance.Reference.assertClose;
import static org.facialreduction.conformance.Reference.norm;
import static org.facialreduction.conformance.Reference.product;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.facialreduction.conformance.Sample.Kind;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Matrix;

/** Products and Gram products. */
interface ProductContract extends BackendUnderTest {
    /** The product overwrites its result, with either operand transposed or not. */
    @Property
    default void productIsAccurateInEveryForm(
            @ForAll(supplier = Samples.class) Sample sample, @ForAll @IntRange(max = 40) int width) {
        Matrix a = sample.matrix();
        Matrix b = sample.partner(a.columns(), width);
        Matrix expected = product(a, b);
        for (Form formOfA : Form.values()) {
            for (Form formOfB : Form.values()) {
                Matrix result = stale(a.rows(), width);
                Matrix left = formOfA == Form.PLAIN ? a : a.transpose();
                Matrix right = formOfB == Form.PLAIN ? b : b.transpose();
                backend().multiply(left, formOfA, right, formOfB, result);
                assertClose(formOfA + " A times " + formOfB + " B", result, expected, norm(a) * norm(b));
            }
        }
    }

    /** AᵀA overwrites its result, and its two triangles are equal. */
    @Property
    default void gramProductIsAccurateAndExactlySymmetric(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.matrix();
        Matrix result = stale(a.columns(), a.columns());
        backend().gram(a, result);
        assertClose("AᵀA", result, product(a.transpose(), a), norm(a) * norm(a) * Math.sqrt(a.rows()));
        assertClose("the symmetry of AᵀA", result, result.transpose(), 0);
    }

    /** A product that is known to be symmetric is exactly so, in every form. */
    @Property
    default void symmetricProductIsAccurateAndExactlySymmetric(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.matrix();
        Matrix b = product(sample.positiveDefinite(), a);
        Matrix expected = product(a.transpose(), b);
        for (Form formOfA : Form.values()) {
            for (Form formOfB : Form.values()) {
                Matrix result = stale(a.columns(), a.columns());
                Matrix left = formOfA == Form.PLAIN ? a.transpose() : a;
                backend().multiplySymmetric(left, formOfA, formOfB == Form.PLAIN ? b : b.transpose(), formOfB, result);
                assertClose("AᵀSA", result, expected, norm(a) * norm(a) * norm(sample.positiveDefinite()));
                assertClose("the symmetry of AᵀSA", result, result.transpose(), 0);
            }
        }
    }

    /** Sizes at which backends use a product's structure: a triangular operand, or one operand twice. */
    @Example
    default void structuredProductsAreAccurate() {
        Sample sample = new Sample(Kind.GAUSSIAN, 230, 200, 0, 1);
        symmetricProductIsAccurateAndExactlySymmetric(sample);
        Matrix a = sample.matrix();
        Matrix gram = stale(a.rows(), a.rows());
        backend().multiplySymmetric(a, Form.PLAIN, a, Form.TRANSPOSED, gram);
        assertClose("AAᵀ", gram, product(a, a.transpose()), norm(a) * norm(a));
        Matrix lower = backend().cholesky(sample.positiveDefinite()).orElseThrow();
        for (Form form : Form.values()) {
            Matrix triangle = form == Form.PLAIN ? lower : lower.transpose();
            Matrix result = stale(a.rows(), a.columns());
            backend().multiply(lower, form, a, Form.PLAIN, result);
            assertClose(form + " L times A", result, product(triangle, a), norm(lower) * norm(a));
            result = stale(a.columns(), a.rows());
            backend().multiply(a.transpose(), Form.PLAIN, lower, form, result);
            assertClose("Aᵀ times " + form + " L", result, product(a.transpose(), triangle), norm(lower) * norm(a));
        }
    }

    /** Sizes at which backends turn to tiles and threads. */
    @Example
    default void largeProductsAreAccurate() {
        int[][] shapes = {
            {2100, 20, 30}, {30, 2100, 20}, {20, 30, 2100}, {1030, 1040, 2}, {1030, 2, 1040}, {2, 1030, 1040}
        };
        for (int[] shape : shapes) {
            productIsAccurateInEveryForm(new Sample(Kind.GAUSSIAN, shape[0], shape[1], 0, 1), shape[2]);
        }
        gramProductIsAccurateAndExactlySymmetric(new Sample(Kind.GAUSSIAN, 2100, 70, 0, 1));
    }

    /** Returns a result that shows it if it is added to instead of overwritten. */
    private static Matrix stale(int rows, int columns) {
        Matrix result = Matrix.zeros(rows, columns);
        Arrays.fill(result.data(), Double.NaN);
        return result;
    }
}
