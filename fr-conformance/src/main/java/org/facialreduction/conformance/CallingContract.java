package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.facialreduction.conformance.Reference.assertClose;
import static org.facialreduction.conformance.Reference.column;
import static org.facialreduction.conformance.Reference.norm;
import static org.facialreduction.conformance.Reference.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.facialreduction.conformance.Sample.Kind;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Backend.Eigen;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Backend.Qr;
import org.facialreduction.spi.Backend.Svd;
import org.facialreduction.spi.Matrix;

/** What all operations have in common: arguments, bad input, threads and interruption. */
interface CallingContract extends BackendUnderTest {
    /** No call changes an argument, or returns memory that an argument or another result has. */
    @Property(tries = 30)
    default void argumentsAreNeitherChangedNorShared(@ForAll(supplier = Samples.class) Sample sample) {
        Matrix a = sample.shaped(sample.rows() + 1, sample.columns()).positiveDefinite();
        Matrix lower = backend().cholesky(a.copy()).orElseThrow();
        double[] entriesOfA = a.data().clone();
        double[] entriesOfLower = lower.data().clone();
        List<double[]> results = everything(a, lower);
        List<double[]> kept = results.stream().map(double[]::clone).toList();
        for (double[] later : everything(a, lower)) {
            Arrays.fill(later, Double.NaN);
        }
        assertThat(a.data()).as("the argument").isEqualTo(entriesOfA);
        assertThat(lower.data()).as("the triangular argument").isEqualTo(entriesOfLower);
        assertThat(results.toArray()).as("earlier results").isEqualTo(kept.toArray());
    }

    /** Each misfit throws {@link IllegalArgumentException}. */
    @Example
    default void shapesThatDoNotFitAreRefused() {
        Backend backend = backend();
        Matrix wide = Matrix.zeros(2, 3);
        List<Runnable> calls = List.of(
                () -> backend.multiply(wide, Form.PLAIN, wide, Form.PLAIN, Matrix.zeros(2, 3)),
                () -> backend.multiply(wide, Form.PLAIN, wide, Form.TRANSPOSED, Matrix.zeros(3, 3)),
                () -> backend.gram(wide, Matrix.zeros(2, 2)),
                () -> backend.cholesky(wide),
                () -> backend.solveTriangular(wide, Form.PLAIN, wide),
                () -> backend.solveTriangular(Matrix.identity(3), Form.PLAIN, wide),
                () -> backend.qr(wide),
                () -> backend.eigen(wide),
                () -> backend.eigenvalues(wide));
        for (Runnable call : calls) {
            assertThatThrownBy(call::run, "call %d", calls.indexOf(call)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    /** Every operation answers at orders 0 and 1. */
    @Example
    default void emptyAndSingleEntryMatricesAreValid() {
        assertThat(everything(Matrix.zeros(0, 0), Matrix.zeros(0, 0))).allMatch(result -> result.length == 0);
        Matrix four = Matrix.wrap(1, 1, new double[] {4});
        double[] magnitudes = everything(four, Matrix.wrap(1, 1, new double[] {2})).stream()
                .mapToDouble(result -> Math.abs(result[0]))
                .toArray();
        assertClose(
                "the results for [4]",
                column(magnitudes),
                column(new double[] {16, 16, 2, 2, 2, 1, 4, 4, 1, 4, 1, 4, 1}),
                1);
    }

    /** Each factorisation refuses a NaN or an infinity, wherever it stands. */
    @Property(tries = 20)
    default void nonFiniteInputFailsAndNeverHangs(
            @ForAll(supplier = Samples.class) Sample sample, @ForAll @IntRange(max = 99) int place) {
        Backend backend = backend();
        int n = sample.rows() + 1;
        for (double poison : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            Matrix a = sample.shaped(n, n).positiveDefinite();
            a.set(place % n, place / 10 % n, poison);
            a.set(place / 10 % n, place % n, poison);
            Runnable calls = () -> {
                assertThat(backend.cholesky(a)).as("factor with %s", poison).isEmpty();
                assertThatThrownBy(() -> backend.qr(a)).isInstanceOf(ArithmeticException.class);
                assertThatThrownBy(() -> backend.eigen(a)).isInstanceOf(ArithmeticException.class);
                assertThatThrownBy(() -> backend.eigenvalues(a)).isInstanceOf(ArithmeticException.class);
                assertThatThrownBy(() -> backend.svd(a)).isInstanceOf(ArithmeticException.class);
            };
            finish(onNewThread(calls));
        }
    }

    /** Concurrent calls give what each gives alone. */
    @Example
    default void oneInstanceServesManyThreads() {
        List<CompletableFuture<Void>> threads = new ArrayList<>();
        for (int thread = 0; thread < 4; thread++) {
            Sample sample = new Sample(Kind.GAUSSIAN, 28 + 5 * thread, 100, 0, thread);
            Matrix a = sample.positiveDefinite();
            Matrix lower = backend().cholesky(a).orElseThrow();
            List<double[]> alone = everything(a, lower);
            threads.add(onNewThread(() -> {
                for (int round = 0; round < 10; round++) {
                    assertSame(everything(a, lower), alone);
                }
            }));
        }
        threads.forEach(CallingContract::finish);
    }

    /** An interrupted thread gets the right results or a cancellation, and keeps its flag. */
    @Example
    default void anInterruptIsKeptAndSpoilsNothing() {
        Matrix a = new Sample(Kind.GAUSSIAN, 140, 300, 0, 1).positiveDefinite();
        Matrix lower = backend().cholesky(a).orElseThrow();
        List<double[]> undisturbed = everything(a, lower);
        finish(onNewThread(() -> {
            Thread.currentThread().interrupt();
            try {
                assertSame(everything(a, lower), undisturbed);
            } catch (CancellationException allowed) {
                // The contract lets a backend stop, provided that it keeps the flag.
            }
            assertThat(Thread.interrupted()).as("the interrupt flag").isTrue();
        }));
    }

    /** Returns every array that the operations give for a positive definite matrix and its factor. */
    private List<double[]> everything(Matrix a, Matrix lower) {
        Backend backend = backend();
        Matrix product = Matrix.zeros(a.rows(), a.rows());
        backend.multiply(a, Form.PLAIN, a, Form.TRANSPOSED, product);
        Matrix gram = Matrix.zeros(a.rows(), a.rows());
        backend.gram(a, gram);
        Qr qr = backend.qr(a);
        Eigen eigen = backend.eigen(a);
        Svd svd = backend.svd(a);
        return List.of(
                product.data(),
                gram.data(),
                backend.cholesky(a).orElseThrow().data(),
                backend.solveTriangular(lower, Form.PLAIN, a).data(),
                backend.solveTriangular(lower, Form.TRANSPOSED, a).data(),
                qr.q().data(),
                qr.r().data(),
                eigen.values(),
                eigen.vectors().data(),
                backend.eigenvalues(a),
                svd.u().data(),
                svd.values(),
                svd.v().data());
    }

    private static void assertSame(List<double[]> actual, List<double[]> expected) {
        for (int k = 0; k < expected.size(); k++) {
            Matrix wanted = column(expected.get(k));
            assertClose("result " + k, column(actual.get(k)), wanted, Reference.REORDERING * norm(wanted));
        }
    }

    private static CompletableFuture<Void> onNewThread(Runnable task) {
        return CompletableFuture.runAsync(task, runnable -> {
            Thread thread = new Thread(runnable, "fr-conformance");
            thread.setDaemon(true);
            thread.start();
        });
    }

    private static void finish(CompletableFuture<Void> task) {
        task.orTimeout(2, TimeUnit.MINUTES).join();
    }
}
