package org.facialreduction.cli.plot;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.facialreduction.api.PathStep;
import org.facialreduction.cli.plot.Svg.Anchor;

/** Draws the eigenvalues of a run against α, coloured by rate, with one panel for each path. */
public final class RatePlot {
    private static final int HEADER = 88;
    private static final int LEAST_WIDTH = 840;

    private RatePlot() {}

    /**
     * Returns the picture as an SVG document.
     *
     * @param title any text, such as a file's name
     * @param outcome one line on what the run found
     * @param steps all steps of the run, in order; there may be none
     * @param endsInside tells from a path's last step whether the path ended by finding an interior point
     */
    public static String draw(String title, String outcome, List<PathStep> steps, Predicate<PathStep> endsInside) {
        List<Panel> panels = Trace.of(steps).stream()
                .map(trace -> new Panel(trace, endsInside.test(trace.last())))
                .toList();
        if (panels.stream().anyMatch(Panel::hasSteps)) {
            panels = panels.stream().filter(Panel::hasSteps).toList();
        }
        int count = panels.size();
        int columns = count == 4 ? 2 : count > 9 ? 4 : Math.max(1, Math.min(3, count));
        int panelWidth = Math.max(340, LEAST_WIDTH / columns);
        int panelHeight = count == 1 ? 440 : 320;
        int rows = (count + columns - 1) / columns;

        Svg svg = new Svg(columns * panelWidth, HEADER + rows * panelHeight, title);
        svg.heading(title, outcome);
        if (panels.isEmpty()) {
            svg.text(
                    Svg.MARGIN,
                    74,
                    13,
                    Svg.INK,
                    Anchor.START,
                    "There are no rates to draw. On a small problem, fr path --plot follows a path regardless.");
        } else {
            drawLegend(svg, panels);
        }
        for (int k = 0; k < count; k++) {
            int x = k % columns * panelWidth;
            panels.get(k).draw(svg, x, HEADER + k / columns * panelHeight, panelWidth, panelHeight);
        }
        return svg.finish();
    }

    private static void drawLegend(Svg svg, List<Panel> panels) {
        Set<Rate> shown = EnumSet.of(Rate.FACE, Rate.BETWEEN, Rate.EXPOSED);
        panels.forEach(panel -> shown.addAll(panel.rates()));
        svg.text(Svg.MARGIN, 78, 12, Svg.INK, Anchor.START, "slope s:");
        double x = Svg.MARGIN + 64;
        for (Rate rate : shown) {
            String label = rate.label + " (" + rate.meaning + ")";
            svg.line(x, 74, x + 22, 74, rate.colour, 3);
            svg.text(x + 28, 78, 12, Svg.INK, Anchor.START, label);
            x += 48 + 6.6 * label.length();
        }
    }
}
