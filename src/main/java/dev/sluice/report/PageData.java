package dev.sluice.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.plot.Band;
import dev.sluice.plot.Plot;
import dev.sluice.plot.RequirementPlot;
import dev.sluice.plot.Series;
import dev.sluice.plot.Strip;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.gherkin.Step;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the page shows, as blocks of JSON: {@code results.json}, what the page needs beyond it, and a block for each
 * plot, which the page parses only when its scenario is opened.
 */
final class PageData {
    private static final JsonFactory JSON = new JsonFactory();

    private PageData() {}

    static void write(Report report, OutputStream out) throws IOException {
        block("results", json -> ResultsJson.write(report, json), out);
        List<?> tags = TagVerdict.of(report).stream()
                .map(row -> Map.of("tag", row.tag(), "verdict", row.verdict()))
                .toList();
        List<?> scenarios = report.scenarios().stream().map(PageData::extras).toList();
        block("extras", object(Map.of("tags", tags, "scenarios", scenarios)), out);
        for (int i = 0; i < report.scenarios().size(); i++) {
            Optional<Plot> plot = report.scenarios().get(i).plot();
            if (plot.isPresent()) {
                block("plot-" + i, object(plot(plot.get())), out);
            }
        }
    }

    /** JSON has a less-than sign only inside a string. With those escaped, no text can end its block. */
    private static void block(String id, ReportFolder.Content content, OutputStream out) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        content.write(json);
        String text = json.toString(UTF_8).replace("<", "\\u003c");
        out.write(("<script type=\"application/json\" id=\"" + id + "\">" + text + "</script>\n").getBytes(UTF_8));
    }

    private static ReportFolder.Content object(Map<String, ?> fields) {
        return out -> {
            try (JsonGenerator json = JSON.createGenerator(out)) {
                json.writeStartObject();
                for (Map.Entry<String, ?> field : fields.entrySet()) {
                    ResultsJson.value(json, field.getKey(), field.getValue());
                }
                json.writeEndObject();
            }
        };
    }

    /** The seed is text, because a script's numbers cannot hold every long. */
    private static Map<String, ?> extras(ScenarioResult scenario) {
        List<?> findings = scenario.findings().stream()
                .map(finding -> Map.of("kind", finding.kind(), "lines", finding.lines()))
                .toList();
        List<?> steps = scenario.steps().stream().map(PageData::step).toList();
        return Map.of("exactSeed", Long.toString(scenario.seed()), "findings", findings, "steps", steps);
    }

    private static Map<String, ?> step(Step step) {
        List<String> lines = new ArrayList<>(List.of(step.text()));
        List<Step.Text> docString = step.docString();
        if (docString != null) {
            docString.forEach(line -> lines.add("  " + line.value()));
        }
        for (List<Step.Text> row : step.table()) {
            lines.add(row.stream().map(Step.Text::value).collect(Collectors.joining(" | ", "  | ", " |")));
        }
        String keyword = switch (step.keyword()) {
            case GIVEN -> "Given";
            case WHEN -> "When";
            case THEN -> "Then";
            case ANY -> "*";
        };
        return Map.of("keyword", keyword, "text", String.join("\n", lines), "line", step.line());
    }

    private static Map<String, ?> plot(Plot plot) {
        return Map.of(
                "begin", plot.begin(),
                "end", plot.end(),
                "samples", plot.samples(),
                "instants", numbers(plot.instants()),
                "thinned", plot.thinned(),
                "signals", plot.signals().stream().map(PageData::series).toList(),
                "strips", plot.strips().stream().map(PageData::strip).toList(),
                "requirements",
                        plot.requirements().stream().map(PageData::requirement).toList(),
                "omitted", plot.omitted());
    }

    private static Map<String, ?> requirement(RequirementPlot plot) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("line", plot.line());
        fields.put("reads", plot.reads());
        fields.put("bands", plot.bands().stream().map(PageData::band).toList());
        fields.put("marks", plot.marks().stream().map(PageData::mark).toList());
        plot.margin().ifPresent(margin -> fields.put("margin", series(margin)));
        plot.timeline().ifPresent(timeline -> fields.put("timeline", timeline(timeline)));
        return fields;
    }

    private static Map<String, ?> mark(RequirementPlot.Mark mark) {
        return Map.of("kind", mark.kind().name().toLowerCase(Locale.ROOT), "time", mark.time());
    }

    private static Map<String, ?> timeline(RequirementPlot.Timeline timeline) {
        return Map.of(
                "modes", strip(timeline.modes()),
                "ranges", timeline.ranges().stream().map(PageData::band).toList(),
                "boundaries", timeline.boundaries());
    }

    private static Map<String, ?> band(Band band) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("signal", band.signal());
        band.lower().ifPresent(side -> fields.put("lower", series(side)));
        band.upper().ifPresent(side -> fields.put("upper", series(side)));
        return fields;
    }

    private static Map<String, ?> strip(Strip strip) {
        List<?> spans = strip.spans().stream()
                .map(span -> Map.of("from", span.from(), "to", span.to(), "labels", span.labels()))
                .toList();
        return Map.of("name", strip.name(), "spans", spans);
    }

    private static Map<String, ?> series(Series series) {
        return Map.of("name", series.name(), "times", numbers(series.times()), "values", numbers(series.values()));
    }

    private static List<Double> numbers(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
