package org.facialreduction.cli;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A backend that loads on another thread, while the input is read and sieved. Its first use waits for it. */
final class DeferredBackend implements Backend, AutoCloseable {
    private final Background<Backend> loading;
    private final AtomicLong longestWait = new AtomicLong();
    private volatile @Nullable Backend loaded;

    /** Starts loading the backend of this id, or the preferred one. */
    DeferredBackend(Optional<String> id, Console console) {
        loading = Background.start("backend", () -> {
            Backend backend = Installed.load(id, console);
            backend.eigenvalues(Matrix.identity(2)); // a library's first call sets up much that the others use
            return backend;
        });
    }

    /** Returns how long the work was held up by the loading, which counts as start-up. */
    long nanosecondsWaited() {
        return longestWait.get();
    }

    /** Waits for the loading to end: a process that exits while a native library initialises may crash. */
    @Override
    public void close() {
        loading.finish();
    }

    /** Waits for the backend itself. */
    Backend loaded() {
        Backend backend = loaded;
        if (backend == null) {
            long start = System.nanoTime();
            backend = loading.await();
            longestWait.accumulateAndGet(System.nanoTime() - start, Math::max);
            loaded = backend;
        }
        return backend;
    }

    @Override
    public String id() {
        return loaded().id();
    }

    @Override
    public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        loaded().multiply(a, formOfA, b, formOfB, result);
    }

    @Override
    public void gram(Matrix a, Matrix result) {
        loaded().gram(a, result);
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        return loaded().cholesky(a);
    }

    @Override
    public boolean factorInPlace(Matrix a) {
        return loaded().factorInPlace(a);
    }

    @Override
    public Matrix solveTriangular(Matrix lower, Form form, Matrix b) {
        return loaded().solveTriangular(lower, form, b);
    }

    @Override
    public Qr qr(Matrix a) {
        return loaded().qr(a);
    }

    @Override
    public Eigen eigen(Matrix a) {
        return loaded().eigen(a);
    }

    @Override
    public double[] eigenvalues(Matrix a) {
        return loaded().eigenvalues(a);
    }

    @Override
    public Svd svd(Matrix a) {
        return loaded().svd(a);
    }
}
