package org.facialreduction.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Side;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class RatePlotTest {
    /** Returns a path over so many decades, whose eigenvalues are exact powers of α. */
    private static List<PathStep> path(int pass, int decades, double... rates) {
        return IntStream.rangeClosed(0, decades)
                .mapToObj(k -> new PathStep(
                        Side.PRIMAL,
                        pass,
                        k,
                        Math.pow(10, -k),
                        DoubleStream.of(rates)
                                .mapToObj(s -> Math.pow(10, -k * s))
                                .toList()))
                .toList();
    }

    private static String draw(String title, List<PathStep> steps) {
        return RatePlot.draw(title, "reduced", steps, last -> false);
    }

    private static List<Element> elements(String svg, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    private static List<String> colours(List<PathStep> steps) throws Exception {
        return elements(draw("p", steps), "polyline").stream()
                .map(curve -> curve.getAttribute("stroke"))
                .toList();
    }

    @Test
    void coloursByRate() throws Exception {
        assertThat(colours(path(1, 10, 0, 0.25, 0.5, 1)))
                .containsExactly(Rate.FACE.colour, Rate.BETWEEN.colour, Rate.BETWEEN.colour, Rate.EXPOSED.colour);
    }

    @Test
    void claimsNoRateOnAShortPath() throws Exception {
        assertThat(colours(path(1, 1, 0, 1))).containsOnly(Rate.UNSETTLED.colour);
        assertThat(colours(path(1, 0, 0))).containsExactly(Rate.UNSETTLED.colour);
    }

    @Test
    void showsNothingAsExposedOnTheWayToAnInteriorPoint() throws Exception {
        String svg = RatePlot.draw("p", "strictly feasible", path(1, 8, 0, 1), last -> true);
        assertThat(svg).contains("order 2, interior point");
        assertThat(elements(svg, "polyline"))
                .extracting(curve -> curve.getAttribute("stroke"))
                .containsOnly(Rate.UNSETTLED.colour);
    }

    @Test
    void givesEachPassAPanel() throws Exception {
        List<PathStep> steps = new ArrayList<>(path(1, 8, 0, 0.5, 1));
        steps.addAll(path(2, 6, 0, 1));
        assertThat(elements(draw("p", steps), "text"))
                .extracting(Element::getTextContent)
                .contains("pass 1: primal, order 3", "pass 2: primal, order 2");
    }

    @Test
    void drawsCoincidentCurvesOnceAndCountsThemAll() throws Exception {
        double[] rates = new double[500];
        rates[499] = 1;
        String svg = draw("p", path(1, 8, rates));
        assertThat(elements(svg, "polyline")).hasSize(2);
        assertThat(elements(svg, "text")).extracting(Element::getTextContent).contains("499");
    }

    @Test
    void survivesEigenvaluesThatRoundingHasSpoilt() {
        List<PathStep> steps = List.of(
                new PathStep(Side.DUAL, 1, 0, 1, List.of(1.0, 1.0, 1.0)),
                new PathStep(Side.DUAL, 1, 1, 1e-13, List.of(1.0, 0.0, -1e-17)));
        assertThat(draw("p", steps)).contains("<polyline").doesNotContain("NaN", "Infinity");
    }

    @Test
    void aNameStaysTextAndNoPathIsExplained() throws Exception {
        String svg = draw("<script>a & \"b\"</script>" + (char) 7, List.of());
        assertThat(elements(svg, "script")).isEmpty();
        assertThat(elements(svg, "title").get(0).getTextContent()).startsWith("<script>a & \"b\"</script>");
        assertThat(svg).contains("no rates to draw");
    }
}
