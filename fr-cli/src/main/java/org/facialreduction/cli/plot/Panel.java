package org.facialreduction.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.facialreduction.cli.plot.Svg.Anchor;

/** The log-log chart of one path. The path runs from left to right, so α falls along the horizontal axis. */
final class Panel {
    private static final int LEFT = 68;
    private static final int RIGHT = 40;
    private static final int TOP = 34;
    private static final int BOTTOM = 50;

    /** A curve that stays within this many pixels of the one drawn before it adds nothing to the picture. */
    private static final double RESOLUTION = 0.4;

    private final Trace trace;
    private final boolean endsInside;
    private final Map<Rate, List<double[]>> curves = new EnumMap<>(Rate.class);

    /** A path that ends at an interior point stops before its eigenvalues level out, so it shows no rates. */
    Panel(Trace trace, boolean endsInside) {
        this.trace = trace;
        this.endsInside = endsInside;
        for (int k = 0; k < trace.order(); k++) {
            Rate rate = endsInside ? Rate.UNSETTLED : trace.rate(k);
            curves.computeIfAbsent(rate, first -> new ArrayList<>()).add(trace.logEigenvalues(k));
        }
    }

    boolean hasSteps() {
        return trace.steps().size() > 1;
    }

    Set<Rate> rates() {
        return curves.keySet();
    }

    void draw(Svg svg, int x, int y, int width, int height) {
        DoubleSummaryStatistics alphas = Arrays.stream(trace.logAlphas()).summaryStatistics();
        DoubleSummaryStatistics values = curves.values().stream()
                .flatMap(List::stream)
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        Axis horizontal = Axis.covering(alphas, x + width - RIGHT, x + LEFT);
        Axis vertical = Axis.covering(values.getCount() > 0 ? values : alphas, y + height - BOTTOM, y + TOP);

        String side = trace.last().side().name().toLowerCase(Locale.ROOT);
        String heading = "pass " + trace.last().pass() + ": " + side + ", order " + trace.order()
                + (endsInside ? ", interior point" : "");
        svg.text(x + LEFT - 24, y + TOP - 12, 13, Svg.INK, Anchor.START, heading);
        drawAxes(svg, horizontal, vertical);
        double nextLabel = y + TOP;
        for (Map.Entry<Rate, List<double[]>> group : curves.entrySet()) {
            String colour = group.getKey().colour;
            List<double[]> members = group.getValue();
            drawCurves(svg, horizontal, vertical, members, colour);
            double[] median = members.get(members.size() / 2);
            double label = Math.max(nextLabel, vertical.pixel(median[median.length - 1]) + 4);
            svg.text(horizontal.pixel(alphas.getMin()) + 6, label, 13, colour, Anchor.START, "" + members.size());
            nextLabel = label + 14;
        }
    }

    private void drawCurves(Svg svg, Axis horizontal, Axis vertical, List<double[]> group, String colour) {
        double[] x = Arrays.stream(trace.logAlphas()).map(horizontal::pixel).toArray();
        double[] drawn = new double[x.length];
        for (double[] curve : group) {
            double[] y = Arrays.stream(curve).map(vertical::pixel).toArray();
            if (distance(y, drawn) > RESOLUTION) {
                svg.curve(x, y, colour, group.size() > 40 ? 1 : 1.5);
                drawn = y;
            }
        }
    }

    private static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int k = 0; k < a.length; k++) {
            largest = Math.max(largest, Math.abs(a[k] - b[k]));
        }
        return largest;
    }

    private static void drawAxes(Svg svg, Axis horizontal, Axis vertical) {
        double left = horizontal.end;
        double right = horizontal.start;
        double bottom = vertical.start;
        double top = vertical.end;
        for (int decade : horizontal.ticks(52)) {
            double x = horizontal.pixel(decade);
            svg.line(x, top, x, bottom, Svg.GRID, 1);
            svg.text(x, bottom + 16, 11, Svg.FAINT_INK, Anchor.MIDDLE, power(decade));
        }
        for (int decade : vertical.ticks(28)) {
            double y = vertical.pixel(decade);
            svg.line(left, y, right, y, Svg.GRID, 1);
            svg.text(left - 6, y + 4, 11, Svg.FAINT_INK, Anchor.END, power(decade));
        }
        svg.line(left, top, left, bottom, Svg.FAINT_INK, 1);
        svg.line(left, bottom, right, bottom, Svg.FAINT_INK, 1);
        svg.text((left + right) / 2, bottom + 34, 13, Svg.INK, Anchor.MIDDLE, "α");
        svg.verticalText(left - 48, (top + bottom) / 2, 12, "eigenvalue");
    }

    private static String power(int decade) {
        return decade == 0 ? "1" : "1e" + decade;
    }

    /** Maps the decades from low to high onto the pixels from start to end. */
    private record Axis(int low, int high, double start, double end) {
        static Axis covering(DoubleSummaryStatistics logarithms, double start, double end) {
            int high = (int) Math.ceil(logarithms.getMax());
            return new Axis(Math.min(high - 1, (int) Math.floor(logarithms.getMin())), high, start, end);
        }

        double pixel(double logarithm) {
            return start + (end - start) * (logarithm - low) / (high - low);
        }

        List<Integer> ticks(double spacing) {
            int stride = (int) Math.ceil(spacing * (high - low) / Math.abs(end - start));
            List<Integer> decades = new ArrayList<>();
            for (int decade = low; decade <= high; decade++) {
                if (decade % stride == 0) {
                    decades.add(decade);
                }
            }
            return decades;
        }
    }
}
