package dev.sluice.source.json;

import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Reads one JSON object after another as samples. A field becomes a signal with its first value that is not null, and
 * that value settles its type. The time and the key are not signals. The order of times is left to the caller.
 */
@API(status = API.Status.INTERNAL)
public final class JsonSamples {
    /** The most bytes in a message. */
    public static final int LONGEST = 1 << 20;

    private static final int MOST_WORDS = 64;
    private static final int LONGEST_WORD = 256;
    private static final Set<String> SWITCH_WORDS =
            Set.of("on", "off", "yes", "no", "ON", "OFF", "YES", "NO", "On", "Off", "Yes", "No");

    private final Fields fields;
    private final JsonClock clock;
    private final Set<String> words = new LinkedHashSet<>();
    private @Nullable String timeField;
    private final @Nullable String keyField;
    private final List<Signal> signals = new ArrayList<>();
    private final List<Signal> view = Collections.unmodifiableList(signals);
    private final Map<Integer, String> misfits = new TreeMap<>();
    private final java.util.BitSet given = new java.util.BitSet();
    private Sample sample = new Sample(0);
    private @Nullable Field time;
    private @Nullable BigDecimal origin;
    private @Nullable BigDecimal seconds;
    private String key = "";
    private String problem = "";
    private boolean needsStep;

    /**
     * @param timeField null to look for the usual names
     * @param unit the seconds in the unit of a numeric time; null to work it out
     * @param keyField the field that tells the members of a fleet apart, if any
     */
    public JsonSamples(@Nullable String timeField, @Nullable BigDecimal unit, @Nullable String keyField) {
        this.fields = new Fields(timeField, keyField);
        this.clock = new JsonClock(unit);
        this.timeField = timeField;
        this.keyField = keyField;
    }

    /** False if the bytes are no sample; then see {@link #problem}. A refused message brings no signals. */
    public boolean read(byte[] bytes, int from, int to) {
        if (!misfits.isEmpty()) {
            misfits.clear();
        }
        if (to - from > LONGEST) {
            return refuse(new Refusal("This message is longer than the limit of 1 MB."));
        }
        try {
            List<Field> present = fields.read(bytes, from, to);
            key = keyField == null ? "" : keyIn(present, keyField);
            double elapsed = elapsed(present);
            fill(present);
            sample.at(elapsed, 0);
            return true;
        } catch (Refusal refusal) {
            fields.forgetNew();
            return refuse(refusal);
        }
    }

    private boolean refuse(Refusal refusal) {
        problem = String.valueOf(refusal.getMessage());
        needsStep = refusal.needsStep;
        return false;
    }

    private static String keyIn(List<Field> present, String name) throws Refusal {
        for (Field field : present) {
            if (field.keepsText && field.name.equals(name) && field.holds != Field.Holds.NOTHING) {
                return field.text;
            }
        }
        throw new Refusal("This message has no key in " + Refusal.quoted(name) + ".");
    }

    private double elapsed(List<Field> present) throws Refusal {
        Field stamp = time != null
                ? time
                : present.stream()
                        .filter(field -> field.timeliness > 0)
                        .max(Comparator.comparingInt(field -> field.timeliness))
                        .orElse(null);
        if (stamp == null && timeField == null) {
            return Double.NaN;
        }
        if (stamp == null || stamp.holds == Field.Holds.NOTHING || !present.contains(stamp)) {
            String name = stamp == null ? String.valueOf(timeField) : stamp.name;
            throw new Refusal("This message has no time in " + Refusal.quoted(name) + ".");
        }
        BigDecimal now = clock.seconds(stamp, present);
        time = stamp;
        seconds = now;
        origin = origin == null ? now : origin;
        return now.subtract(origin).doubleValue();
    }

    private void fill(List<Field> present) {
        for (Field field : present) {
            if (field.slot < 0
                    && field.holds != Field.Holds.NOTHING
                    && !field.equals(time)
                    && !field.name.equals(keyField)) {
                field.slot = signals.size();
                field.keepsText |= field.holds == Field.Holds.WORD;
                signals.add(new Signal(
                        field.name,
                        switch (field.holds) {
                            case WORD -> Type.anyName(List.of(name(field.text)));
                            case TRUTH -> Type.TRUTH;
                            default -> Type.NUMBER;
                        }));
            }
        }
        if (sample.values().length < signals.size()) {
            sample = new Sample(signals.size());
        }
        double[] values = sample.values();
        Arrays.fill(values, Double.NaN);
        given.clear();
        for (Field field : present) {
            if (field.slot >= 0) {
                given.set(field.slot);
            }
            if (field.slot >= 0 && field.holds != Field.Holds.NOTHING) {
                values[field.slot] = value(field, signals.get(field.slot).type());
            }
        }
    }

    private double value(Field field, Type type) {
        if (type.isName()) {
            if (!field.text.equals(field.coded)) {
                String word = name(field.text);
                field.coded = field.text;
                field.code = NamedValue.code(word);
                if (words.size() < MOST_WORDS && word.length() <= LONGEST_WORD) {
                    words.add(word);
                }
            }
            return field.code;
        }
        boolean word = field.holds == Field.Holds.WORD;
        if (!word && (type.kind() == Type.Kind.NUMBER || field.number == 0 || field.number == 1)) {
            return field.number;
        }
        misfits.put(
                field.slot,
                (word ? Refusal.quoted(field.text) : dev.sluice.text.Numbers.show(field.number)) + " in "
                        + Refusal.quoted(field.name) + " is not " + type + ", so its value is missing.");
        return Double.NaN;
    }

    private static String name(String word) {
        return SWITCH_WORDS.contains(word) ? word.toLowerCase(Locale.ROOT) : word;
    }

    /** Reads dates that name no zone as being in this one, where a day may not have 24 hours. */
    public void inZone(java.time.ZoneId zone) {
        clock.inZone(zone);
    }

    /** Whether the last sample left the signal out, as opposed to giving it a value or null. */
    public boolean omits(int slot) {
        return !given.get(slot);
    }

    /** Why the last message was refused, as a sentence. */
    public String problem() {
        return problem;
    }

    /** Whether the {@link #problem} is the feature's to settle, so that reading on is of no use. */
    public boolean needsStep() {
        return needsStep;
    }

    /** A sentence for each slot whose value in the last sample was of the wrong type, and so is missing. */
    public Map<Integer, String> misfits() {
        return misfits;
    }

    /** The signals so far, by slot. The list only grows. Nested fields are named {@code a.b} and {@code q[0]}. */
    public List<Signal> signals() {
        return view;
    }

    /**
     * The last message, reused until more signals come. What it omits is NaN. Its time counts from the first message
     * that had one, and is NaN before that; from then on, a message with none is refused.
     */
    public Sample sample() {
        return sample;
    }

    /** The last sample's time in exact seconds from its clock's own zero, for callers that keep several origins. */
    public Optional<BigDecimal> seconds() {
        return Optional.ofNullable(seconds);
    }

    /** The last sample's key, or nothing if no key field was named. */
    public String key() {
        return key;
    }

    /** What was assumed about the time, as a sentence; empty until a message has had one. */
    public Optional<String> timeNote() {
        return Optional.ofNullable(time)
                .map(field -> "The time is the field " + Refusal.quoted(field.name) + clock.assumed() + ".");
    }

    /** Writes what the messages so far have settled: the clock, the signals, and the words that codes stand for. */
    public void save(DataOutput out) throws IOException {
        clock.save(out);
        out.writeUTF(origin == null ? "" : origin.toString());
        out.writeUTF(time != null ? time.name : Objects.requireNonNullElse(timeField, ""));
        out.writeShort(signals.size());
        for (Signal signal : signals) {
            out.writeUTF(signal.name());
            out.writeUTF(signal.type().kind().name());
            if (signal.type().isName()) {
                out.writeUTF(signal.type().names().get(0));
            }
        }
        out.writeByte(words.size());
        for (String word : words) {
            out.writeUTF(word);
        }
    }

    /** Makes a new reader go on from what {@link #save} wrote. */
    public void restore(DataInput in) throws IOException {
        clock.restore(in);
        String first = in.readUTF();
        String stamp = in.readUTF();
        if (!first.isEmpty()) {
            origin = new BigDecimal(first);
            timeField = stamp;
            fields.expectTime(stamp);
        }
        for (int left = in.readShort(); left > 0; left--) {
            String name = in.readUTF();
            fields.expect(name, signals.size());
            signals.add(new Signal(
                    name,
                    switch (Type.Kind.valueOf(in.readUTF())) {
                        case NAME -> Type.anyName(List.of(in.readUTF()));
                        case TRUTH -> Type.TRUTH;
                        case NUMBER -> Type.NUMBER;
                    }));
            if (signals.get(signals.size() - 1).type().isName()) {
                fields.expectWords(name);
            }
        }
        for (int left = in.readByte(); left > 0; left--) {
            words.add(in.readUTF());
        }
        words.forEach(NamedValue::code);
    }
}
