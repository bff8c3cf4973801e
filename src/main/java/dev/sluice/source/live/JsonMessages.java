package dev.sluice.source.live;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.source.json.JsonSamples;
import dev.sluice.source.log.Conventions;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Turns JSON messages into a listener's signals, samples and incidents. Keep one across reconnections. */
@API(status = API.Status.INTERNAL)
public final class JsonMessages {
    private static final Set<String> BUILT_IN = Set.of("t", "pi", "true", "false");

    /** Decides on each readable message that has a time of its own, before anything is made of it. */
    public interface Gate {
        /** Whether to go on with a message at this time, given that of the last sample. */
        boolean admits(double time, double last);
    }

    private final Gate gate;
    private final List<Integer> widths = new ArrayList<>();
    private final LogLayout layout;
    private final String shownAs;
    private final Feed.Listener listener;
    private final JsonSamples reader;
    private final Map<String, String> aliases = new LinkedHashMap<>();
    private final JsonConventions conventions;
    private final Timeline timeline;
    private Scope scope = Scope.EMPTY;
    private boolean mayUseArrival = true;
    private boolean stamped;
    private long count;
    private long firstArrival;
    private double offset;
    private double lastTime;

    public JsonMessages(LogLayout layout, String shownAs, Feed.Listener listener) {
        this(layout, shownAs, listener, null, (time, last) -> true);
    }

    /** For one member of a fleet, whose key is no signal. */
    public JsonMessages(
            LogLayout layout, String shownAs, Feed.Listener listener, @Nullable String keyField, Gate gate) {
        this.gate = gate;
        this.layout = layout;
        this.shownAs = shownAs;
        this.listener = listener;
        LogLayout.Column time = layout.time();
        this.reader = new JsonSamples(time == null ? null : field(time), layout.unit(), keyField);
        this.conventions = new JsonConventions(layout.conventions());
        this.timeline = new Timeline(incident -> {
            conventions.forget();
            listener.incident(incident);
        });
        Optional.ofNullable(layout.conventions().zone()).ifPresent(reader::inZone);
        layout.aliases().forEach((name, column) -> aliases.put(name, field(column)));
    }

    private static String field(LogLayout.Column column) {
        String header = column.header();
        if (header == null) {
            throw new InputException(column.place(), "The fields of JSON have no numbers. Write: the column \"name\"");
        }
        return header;
    }

    /** Says that messages were lost before the next, so that an omitted field no longer repeats the value before it. */
    public void forgetHeld() {
        conventions.forget();
    }

    /** At the end of the source, refuses a code for a signal that never came, as a log does. */
    public void end() {
        for (Conventions.Code code : layout.conventions().codes()) {
            code.strayIn(scope).filter(stray -> count > 0).ifPresent(stray -> {
                throw new InputException(code.place(), stray);
            });
        }
    }

    /** A field may yet come, so this is only a note. */
    private void noteStrayCodes() {
        for (Conventions.Code code : layout.conventions().codes()) {
            code.strayIn(scope)
                    .ifPresent(
                            stray -> listener.incident(Incident.of(Incident.Kind.NOTE, code.place() + ": " + stray)));
        }
    }

    /** For a finished file, whose lines all arrive at once. */
    public void forbidArrivalTimes() {
        mayUseArrival = false;
    }

    /**
     * Takes one JSON object. One that is unreadable or goes back in time is skipped with an incident.
     *
     * @param number that of the line or message
     * @param arrivalNanos by {@link System#nanoTime}; it gives the time to messages that have none
     * @throws InputException if the feature must say more about the time
     */
    public void accept(byte[] bytes, int from, int to, long number, long arrivalNanos) {
        if (!reader.read(bytes, from, to)) {
            if (reader.needsStep()) {
                throw new InputException(Place.of(shownAs), reader.problem());
            }
            conventions.forget();
            listener.incident(Incident.bad(number, reader.problem()));
            return;
        }
        Sample sample = reader.sample();
        double time = time(sample.time(), arrivalNanos);
        if (stamped && !gate.admits(time, lastTime)) {
            return;
        }
        time = timeline.place(time, number);
        if (Double.isNaN(time)) {
            return;
        }
        if (count++ == 0 || reader.signals().size() > scope.width()) {
            widen(reader.signals().size());
            if (count == 1) {
                noteStrayCodes();
            }
        }
        if (time - lastTime > layout.conventions().longestGap() + 2 * Math.ulp(time)) {
            conventions.forget();
            listener.incident(new Incident(
                    Incident.Kind.GAP,
                    number,
                    0,
                    "The " + Numbers.seconds(time - lastTime) + " before this row count as missing."));
        }
        conventions.apply(reader);
        if (!reader.misfits().isEmpty()) {
            reader.misfits().entrySet().stream()
                    .filter(misfit -> listener.needs(misfit.getKey()))
                    .findFirst()
                    .ifPresent(misfit -> listener.incident(Incident.badValue(number, misfit.getValue())));
        }
        lastTime = time;
        listener.sample(sample.at(time, number));
    }

    private void widen(int width) {
        widths.add(width);
        name(reader.signals().subList(scope.width(), width));
        conventions.bind(scope);
        listener.signals(scope);
    }

    /** Writes its whole state between two messages. */
    public void save(DataOutput out) throws IOException {
        reader.save(out);
        out.writeShort(widths.size());
        for (int width : widths) {
            out.writeShort(width);
        }
        conventions.save(out);
        out.writeBoolean(stamped);
        out.writeLong(count);
        out.writeLong(firstArrival);
        out.writeDouble(offset);
        out.writeDouble(lastTime);
    }

    /** Makes a new one go on from what {@link #save} wrote. The listener is told of the signals as it was then. */
    public void restore(DataInput in) throws IOException {
        reader.restore(in);
        for (int left = in.readShort(); left > 0; left--) {
            widen(in.readShort());
        }
        conventions.restore(in);
        stamped = in.readBoolean();
        count = in.readLong();
        firstArrival = in.readLong();
        offset = in.readDouble();
        lastTime = in.readDouble();
    }

    private double time(double own, long arrival) {
        Span period = layout.period();
        if (period != null) {
            return period.times(count);
        }
        if (!Double.isNaN(own)) {
            if (!stamped) {
                stamped = true;
                offset = lastTime;
                reader.timeNote().ifPresent(note -> listener.incident(Incident.of(Incident.Kind.NOTE, note)));
            }
            return offset + own;
        }
        if (!mayUseArrival) {
            throw new InputException(
                    Place.of(shownAs),
                    "The first sample has no time. Add a step such as: the time is the column \"name\" in ms, or: the"
                            + " rows are 1 s apart");
        }
        if (count == 0) {
            firstArrival = arrival;
            listener.incident(Incident.of(Incident.Kind.NOTE, "The samples have no time, so their arrival gives it."));
        }
        return Math.max(lastTime, (arrival - firstArrival) / 1e9);
    }

    /** As in a log, a field also goes by its plain name. A name keeps the first meaning that it was given. */
    private void name(List<Signal> fresh) {
        int first = scope.width();
        Set<String> taken = new HashSet<>(scope.terms().keySet());
        List<Signal> named = new ArrayList<>();
        for (Signal signal : fresh) {
            String name = signal.name();
            boolean free = !name.isEmpty()
                    && !name.equals("t")
                    && aliases.getOrDefault(name, name).equals(name);
            while (!free || !taken.add(name)) {
                name = name + "_" + (first + named.size() + 1);
                free = true;
            }
            named.add(new Signal(name, signal.type()));
        }
        scope = scope.with(named);
        List<String> plain = fresh.stream().map(signal -> plain(signal.name())).toList();
        for (int i = 0; i < fresh.size(); i++) {
            Term slot = new Term.Slot(first + i, fresh.get(i).type());
            String name = plain.get(i);
            boolean free = !BUILT_IN.contains(name)
                    && !aliases.containsKey(name)
                    && scope.find(name).isEmpty();
            if (free && name.matches("\\p{L}.*") && Collections.frequency(plain, name) == 1) {
                scope = scope.define(name, slot);
            }
            for (Map.Entry<String, String> alias : aliases.entrySet()) {
                if (alias.getValue().equals(fresh.get(i).name())
                        && scope.find(alias.getKey()).isEmpty()) {
                    scope = scope.define(alias.getKey(), slot);
                }
            }
        }
    }

    private static String plain(String field) {
        return field.replaceAll(" ?[\\[(](?!\\d+[\\])])[^\\[(]*[\\])]$", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
    }
}
