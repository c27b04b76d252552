package org.facialreduction.core.face.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Spectrum;

/**
 * The rank decision. Each eigenvalue of the point behaves like α^s: s = 0 belongs to the face, s = 1 is exposed, and a
 * rate in between means that the singularity degree is above 1. An eigenvalue's size decides nothing.
 */
public final class Rates {
    /** Rates are read over at least this ratio of α. */
    private static final double WINDOW = 90;

    /** A guess, which an exact exposing vector has to bear out, is read over this ratio. */
    private static final double SHORT_WINDOW = 8;

    /** A rate within this of 0 or 1 has arrived there; the path's distance from the centre explains as much. */
    private static final double SLACK = 0.12;

    /** The fastest rate in between is 1/2 unless both sides degenerate, so one above this is still on its way. */
    private static final double FASTEST_BETWEEN = 0.65;

    /** With no rate in between, a decision is tried from this α on. */
    private static final double EARLY = 1e-4;

    /** Rates in between take until this α to part from the others. */
    private static final double LATE = 1e-7;

    /** From this α on, rates that have not settled never will before the noise. */
    private static final double LAST = 1e-9;

    private final List<Double> alphas = new ArrayList<>();
    private final List<double[]> spectra = new ArrayList<>();

    /**
     * A proposal, which the polish confirms or refutes.
     *
     * @param exposed by index, in the order of the exposing vector's {@link Spectrum}
     * @param between whether some rate is neither 0 nor 1
     * @param settled whether the exposed group stands clear, and so is all that one step can expose
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Decision(boolean[] exposed, boolean between, boolean settled) {}

    /** Records the point's eigenvalues, in the order of its {@link Spectrum}. */
    public void add(double alpha, double[] eigenvalues) {
        alphas.add(alpha);
        spectra.add(eigenvalues);
    }

    /**
     * Returns the directions that look exposed, once the rates can be trusted.
     *
     * @param last whether the path goes no further
     */
    public Optional<Decision> decide(Layout layout, boolean last) {
        double alpha = alphas.get(alphas.size() - 1);
        return read(layout, WINDOW)
                .filter(found -> last || alpha <= (!found.settled ? LAST : found.between ? LATE : EARLY));
    }

    /**
     * Returns the directions that look exposed over the last steps alone. That may pass, and so it
     * is not called settled.
     */
    public Optional<Decision> guess(Layout layout) {
        return read(layout, SHORT_WINDOW).map(found -> new Decision(found.exposed, found.between, false));
    }

    private Optional<Decision> read(Layout layout, double window) {
        int now = alphas.size() - 1;
        double alpha = alphas.get(now);
        int then = now;
        while (then > 0 && alphas.get(then) < window * alpha) {
            then--;
        }
        boolean[] exposed = new boolean[layout.degree()];
        boolean any = false;
        boolean between = false;
        boolean settled = true;
        for (int p = 0; p < layout.partCount(); p++) {
            int[] numbers = layout.valuesOf(p);
            int fast = 0;
            for (int i : numbers) {
                double rate = Math.log(spectra.get(now)[i] / spectra.get(then)[i]) / Math.log(alpha / alphas.get(then));
                if (rate > 1 - SLACK) {
                    exposed[p == layout.scalarPart() ? i : numbers[fast++]] = true;
                    any = true;
                } else {
                    between |= rate > SLACK;
                    settled &= rate < FASTEST_BETWEEN;
                }
            }
        }
        return any ? Optional.of(new Decision(exposed, between, settled)) : Optional.empty();
    }
}
