package org.facialreduction.cli.plot;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.facialreduction.api.SolveStep;
import org.facialreduction.cli.plot.Svg.Anchor;

/** Draws a solve against the iteration: the two objectives on the left, and the three errors on the right. */
public final class ConvergencePlot {
    private static final int PANEL_WIDTH = 460;
    private static final int LEFT = 92;
    private static final int RIGHT = 24;
    private static final int TOP = 104;
    private static final int BOTTOM = 400;
    private static final String PRIMAL = "#0072b2";
    private static final String DUAL = "#d55e00";
    private static final String GAP = "#009e73";

    /** An error below round-off is drawn there. */
    private static final double LEAST_ERROR = 1e-16;

    private final Svg svg;
    private final List<SolveStep> steps;

    private record Series(String label, String colour, ToDoubleFunction<SolveStep> value) {}

    /** The range of an axis, as whole multiples of a round step. */
    private record Ticks(BigDecimal step, long first, long last) {
        static Ticks covering(double low, double high, double leastStep) {
            double rough = Math.max((high - low) / 6, leastStep);
            int exponent = (int) Math.floor(Math.log10(rough));
            double lead = rough / Math.pow(10, exponent);
            BigDecimal step = BigDecimal.valueOf(lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10, -exponent);
            long first = (long) Math.floor(low / step.doubleValue());
            return new Ticks(step, first, Math.max(first + 1, (long) Math.ceil(high / step.doubleValue())));
        }

        double value(long tick) {
            return step.multiply(BigDecimal.valueOf(tick)).doubleValue();
        }

        /** A value beyond the range stays at its edge. */
        double pixel(double value, double start, double end) {
            double share = (value / step.doubleValue() - first) / (last - first);
            return start + (end - start) * Math.max(0, Math.min(1, share));
        }
    }

    private ConvergencePlot(Svg svg, List<SolveStep> steps) {
        this.svg = svg;
        this.steps = steps;
    }

    /**
     * Returns the picture as an SVG document.
     *
     * @param title any text, such as a file's name
     * @param outcome one line on what the run found
     * @param steps all iterates of the run, in order; there may be none
     */
    public static String draw(String title, String outcome, List<SolveStep> steps) {
        List<SolveStep> finite = steps.stream()
                .filter(s -> Double.isFinite(
                        s.primalObjective() + s.dualObjective() + s.primalError() + s.dualError() + s.gap()))
                .toList();
        Svg svg = new Svg(2 * PANEL_WIDTH, finite.isEmpty() ? TOP : BOTTOM + 52, title);
        svg.heading(title, outcome);
        if (finite.isEmpty()) {
            svg.text(
                    Svg.MARGIN,
                    74,
                    13,
                    Svg.INK,
                    Anchor.START,
                    "The solver took no steps, so there is nothing to draw.");
        } else {
            ConvergencePlot plot = new ConvergencePlot(svg, finite);
            plot.drawObjectives();
            plot.drawErrors();
        }
        return svg.finish();
    }

    /** The first iterates are often vast, so the range is that of the later two thirds. */
    private void drawObjectives() {
        double[] later = steps.stream()
                .skip(steps.size() / 3)
                .flatMapToDouble(s -> Arrays.stream(new double[] {s.primalObjective(), s.dualObjective()}))
                .sorted()
                .toArray();
        double low = later[0];
        double high = later[later.length - 1];
        drawPanel(
                0,
                "objective",
                Ticks.covering(low, high, 1e-5 * Math.max(1e-5, Math.max(-low, high))),
                value -> Float.toString((float) value).replace('E', 'e').replaceFirst("\\.0(?=e|$)", ""),
                List.of(
                        new Series("primal", PRIMAL, SolveStep::primalObjective),
                        new Series("dual", DUAL, SolveStep::dualObjective)));
    }

    private void drawErrors() {
        List<Series> errors = List.of(
                new Series("primal", PRIMAL, s -> decades(s.primalError())),
                new Series("dual", DUAL, s -> decades(s.dualError())),
                new Series("gap", GAP, s -> decades(s.gap())));
        double[] all = errors.stream()
                .flatMapToDouble(series -> steps.stream().mapToDouble(series.value))
                .sorted()
                .toArray();
        drawPanel(
                PANEL_WIDTH,
                "relative error",
                Ticks.covering(all[0], all[all.length - 1], 1),
                decade -> decade == 0 ? "1" : "1e" + Math.round(decade),
                errors);
    }

    private static double decades(double error) {
        return Math.log10(Math.max(Math.abs(error), LEAST_ERROR));
    }

    private void drawPanel(int x, String name, Ticks vertical, DoubleFunction<String> label, List<Series> curves) {
        int left = x + LEFT;
        int right = x + PANEL_WIDTH - RIGHT;
        Ticks horizontal = Ticks.covering(0, steps.get(steps.size() - 1).iteration(), 1);
        for (long tick = horizontal.first; tick <= horizontal.last; tick++) {
            double at = horizontal.pixel(horizontal.value(tick), left, right);
            svg.line(at, TOP, at, BOTTOM, tick == horizontal.first ? Svg.FAINT_INK : Svg.GRID, 1);
            svg.text(at, BOTTOM + 16, 11, Svg.FAINT_INK, Anchor.MIDDLE, "" + Math.round(horizontal.value(tick)));
        }
        for (long tick = vertical.first; tick <= vertical.last; tick++) {
            double at = vertical.pixel(vertical.value(tick), BOTTOM, TOP);
            svg.line(left, at, right, at, tick == vertical.first ? Svg.FAINT_INK : Svg.GRID, 1);
            svg.text(left - 6, at + 4, 11, Svg.FAINT_INK, Anchor.END, label.apply(vertical.value(tick)));
        }
        svg.text((left + right) / 2.0, BOTTOM + 36, 13, Svg.INK, Anchor.MIDDLE, "iteration");
        svg.verticalText(x + 24, (TOP + BOTTOM) / 2.0, 12, name);
        double[] xs = steps.stream()
                .mapToDouble(s -> horizontal.pixel(s.iteration(), left, right))
                .toArray();
        double legend = left;
        for (Series series : curves) {
            double[] ys = steps.stream()
                    .mapToDouble(s -> vertical.pixel(series.value.applyAsDouble(s), BOTTOM, TOP))
                    .toArray();
            svg.curve(xs, ys, series.colour, 2);
            svg.line(legend, TOP - 18, legend + 22, TOP - 18, series.colour, 3);
            svg.text(legend + 28, TOP - 14, 12, Svg.INK, Anchor.START, series.label);
            legend += 90;
        }
    }
}
