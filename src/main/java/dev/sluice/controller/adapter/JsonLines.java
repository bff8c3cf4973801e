package dev.sluice.controller.adapter;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sluice.trajectory.Type;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The protocol of controller commands: one JSON object a line each way, in UTF-8. */
final class JsonLines {
    private static final int LONGEST_LINE = 1 << 20;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private final Sensors sensors;
    private final Actuators actuators;
    private final OutputStream requests;
    private final InputStream answers;
    private final byte[] chunk = new byte[8192];
    private int position;
    private int filled;
    private byte[] line = new byte[256];

    JsonLines(Sensors sensors, Actuators actuators, OutputStream requests, InputStream answers) {
        this.sensors = sensors;
        this.actuators = actuators;
        this.requests = requests;
        this.answers = answers;
    }

    void ask(double time, double[] seen) throws IOException {
        try (JsonGenerator json =
                JSON.createGenerator(requests).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)) {
            json.writeStartObject();
            if (!sensors.all().containsKey("t")) {
                json.writeNumberField("t", time);
            }
            for (Map.Entry<String, Sensors.Sensor> each : sensors.all().entrySet()) {
                Sensors.Sensor sensor = each.getValue();
                double value = sensor.at(time, seen);
                json.writeFieldName(each.getKey());
                if (!Double.isFinite(value)) {
                    json.writeNull();
                } else if (sensor.type().isName()) {
                    json.writeString(sensor.name(value));
                } else if (sensor.type().kind() == Type.Kind.TRUTH) {
                    json.writeBoolean(value != 0);
                } else {
                    json.writeNumber(value);
                }
            }
            json.writeEndObject();
        }
        requests.write('\n');
        requests.flush();
    }

    /** Waits for the next line that is not blank. Null at the end of the output. */
    @Nullable
    String nextLine() throws IOException {
        if (!skipBlanks(true)) {
            return null;
        }
        int length = 0;
        while ((position < filled || fill()) && chunk[position] != '\n') {
            if (length == LONGEST_LINE) {
                throw new Misconduct("answered with a line of more than 1 MiB, which starts: "
                        + Misconduct.quote(new String(line, 0, length, StandardCharsets.UTF_8)));
            }
            if (length == line.length) {
                line = Arrays.copyOf(line, 2 * length);
            }
            line[length++] = chunk[position++];
        }
        return new String(line, 0, length, StandardCharsets.UTF_8);
    }

    /** Refuses output that answers no sample, if any has come. */
    void expectSilence() throws IOException {
        if (skipBlanks(false)) {
            String extra = new String(chunk, position, filled - position, StandardCharsets.UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("");
            throw new Misconduct("wrote more lines than it was sent: " + Misconduct.quote(extra)
                    + "\nAnswer each sample with one line, and write anything else to standard error.");
        }
    }

    void apply(String text, double[] answer, boolean first) throws IOException {
        try (JsonParser json = JSON.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw nonsense(text);
            }
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                switch (json.nextToken()) {
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                        actuators.number(name, json.getDoubleValue(), answer, first);
                    case VALUE_TRUE, VALUE_FALSE -> actuators.truth(name, json.getBooleanValue(), answer, first);
                    case VALUE_STRING -> actuators.named(name, json.getText(), answer, first);
                    case VALUE_NULL -> actuators.named(name, null, answer, first);
                    default -> throw nonsense(text);
                }
            }
            if (json.nextToken() != null) {
                throw nonsense(text);
            }
        } catch (JsonProcessingException e) {
            throw nonsense(text);
        }
        if (first) {
            actuators.checkFirst(answer);
        }
    }

    private static Misconduct nonsense(String text) {
        return new Misconduct("answered: " + Misconduct.quote(text)
                + "\nAn answer is one JSON object on one line, which gives each output once, as a number, a string, true or"
                + " false. Write anything else to standard error.");
    }

    /** Whether something follows the white space. */
    private boolean skipBlanks(boolean waiting) throws IOException {
        while (position < filled || ((waiting || answers.available() > 0) && fill())) {
            if (!Character.isWhitespace(chunk[position])) {
                return true;
            }
            position++;
        }
        return false;
    }

    private boolean fill() throws IOException {
        position = 0;
        filled = Math.max(answers.read(chunk), 0);
        return filled > 0;
    }
}
