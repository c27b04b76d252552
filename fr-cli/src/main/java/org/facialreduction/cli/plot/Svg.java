package org.facialreduction.cli.plot;

/** An SVG document under construction. Styles are presentation attributes, which every viewer honours. */
final class Svg {
    static final String INK = "#222222";
    static final String FAINT_INK = "#666666";
    static final String GRID = "#e6e6e6";
    static final int MARGIN = 20;

    private static final int LONGEST_TITLE = 72;

    private final StringBuilder xml = new StringBuilder();

    /** Where a line of text stands relative to its x. */
    enum Anchor {
        START("start"),
        MIDDLE("middle"),
        END("end");

        private final String attribute;

        Anchor(String attribute) {
            this.attribute = attribute;
        }
    }

    Svg(int width, int height, String title) {
        xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
                .append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height + "\"")
                .append(" viewBox=\"0 0 " + width + " " + height + "\" font-family=\"sans-serif\">\n")
                .append("<title>" + escape(title) + "</title>\n")
                .append("<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n");
    }

    /** Writes the two lines at the top of a picture. */
    void heading(String title, String outcome) {
        boolean fits = title.codePointCount(0, title.length()) <= LONGEST_TITLE;
        String shown = fits ? title : title.substring(0, title.offsetByCodePoints(0, LONGEST_TITLE - 1)) + "…";
        text(MARGIN, 28, 17, INK, Anchor.START, shown);
        text(MARGIN, 49, 13, FAINT_INK, Anchor.START, outcome);
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        xml.append("<line x1=\"" + round(x1) + "\" y1=\"" + round(y1) + "\" x2=\"" + round(x2) + "\" y2=\"" + round(y2))
                .append("\" stroke=\"" + colour + "\" stroke-width=\"" + width + "\"/>\n");
    }

    /** Draws a polyline; one of a single point shows as a dot. */
    void curve(double[] x, double[] y, String colour, double width) {
        xml.append("<polyline fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke-opacity=\"0.75\"")
                .append(" stroke=\"" + colour + "\" stroke-width=\"" + (x.length == 1 ? 5 : width) + "\" points=\"");
        for (int k = 0; k < Math.max(2, x.length); k++) {
            int point = Math.min(k, x.length - 1);
            xml.append(k == 0 ? "" : " ").append(round(x[point])).append(',').append(round(y[point]));
        }
        xml.append("\"/>\n");
    }

    void text(double x, double y, int size, String colour, Anchor anchor, String text) {
        open(x, y, size, colour, anchor).append('>').append(escape(text)).append("</text>\n");
    }

    void verticalText(double x, double y, int size, String text) {
        open(x, y, size, INK, Anchor.MIDDLE)
                .append(" transform=\"rotate(-90 " + round(x) + " " + round(y) + ")\">" + escape(text) + "</text>\n");
    }

    String finish() {
        return xml + "</svg>\n";
    }

    private StringBuilder open(double x, double y, int size, String colour, Anchor anchor) {
        return xml.append("<text x=\"" + round(x) + "\" y=\"" + round(y) + "\" font-size=\"" + size + "\"")
                .append(" fill=\"" + colour + "\" text-anchor=\"" + anchor.attribute + "\"");
    }

    private static double round(double coordinate) {
        return Math.rint(coordinate * 10) / 10;
    }

    /** Keeps text as text: markup is escaped, and what XML cannot hold becomes the replacement character. */
    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                default -> escaped.appendCodePoint(isXmlCharacter(c) ? c : 0xFFFD);
            }
        });
        return escaped.toString();
    }

    private static boolean isXmlCharacter(int c) {
        return (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c < 0xFFFE) || c > 0xFFFF;
    }
}
