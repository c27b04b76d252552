package org.facialreduction.core.face.stage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Options;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.spi.Backend;

/** What all the work on one problem shares: the backend, the listener and the clock. */
public final class Run {
    public final Deadline deadline;
    public final Kernels kernels;

    /** Whether a realignment has made no progress. The dear ones are not tried after that. */
    public boolean realignedInVain;

    private final Options options;

    private int passes;

    public Run(Backend backend, Options options) {
        deadline = new Deadline(options.timeLimit());
        kernels = new Kernels(backend, deadline);
        this.options = options;
    }

    private Run(Run whole, Options options) {
        deadline = whole.deadline;
        kernels = whole.kernels;
        this.options = options;
    }

    /** Returns a run on the same clock whose paths are not reported, for auxiliary problems. */
    public Run quiet() {
        return new Run(this, options.withListener(Options.defaults().listener()));
    }

    /** Throws if the thread is interrupted or the time is up. */
    public void checkpoint() {
        deadline.require(() -> Duration.ZERO);
    }

    /** The same, and also if a factorisation of these rows could not end in time. */
    public void beforeFactorising(Subspace subspace) {
        deadline.require(subspace::timeOfFactorisation);
    }

    /** Returns whether anyone listens to the paths. */
    public boolean isObserved() {
        return !options.listener().equals(Options.defaults().listener());
    }

    public void beginPass() {
        passes++;
    }

    /** Reports a point, by eigenvalues of which the last is that of the homogenising variable. */
    public void report(Side side, int iteration, double alpha, double[] eigenvalues) {
        double[] sorted = Arrays.copyOf(eigenvalues, eigenvalues.length - 1);
        Arrays.sort(sorted);
        List<Double> descending = new ArrayList<>(sorted.length);
        for (int i = sorted.length - 1; i >= 0; i--) {
            descending.add(sorted[i]);
        }
        options.listener().accept(new PathStep(side, passes, iteration, alpha, descending));
    }
}
