package dev.sluice.fleet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sluice.text.Encoding;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the key in a JSON record, and reads no further, so that a record that is spoilt later still has its device. */
final class KeyField {
    private static final int LONGEST = 256;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private KeyField() {}

    /** The value of the field, which is {@code a.b} if nested. Null if it is absent, empty or too long. */
    static @Nullable String in(byte[] bytes, int from, int to, String name) {
        try (JsonParser parser = JSON.createParser(bytes, from, to - from)) {
            String key = parser.nextToken() == JsonToken.START_OBJECT ? find(parser, name) : null;
            return key == null || key.isEmpty() || key.length() > LONGEST ? null : key;
        } catch (IOException unreadable) {
            return Encoding.isUtf8(bytes, from, to) ? null : inLegacyText(bytes, from, to, name);
        }
    }

    private static @Nullable String inLegacyText(byte[] bytes, int from, int to, String name) {
        byte[] recoded = Encoding.text(bytes, from, to).getBytes(StandardCharsets.UTF_8);
        return Arrays.equals(recoded, 0, recoded.length, bytes, from, to) ? null : in(recoded, 0, recoded.length, name);
    }

    private static @Nullable String find(JsonParser parser, String name) throws IOException {
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (field.equals(name) && token.isScalarValue()) {
                return token == JsonToken.VALUE_NULL ? null : parser.getText().strip();
            }
            if (token == JsonToken.START_OBJECT && name.startsWith(field + ".")) {
                return find(parser, name.substring(field.length() + 1));
            }
            parser.skipChildren();
        }
        return null;
    }
}
