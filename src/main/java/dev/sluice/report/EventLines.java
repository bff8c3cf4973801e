package dev.sluice.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.source.live.Incident;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Judgement;
import dev.sluice.watch.WatchEvent;
import dev.sluice.watch.WatchStatus;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A watch's events and summary, each as one line without its ending: in JSON, or for people. */
@API(status = API.Status.INTERNAL)
public final class EventLines {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int MOST_VALUES_SHOWN = 12;

    private interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private EventLines() {}

    /**
     * The event as a JSON object.
     *
     * @param key the device, if the stream has many
     */
    public static String json(WatchEvent event, @Nullable String key) {
        return object(event.kind().toString(), json -> {
            if (key != null) {
                json.writeStringField("key", key);
            }
            if (event.requirement() != null) {
                json.writeStringField("requirement", event.requirement());
            }
            ResultsJson.value(json, "time", event.time());
            if (event.kind() == WatchEvent.Kind.VIOLATION || event.kind() == WatchEvent.Kind.RECOVERY) {
                json.writeObjectFieldStart("values");
                for (Map.Entry<String, Object> signal : event.values().entrySet()) {
                    ResultsJson.value(json, signal.getKey(), signal.getValue());
                }
                json.writeEndObject();
            }
            if (event.line() > 0) {
                json.writeNumberField("logLine", event.line());
            }
            if (!event.message().isEmpty()) {
                json.writeStringField("message", event.message());
            }
        });
    }

    /** The last line of a watch, whose results are in the order of the status's requirements. */
    public static String json(Report report, WatchStatus status) {
        List<RequirementResult> results = report.scenarios().stream()
                .flatMap(scenario -> scenario.requirements().stream())
                .toList();
        return object("summary", json -> {
            json.writeStringField("verdict", report.verdict().toString());
            json.writeNumberField("samples", status.samples());
            json.writeNumberField("badMessages", status.badMessages());
            json.writeNumberField("gaps", status.count(Incident.Kind.GAP));
            json.writeNumberField("disconnections", status.count(Incident.Kind.DISCONNECTED));
            json.writeNumberField("silences", status.count(Incident.Kind.SILENT));
            json.writeArrayFieldStart("requirements");
            for (int i = 0; i < results.size(); i++) {
                Judgement judgement = results.get(i).judgement();
                json.writeStartObject();
                json.writeStringField("text", results.get(i).text());
                json.writeStringField("verdict", judgement.verdict().toString());
                json.writeNumberField("violations", status.requirements().get(i).violations());
                json.writeBooleanField("vacuous", judgement.vacuous());
                ResultsJson.value(json, "robustness", judgement.robustness());
                json.writeStringField("message", String.join("\n", judgement.explanation()));
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private static String object(String event, Fields fields) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            json.writeStringField("event", event);
            fields.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    /** The event for people. Nothing in the stream's text can break the line or steer the terminal. */
    public static String text(WatchEvent event) {
        StringJoiner line = new StringJoiner("  ");
        line.add(event.kind() == WatchEvent.Kind.VIOLATION ? "VIOLATION" : String.format("%-9s", event.kind()));
        if (!Double.isNaN(event.time())) {
            line.add("at " + Numbers.seconds(event.time()));
        }
        if (event.requirement() != null) {
            line.add(event.requirement() + " (" + event.place() + ")");
        }
        if (!event.values().isEmpty()) {
            line.add(event.values().entrySet().stream()
                    .limit(MOST_VALUES_SHOWN)
                    .map(each -> each.getKey() + " " + shown(each.getValue()))
                    .collect(Collectors.joining(
                            ", ", "with ", event.values().size() > MOST_VALUES_SHOWN ? ", ..." : "")));
        }
        if (event.line() > 0) {
            line.add("[line " + event.line() + "]");
        }
        event.message().lines().findFirst().ifPresent(line::add);
        return line.toString().replaceAll("\\p{Cc}", " ");
    }

    private static String shown(Object value) {
        return value instanceof Double number ? Type.NUMBER.show(number) : value.toString();
    }

    /** What the stream held, for people. */
    public static String text(WatchStatus status) {
        return "Samples: " + status.samples()
                + (status.samples() > 0 ? " in " + Numbers.seconds(status.time()) : "")
                + ". Violations: "
                + status.requirements().stream()
                        .mapToLong(WatchStatus.Standing::violations)
                        .sum()
                + ". Bad messages: " + status.badMessages() + ". Gaps: " + status.count(Incident.Kind.GAP)
                + ". Lost connections: " + status.count(Incident.Kind.DISCONNECTED) + ". Silences: "
                + status.count(Incident.Kind.SILENT) + ".";
    }
}
