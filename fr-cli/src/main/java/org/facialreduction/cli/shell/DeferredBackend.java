package org.facialreduction.cli.shell;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.facialreduction.api.Problem;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A backend that loads on another thread, while the input is read and sieved. Its first use waits for it. */
public final class DeferredBackend implements Backend, AutoCloseable {
    /** A file of more bytes than this nearly always holds a problem that repays a native library. */
    private static final long SMALL_FILE = 1 << 13;

    private final Console console;
    private final AtomicLong longestWait = new AtomicLong();
    private volatile @Nullable Background<Backend> loading;
    private volatile @Nullable Backend loaded;

    /** Leaves the choice to {@link #suit}. */
    public DeferredBackend(Console console) {
        this.console = console;
    }

    /** Starts loading the backend of this id, or the preferred one. */
    public DeferredBackend(Optional<String> id, Console console) {
        this(console);
        start(() -> Installed.load(id, console));
    }

    /** Does the same, unless the input may be a tiny problem. Then the choice waits for {@link #suit}. */
    public DeferredBackend(Optional<String> id, Console console, Input input) {
        this(console);
        if (id.isPresent() || input.path().toFile().length() > SMALL_FILE) {
            start(() -> Installed.load(id, console));
        }
    }

    /** Starts loading the backend that suits a problem, unless one has been chosen, and takes its fingerprint meanwhile. */
    public Backend suit(Problem problem) {
        start(() -> Installed.loadFor(problem, console));
        Background.start("fingerprint", problem::fingerprint);
        return this;
    }

    private synchronized Background<Backend> start(Supplier<Backend> choice) {
        Background<Backend> started = loading;
        if (started == null) {
            started = Background.start("backend", () -> {
                Backend backend = choice.get();
                backend.eigenvalues(Matrix.identity(2)); // a library's first call sets up much that the others use
                return backend;
            });
            loading = started;
        }
        return started;
    }

    /** Returns how long the work was held up by the loading, which counts as start-up. */
    public long nanosecondsWaited() {
        return longestWait.get();
    }

    /** Waits for the loading to end: a process that exits while a native library initialises may crash. */
    @Override
    public void close() {
        Background<Backend> started = loading;
        if (started != null) {
            started.finish();
        }
    }

    /** Waits for the backend itself. */
    public Backend loaded() {
        Backend backend = loaded;
        if (backend == null) {
            long start = System.nanoTime();
            backend = start(() -> Installed.load(Optional.empty(), console)).await();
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
    public void multiplySymmetric(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        loaded().multiplySymmetric(a, formOfA, b, formOfB, result);
    }

    @Override
    public boolean factorInPlace(Matrix a) {
        return loaded().factorInPlace(a);
    }

    @Override
    public void invertFactored(Matrix factored, Matrix result) {
        loaded().invertFactored(factored, result);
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
    public Eigen positiveEigen(Matrix a) {
        return loaded().positiveEigen(a);
    }

    @Override
    public Svd svd(Matrix a) {
        return loaded().svd(a);
    }
}
