package dev.sluice.source.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sluice.text.Encoding;
import dev.sluice.text.NoValue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a message into a tree of fields that lasts from one message to the next, so that no name is built twice. */
final class Fields {
    private static final int MOST = 4096;
    private static final int DEEPEST = 16;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxNameLength(256)
                    .build())
            .build();
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

    private record Branch(Field parent, String key) {}

    private final Field root = new Field("", 0);
    private final List<Field> present = new ArrayList<>();
    private final List<Branch> grown = new ArrayList<>();
    private final Map<String, Queue<Integer>> savedSlots = new HashMap<>();
    private final Set<String> savedWords = new HashSet<>();
    private @Nullable String timeField;
    private final @Nullable String keyField;
    private final FlatLine line = new FlatLine();
    private boolean flat;
    private int count;
    private long message;

    Fields(@Nullable String timeField, @Nullable String keyField) {
        this.timeField = timeField;
        this.keyField = keyField;
    }

    /** The message's fields that hold a single value or null, in a list that is reused. */
    List<Field> read(byte[] bytes, int from, int to) throws Refusal {
        grown.clear();
        if (flat && line.readLike(present, bytes, from, to)) {
            return present;
        }
        try {
            try {
                parse(bytes, from, to);
            } catch (IOException e) {
                // It may only have a byte-order mark, or a legacy code page.
                byte[] recoded =
                        Encoding.text(bytes, from, to).replace("\ufeff", "").getBytes(StandardCharsets.UTF_8);
                parse(recoded, 0, recoded.length);
            }
            return present;
        } catch (StreamConstraintsException e) {
            throw new Refusal("This message is past a limit: " + DEEPEST
                    + " levels, 256 characters in a name or 1000 in a number.");
        } catch (IOException e) {
            throw new Refusal(Refusal.quoted(Encoding.text(bytes, from, Math.min(to, from + 256)))
                    + " is not one whole JSON object.");
        }
    }

    /** Gives a field that has yet to come the slot that it had in a saved state. */
    void expect(String name, int slot) {
        savedSlots.computeIfAbsent(name, any -> new ArrayDeque<>(1)).add(slot);
    }

    void expectWords(String name) {
        savedWords.add(name);
    }

    void expectTime(String name) {
        timeField = name;
    }

    /** Forgets the fields that a refused message brought, so that rubbish does not use up the limit. */
    void forgetNew() {
        for (Branch branch : grown) {
            Field field = branch.parent().children.remove(branch.key());
            if (field != null && field.slot >= 0) {
                expect(field.name, field.slot);
            }
        }
        flat &= grown.isEmpty();
        count -= grown.size();
        grown.clear();
    }

    private void parse(byte[] bytes, int from, int to) throws IOException, Refusal {
        message++;
        present.clear();
        flat = false;
        try (JsonParser parser = JSON.createParser(bytes, from, to - from)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("not an object");
            }
            value(parser, JsonToken.START_OBJECT, root);
            if (parser.nextToken() != null) {
                throw new IOException("more than one value");
            }
            flat = present.stream().allMatch(field -> field.plainKey);
        }
    }

    private void value(JsonParser parser, JsonToken token, Field field) throws IOException, Refusal {
        if (field.message == message) {
            throw new Refusal("The field " + Refusal.quoted(field.name) + " comes twice in this message.");
        }
        field.message = message;
        if (token == JsonToken.START_OBJECT) {
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                value(parser, parser.nextToken(), child(field, key, "."));
            }
        } else if (token == JsonToken.START_ARRAY) {
            for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
                value(parser, parser.currentToken(), child(field, "[" + i + "]", ""));
            }
        } else {
            scalar(parser, token, field);
            present.add(field);
        }
    }

    private Field child(Field parent, String key, String joint) throws Refusal {
        Field child = parent.children.get(key);
        if (child == null) {
            if (count == MOST) {
                throw new Refusal("With this message there would be more than the limit of " + MOST + " fields.");
            }
            String name = parent.name.isEmpty() ? key : parent.name + joint + key;
            child = new Field(name, timeField == null ? JsonClock.timeliness(name) : name.equals(timeField) ? 1 : 0);
            child.keepsText |= name.equals(keyField) || savedWords.contains(name);
            child.plainKey = parent.equals(root) && key.chars().allMatch(FlatLine::isPlain);
            Queue<Integer> saved = savedSlots.get(name);
            if (saved != null && !saved.isEmpty()) {
                child.slot = saved.remove();
            }
            parent.children.put(key, child);
            grown.add(new Branch(parent, key));
            count++;
        }
        return child;
    }

    private static void scalar(JsonParser parser, JsonToken token, Field field) throws IOException {
        if (token == JsonToken.VALUE_STRING) {
            string(parser.getText().strip(), field);
            return;
        }
        if (field.keepsText) {
            field.text = parser.getText();
        }
        if (token.isNumeric()) {
            field.number = parser.isNaN()
                    ? parser.getDoubleValue()
                    : NumberInput.parseDouble(
                            parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength(), true);
            field.holds = Double.isNaN(field.number) ? Field.Holds.NOTHING : Field.Holds.NUMBER;
        } else {
            field.holds = token.isBoolean() ? Field.Holds.TRUTH : Field.Holds.NOTHING;
            field.number = token == JsonToken.VALUE_TRUE ? 1 : 0;
        }
    }

    static void string(String text, Field field) {
        if (!field.keepsText && field.holds == Field.Holds.WORD && text.equals(field.text)) {
            return;
        }
        field.text = text;
        String lower = text.toLowerCase(Locale.ROOT);
        if (NoValue.isSpelledBy(text)) {
            field.holds = Field.Holds.NOTHING;
        } else if (lower.equals("true") || lower.equals("false")) {
            field.holds = Field.Holds.TRUTH;
            field.number = lower.equals("true") ? 1 : 0;
        } else if (NUMBER.matcher(text).matches()) {
            field.holds = Field.Holds.NUMBER;
            field.number = Double.parseDouble(text);
        } else {
            field.holds = Field.Holds.WORD;
        }
    }
}
