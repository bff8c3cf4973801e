package dev.sluice.source.mqtt;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a message on one signal's topic says, as pieces of JSON.
 *
 * @param value a JSON value
 * @param stamp a JSON member such as {@code "t":1.5}, or nothing if the message has no time of its own
 */
record Reading(String value, String stamp) {
    static final String MISSING = "null";

    private static final JsonFactory JSON = new JsonFactory();
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,99}\\.?\\d{0,99}|\\.\\d{1,99})([eE][-+]?\\d{1,4})?");
    private static final Pattern GARBLED = Pattern.compile("(?s)[-+.]?\\d.*|.*[\\p{Cntrl}\\uFFFD].*|.{200,}");
    private static final Set<String> NO_VALUE = Set.of("", "null", "nan", "n/a", "unavailable");
    private static final Set<String> TIMES = Set.of("t", "time", "ts", "timestamp");

    /**
     * Reads a plain number, truth or word, or JSON. An object gives its field {@code value}, or the one named as the
     * signal, or else all its fields.
     *
     * @param timeField null for the usual names
     * @throws IOException if it is none of these
     */
    static Reading of(byte[] payload, String signal, @Nullable String timeField) throws IOException {
        String text = new String(payload, StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip();
        if (!text.startsWith("{") && !text.startsWith("[") && !text.startsWith("\"")) {
            return new Reading(plain(text), "");
        }
        try (JsonParser json = JSON.createParser(text)) {
            Reading reading = json.nextToken() == JsonToken.START_OBJECT
                    ? object(json, text, signal, timeField)
                    : new Reading(value(json, text), "");
            if (json.nextToken() != null) {
                throw new IOException("text after the value");
            }
            return reading;
        }
    }

    private static Reading object(JsonParser json, String text, String signal, @Nullable String timeField)
            throws IOException {
        StringJoiner others = new StringJoiner(",", "{", "}");
        String value = null;
        String stamp = "";
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String field = json.currentName();
            json.nextToken();
            if (field.equalsIgnoreCase("value") || field.equals(signal)) {
                if (value != null) {
                    throw new IOException("two values");
                }
                value = value(json, text);
            } else if (stamp.isEmpty()
                    && (timeField == null ? TIMES.contains(field.toLowerCase(Locale.ROOT)) : field.equals(timeField))) {
                stamp = quoted(field) + ":" + verbatim(json, text);
            } else {
                others.add(quoted(field) + ":" + verbatim(json, text));
            }
        }
        return new Reading(value == null ? others.toString() : value, stamp);
    }

    private static String value(JsonParser json, String text) throws IOException {
        return json.currentToken() == JsonToken.VALUE_STRING
                ? plain(json.getText().strip())
                : verbatim(json, text);
    }

    private static String verbatim(JsonParser json, String text) throws IOException {
        if (json.currentToken().isScalarValue()) {
            return json.currentToken() == JsonToken.VALUE_STRING ? quoted(json.getText()) : json.getText();
        }
        int from = (int) json.currentTokenLocation().getCharOffset();
        json.skipChildren();
        return text.substring(from, (int) json.currentTokenLocation().getCharOffset() + 1);
    }

    private static String plain(String text) throws IOException {
        String word = text.toLowerCase(Locale.ROOT);
        if (NO_VALUE.contains(word)) {
            return MISSING;
        }
        if (word.equals("true") || word.equals("false")) {
            return word;
        }
        if (NUMBER.matcher(text).matches()) {
            return new BigDecimal(text).toString();
        }
        if (GARBLED.matcher(text).matches()) {
            throw new IOException("neither a number nor a word");
        }
        return quoted(text);
    }

    static boolean isBareNumber(byte[] payload) {
        return NUMBER.matcher(new String(payload, StandardCharsets.ISO_8859_1).strip())
                .matches();
    }

    static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    /** A topic as messages show it: short, and with no control characters. */
    static String shown(String topic) {
        return quoted(topic.length() > 100 ? topic.substring(0, 100) + "..." : topic);
    }

    boolean isNumber() {
        return value.charAt(0) == '-' || Character.isDigit(value.charAt(0));
    }
}
