package dev.sluice.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.sluice.scenario.Finding;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Violation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Writes {@code results.json}. An infinite number is "inf" or "-inf", and one that is missing is null. */
final class ResultsJson {
    private static final int FORMAT = 1;

    private final JsonGenerator json;

    private ResultsJson(JsonGenerator json) {
        this.json = json;
    }

    static void write(Report report, OutputStream out) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
            new ResultsJson(json).report(report);
            json.writeRaw('\n');
        }
    }

    private void report(Report report) throws IOException {
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        json.writeStringField("verdict", report.verdict().toString());
        json.writeArrayFieldStart("scenarios");
        for (ScenarioResult scenario : report.scenarios()) {
            scenario(scenario);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("skipped");
        for (Report.Skipped skipped : report.skipped()) {
            json.writeStartObject();
            json.writeStringField("feature", skipped.feature());
            json.writeStringField("name", skipped.name());
            json.writeNumberField("line", skipped.line());
            json.writeStringField("reason", skipped.reason());
            strings("tags", skipped.tags());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("tags");
        for (TagVerdict row : report.tags()) {
            tag(row);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void tag(TagVerdict row) throws IOException {
        json.writeStartObject();
        json.writeStringField("tag", row.tag());
        json.writeStringField("verdict", row.verdict().toString());
        strings(
                "scenarios",
                row.scenarios().stream()
                        .map(each -> each.feature() + ":" + each.line())
                        .toList());
        strings(
                "skipped",
                row.skipped().stream()
                        .map(each -> each.feature() + ":" + each.line())
                        .toList());
        json.writeEndObject();
    }

    private void scenario(ScenarioResult scenario) throws IOException {
        json.writeStartObject();
        json.writeStringField("feature", scenario.feature());
        json.writeStringField("name", scenario.name());
        json.writeNumberField("line", scenario.line());
        json.writeStringField("verdict", scenario.verdict().toString());
        json.writeNumberField("runs", scenario.runs());
        json.writeNumberField("seed", scenario.seed());
        json.writeNumberField("seconds", scenario.duration().toMillis() / 1000.0);
        if (scenario.message().isPresent()) {
            json.writeStringField("message", scenario.message().get());
        }
        strings("tags", scenario.tags());
        strings("notes", scenario.notes());
        strings("warnings", scenario.warnings());
        json.writeArrayFieldStart("requirements");
        for (RequirementResult requirement : scenario.requirements()) {
            requirement(requirement);
        }
        json.writeEndArray();
        for (Finding finding : scenario.findings()) {
            value(finding.kind(), finding.json());
        }
        json.writeEndObject();
    }

    private void requirement(RequirementResult requirement) throws IOException {
        Judgement judgement = requirement.judgement();
        json.writeStartObject();
        json.writeStringField("text", requirement.text());
        json.writeNumberField("line", requirement.line());
        json.writeStringField("verdict", judgement.verdict().toString());
        json.writeStringField("basis", judgement.basis().toString());
        json.writeBooleanField("vacuous", judgement.vacuous());
        value("robustness", judgement.robustness());
        json.writeNumberField("pending", judgement.pending());
        if (!judgement.explanation().isEmpty()) {
            json.writeStringField("message", String.join("\n", judgement.explanation()));
        }
        if (judgement.violation().isPresent()) {
            violation(judgement.violation().get());
        }
        json.writeEndObject();
    }

    private void violation(Violation violation) throws IOException {
        json.writeObjectFieldStart("violation");
        value("time", violation.time());
        if (violation.logLine().isPresent()) {
            json.writeNumberField("logLine", violation.logLine().getAsLong());
        }
        if (violation.logStamp().isPresent()) {
            json.writeStringField("logStamp", violation.logStamp().get());
        }
        json.writeObjectFieldStart("values");
        for (Map.Entry<String, Object> signal : violation.values().entrySet()) {
            value(signal.getKey(), signal.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private void value(String name, Object value) throws IOException {
        value(json, name, value);
    }

    static void value(JsonGenerator json, String name, Object value) throws IOException {
        json.writeFieldName(name);
        value(json, value);
    }

    private static void value(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                value(json, field.getKey().toString(), field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Integer || value instanceof Long) {
            json.writeNumber(((Number) value).longValue());
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (!(value instanceof Double number)) {
            json.writeString(value.toString());
        } else if (number.isNaN()) {
            json.writeNull();
        } else if (number.isInfinite()) {
            json.writeString(number > 0 ? "inf" : "-inf");
        } else {
            json.writeNumber(number + 0.0); // The sum turns -0.0 into 0.0.
        }
    }

    private void strings(String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
}
