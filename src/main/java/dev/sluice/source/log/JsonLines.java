package dev.sluice.source.log;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sluice.text.Encoding;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A log with one JSON object on each line, seen as a table whose columns are the keys. */
final class JsonLines {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private JsonLines() {}

    /** The values on a line by dotted name, with null as that word. Empty unless the line is one whole object. */
    static Optional<Map<String, String>> row(Lines line) {
        Map<String, String> values = new LinkedHashMap<>();
        String text = Encoding.text(line.bytes(), line.from(), line.to()).strip();
        try (JsonParser parser = JSON.createParser(text.endsWith(",") ? text.substring(0, text.length() - 1) : text)) {
            boolean whole = parser.nextToken() == JsonToken.START_OBJECT
                    && flatten(parser, "", values)
                    && parser.nextToken() == null;
            return whole ? Optional.of(values) : Optional.empty();
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    /** Whether a line is blank, a comment, a Markdown fence or a bracket round all the objects. */
    static boolean isFiller(String line) {
        return line.strip().matches("|[\\[\\]]|```\\w*") || Words.isComment(line);
    }

    private static boolean flatten(JsonParser parser, String name, Map<String, String> values) throws IOException {
        JsonToken token = parser.currentToken();
        boolean good = values.size() <= Cells.MOST && name.length() < 1000;
        if (token == JsonToken.START_OBJECT) {
            while (good && parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                good = flatten(parser, name.isEmpty() ? key : name + "." + key, values);
            }
        } else if (token == JsonToken.START_ARRAY) {
            for (int i = 0; good && parser.nextToken() != JsonToken.END_ARRAY; i++) {
                good = flatten(parser, name + "[" + i + "]", values);
            }
        } else {
            good &= values.put(name, parser.getText()) == null;
        }
        return good;
    }

    /** The table in the first lines, if most of those from the first brace on are objects. */
    static Optional<Table> table(byte[] head, int end, String shownAs) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(head, 0, end), shownAs);
        List<Map<String, String>> rows = new ArrayList<>();
        Set<String> keys = new LinkedHashSet<>();
        long first = 0;
        long braced = 0;
        long others = 0;
        while (lines.next()) {
            String text = lines.text().strip();
            if (isFiller(text)) {
                continue;
            }
            // A banner is no row, but the tail of a row that was joined halfway is a damaged one.
            first = first == 0 && (text.startsWith("{") || text.endsWith("}")) ? lines.number() : first;
            Optional<Map<String, String>> row = text.startsWith("{") ? row(lines) : Optional.empty();
            row.ifPresent(rows::add);
            row.ifPresent(values -> keys.addAll(values.keySet()));
            braced += text.startsWith("{") ? 1 : 0;
            others += first > 0 && !text.startsWith("{") ? 1 : 0;
            if (keys.size() > Cells.MOST) {
                throw new InputException(
                        new Place(shownAs, (int) lines.number(), 0, ""),
                        "The log has more than the limit of " + Cells.MOST + " keys. Export only those needed.");
            }
        }
        if (keys.isEmpty() || others > braced) {
            return Optional.empty();
        }
        List<List<String>> cells = rows.stream()
                .map(row -> keys.stream().map(key -> row.getOrDefault(key, "")).toList())
                .toList();
        return Optional.of(new Table(
                Separator.JSON,
                List.copyOf(keys),
                Collections.nCopies(keys.size(), ""),
                first,
                first,
                cells,
                false,
                !Encoding.isUtf8(head, 0, end),
                List.of()));
    }
}
