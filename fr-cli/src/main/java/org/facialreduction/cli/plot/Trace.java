package org.facialreduction.cli.plot;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.PathStep;

/**
 * The steps of one path, read as curves: curve k is the k-th largest eigenvalue against α.
 *
 * @param steps at least one, all with the same number of eigenvalues
 */
record Trace(List<PathStep> steps) {
    /** A rate is the slope over the last so many decades of α: enough to average out a poorly centred point. */
    private static final double WINDOW = 2;

    /** A path that covers fewer decades than this has not settled on its rates. */
    private static final double SETTLED = 3;

    /** Splits a run's steps into its paths. */
    static List<Trace> of(List<PathStep> run) {
        List<Trace> traces = new ArrayList<>();
        int start = 0;
        for (int k = 1; k <= run.size(); k++) {
            if (k == run.size() || !onOnePath(run.get(k - 1), run.get(k))) {
                traces.add(new Trace(List.copyOf(run.subList(start, k))));
                start = k;
            }
        }
        return traces;
    }

    private static boolean onOnePath(PathStep a, PathStep b) {
        return a.side() == b.side()
                && a.pass() == b.pass()
                && a.eigenvalues().size() == b.eigenvalues().size();
    }

    PathStep last() {
        return steps.get(steps.size() - 1);
    }

    int order() {
        return last().eigenvalues().size();
    }

    double[] logAlphas() {
        return steps.stream().mapToDouble(step -> Math.log10(step.alpha())).toArray();
    }

    /** Returns a curve. An eigenvalue that rounding has made non-positive keeps its size; a zero is drawn at α. */
    double[] logEigenvalues(int curve) {
        return steps.stream()
                .mapToDouble(step -> {
                    double size = Math.abs(step.eigenvalues().get(curve));
                    return Math.log10(size > 0 && Double.isFinite(size) ? size : step.alpha());
                })
                .toArray();
    }

    Rate rate(int curve) {
        double[] x = logAlphas();
        int end = x.length - 1;
        if (x[0] - x[end] < SETTLED) {
            return Rate.UNSETTLED;
        }
        int start = end;
        while (x[start] - x[end] < WINDOW) {
            start--;
        }
        double[] y = logEigenvalues(curve);
        return Rate.of((y[start] - y[end]) / (x[start] - x[end]));
    }
}
