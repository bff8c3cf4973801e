package dev.sluice.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.plot.Band;
import dev.sluice.plot.Plot;
import dev.sluice.plot.RequirementPlot;
import dev.sluice.plot.Series;
import dev.sluice.plot.Strip;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Violation;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotImageTest {
    private static final String NAME = "<script>&'\"";
    private static final double[] TIMES = {0, 1, 2};

    @Test
    void a_ramp_meets_its_bound_at_the_violation_and_names_stay_text() throws Exception {
        Document image = image(0, 1, 2);

        // Time 1 is halfway from pixel 90 to 870, and value 1 is halfway down the panel from 82 to 212.
        assertThat(find(image, "//path[@class='signal']/@d")).contains("L480.0 147.0");
        assertThat(find(image, "//path[@class='bound']/@d")).contains("L480.0 147.0", "L870.0 147.0");
        assertThat(find(image, "//path[@class='violation']/@d")).startsWith("M480.0 ");
        assertThat(find(image, "count(//path[@class='signal']/preceding::path[@class='violation'])"))
                .isEqualTo("1");
        assertThat(image.getDocumentElement().getTextContent()).contains(NAME, "violated at 1 s", "shut");
        assertThat(image.getElementsByTagName("script").getLength()).isZero();
    }

    @Test
    void a_gap_breaks_the_line_and_no_value_is_too_large() throws Exception {
        assertThat(find(image(-Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY), "//path[@class='signal']/@d"))
                .matches("(M[\\d. ]+L[\\d. ]+){2}");
        assertThat(find(image(1, 1, Math.nextUp(1.0)), "//path[@class='signal']/@d"))
                .endsWith("L870.0 147.0");
    }

    private static String find(Document image, String path) throws Exception {
        return XPathFactory.newInstance().newXPath().evaluate(path, image);
    }

    private static Document image(double... values) throws Exception {
        Band band = new Band(NAME, Optional.empty(), Optional.of(new Series("", TIMES, new double[] {1, 1, 1})));
        Plot plot = new Plot(
                0,
                2,
                3,
                TIMES,
                false,
                List.of(new Series(NAME, TIMES, values)),
                List.of(new Strip("valve", List.of(new Strip.Span(0, 2, List.of("shut"))))),
                List.of(new RequirementPlot(
                        9, List.of(NAME), List.of(band), Optional.empty(), List.of(), Optional.empty())),
                List.of());
        Judgement failed = Judgement.failed(Basis.SAMPLES, -1, new Violation(1, Map.of(), 2));
        String svg =
                PlotImage.of(Results.of(NAME + "\0", failed, Optional.of(plot))).orElseThrow();
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
    }
}
