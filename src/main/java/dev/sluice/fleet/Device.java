package dev.sluice.fleet;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.Incident;
import dev.sluice.source.live.JsonMessages;
import dev.sluice.text.Binary;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Sample;
import dev.sluice.watch.StreamWatch;
import dev.sluice.watch.WatchEvent;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * The monitor of one device: records go in, and events come out. It has no thread and reads no clock: {@code now} is
 * the caller's, in milliseconds. Nothing in a record makes it throw. One thread at a time may use it.
 */
@API(status = API.Status.INTERNAL)
public final class Device {
    private static final int ALL_TOLD = 10;
    private static final long NEVER = Long.MAX_VALUE;

    private final Fleet fleet;
    private final String key;
    private final Fleet.Listener listener;
    private StreamWatch watch;
    private JsonMessages messages;
    private Ordering ordering = new Ordering();
    private Ordering.Order order = Ordering.Order.NEW;
    private long late;
    private long repeated;
    private long refused;
    private long lastRecord = NEVER;
    private long lastSample = NEVER;
    private double time = Double.NaN;
    private boolean silent;
    private boolean restarted;
    private boolean muted;
    private boolean stampsNeeded;
    private int checksum;
    private double behind;

    Device(Fleet fleet, String key, Fleet.Listener listener) {
        this.fleet = fleet;
        this.key = key;
        this.listener = listener;
        this.watch = new StreamWatch(fleet.plan, this::tell);
        this.messages = newReader();
    }

    private JsonMessages newReader() {
        return new JsonMessages(fleet.layout, key, new Intake(), fleet.keyField, (at, last) -> {
            order = ordering.of(checksum, at, last);
            behind = last - at;
            return order == Ordering.Order.NEW;
        });
    }

    /**
     * Takes one record, which should be a JSON sample.
     *
     * @param number its line or offset, which events give as {@code logLine}; 0 for none
     * @param now which also gives the time to a sample that has none
     */
    public void accept(byte[] bytes, int from, int to, long number, long now) {
        lastRecord = now;
        lastSample = Math.min(lastSample, now);
        checksum = Envelope.checksum(bytes, from, to);
        order = Ordering.Order.NEW;
        try {
            messages.accept(bytes, from, to, number, now * 1_000_000);
        } catch (InputException unusable) {
            refuse(unusable.problem(), number, now);
            refused++;
        }
        if (order == Ordering.Order.REPEATED) {
            listener.setAside(Fleet.Reason.REPEATED);
            tellSome(WatchEvent.Kind.REPEAT, ++repeated, number, "This record has come before, and is set aside.");
        } else if (order == Ordering.Order.LATE) {
            listener.setAside(Fleet.Reason.LATE);
            String message = "This record is " + Numbers.seconds(behind) + " before the last sample, and is set aside.";
            tellSome(WatchEvent.Kind.LATE, ++late, number, message);
        } else if (order == Ordering.Order.ADRIFT) {
            String pending = pending(finish());
            restart("Its records keep coming " + Numbers.seconds(behind)
                    + " before the last sample, so its clock has jumped. " + pending);
            accept(bytes, from, to, number, now);
        }
    }

    /** Refuses records with no time of their own, as when all of a file arrives at once. */
    void needStamps() {
        stampsNeeded = true;
        messages.forbidArrivalTimes();
    }

    /** The earliest time at which {@link #tick} has something to do, or {@link Long#MAX_VALUE}. */
    public long due() {
        if (restarted && lastRecord == NEVER) {
            return 0;
        }
        return Math.min(silent ? NEVER : after(lastSample, fleet.silence), after(lastRecord, fleet.expiry));
    }

    private static long after(long start, long wait) {
        return start == NEVER || wait == 0 ? NEVER : start + wait;
    }

    /** Raises the events of silence and expiry that are due. True if it has expired: drop it and its saved state. */
    public boolean tick(long now) {
        if (restarted && lastRecord == NEVER) {
            // Its saved state was of no use, so its silence counts from here.
            excuse(now);
        }
        if (!silent && now >= after(lastSample, fleet.silence)) {
            silent = true;
            watch.incident(Incident.of(
                    Incident.Kind.SILENT, "No sample has come for " + Numbers.seconds(fleet.silence / 1e3) + "."));
        }
        if (now < after(lastRecord, fleet.expiry)) {
            return false;
        }
        watch.doubt("The device fell silent, so what happened after its last sample is not known.");
        String message = "Nothing has come for " + Numbers.seconds(fleet.expiry / 1e3) + ", so its state is dropped. ";
        tell(WatchEvent.of(WatchEvent.Kind.EXPIRED, time, 0, message + pending(finish())));
        return true;
    }

    /** Does not count the time until now as silence, as when nobody was listening. */
    public void excuse(long now) {
        lastRecord = now;
        lastSample = now;
    }

    /** Does not count as silence a time, which ended now, in which the watch itself was held up. */
    void allowFor(long stall, long now) {
        lastRecord = Math.min(lastRecord + stall, now);
        lastSample = Math.min(lastSample + stall, now);
    }

    /** Takes a record that is known to be of no use. */
    void refuse(String problem, long number, long now) {
        lastRecord = now;
        lastSample = Math.min(lastSample, now);
        listener.setAside(Fleet.Reason.MALFORMED);
        watch.incident(Incident.bad(number, problem));
        messages.forgetHeld();
    }

    long lastRecord() {
        return lastRecord;
    }

    /** Seconds from its first sample to its latest, or NaN. */
    double time() {
        return time;
    }

    /** Tells it of something that befell the whole source, without an event of its own. */
    void suffer(Incident incident) {
        muted = true;
        watch.incident(incident);
        messages.forgetHeld();
        muted = false;
    }

    /** Ends its stream, and tells the listener how it came out. */
    public List<ScenarioResult> finish() {
        if (late > 0) {
            watch.doubt("Late records were not judged (" + late + "). Only an unbroken stream can pass.");
        } else if (restarted) {
            watch.doubt("Its monitor was begun again. Only an unbroken stream can pass.");
        }
        try {
            messages.end();
        } catch (InputException mistake) {
            watch.abort(String.valueOf(mistake.getMessage()));
        }
        List<ScenarioResult> results = refused > 0 && Double.isNaN(time)
                ? watch.abort("The time of its records could not be read. The bad-message events say what step to add.")
                : watch.finish();
        listener.concluded(key, results, watch.status());
        return results;
    }

    private static String pending(List<ScenarioResult> results) {
        String open = results.stream()
                .flatMap(result -> result.requirements().stream())
                .filter(each -> each.judgement().pending() > 0)
                .map(each -> '"' + each.text() + '"')
                .collect(Collectors.joining(", "));
        return open.isEmpty() ? "Nothing was pending." : "Pending, and now undecided: " + open + ".";
    }

    private void restart(String why) {
        tell(WatchEvent.of(WatchEvent.Kind.RESTARTED, time, 0, why + " It is monitored afresh, with time from 0."));
        watch = new StreamWatch(fleet.plan, this::tell);
        messages = newReader();
        if (stampsNeeded) {
            needStamps();
        }
        ordering = new Ordering();
        time = Double.NaN;
        silent = false;
        restarted = true;
    }

    /** Its whole state. */
    public byte[] save() {
        try {
            return Envelope.seal(fleet.fingerprint, Binary.of(this::save));
        } catch (UncheckedIOException textTooLong) {
            return Envelope.seal(fleet.fingerprint, new byte[1]);
        }
    }

    private void save(DataOutput out) throws IOException {
        out.writeBoolean(true);
        for (long each : new long[] {late, repeated, refused, lastRecord, lastSample}) {
            out.writeLong(each);
        }
        out.writeDouble(time);
        out.writeBoolean(silent);
        out.writeBoolean(restarted);
        ordering.save(out);
        messages.save(out);
        out.write(watch.save());
    }

    void restore(byte[] state) {
        muted = true;
        try (DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(Envelope.open(fleet.fingerprint, state)))) {
            if (!in.readBoolean()) {
                throw new IllegalArgumentException("Its state could not be saved.");
            }
            late = in.readLong();
            repeated = in.readLong();
            refused = in.readLong();
            lastRecord = in.readLong();
            lastSample = in.readLong();
            time = in.readDouble();
            silent = in.readBoolean();
            restarted = in.readBoolean();
            ordering.restore(in);
            messages.restore(in);
            watch.restore(in.readAllBytes());
            muted = false;
        } catch (IOException | IllegalArgumentException unusable) {
            muted = false;
            restart(Objects.requireNonNullElse(unusable.getMessage(), "The saved state is cut short.")
                    + " Whatever was pending is undecided.");
        }
    }

    private void tell(WatchEvent event) {
        if (!muted) {
            listener.event(key, event);
        }
    }

    private void tellSome(WatchEvent.Kind kind, long count, long number, String message) {
        if (isTold(count)) {
            tell(WatchEvent.of(
                    kind, time, number, count < ALL_TOLD ? message : message + " That makes " + count + "."));
        }
    }

    /** Of a flood, the first few are told, and then each one that doubles the count. */
    static boolean isTold(long count) {
        return count < ALL_TOLD || (count % ALL_TOLD == 0 && Long.bitCount(count / ALL_TOLD) == 1);
    }

    private final class Intake implements Feed.Listener {
        @Override
        public void signals(Scope scope) {
            watch.signals(scope);
        }

        @Override
        public void sample(Sample sample) {
            if (silent) {
                silent = false;
                watch.incident(Incident.of(
                        Incident.Kind.RESUMED,
                        "Samples come again after " + Numbers.seconds((lastRecord - lastSample) / 1e3) + "."));
            }
            lastSample = lastRecord;
            time = sample.time();
            watch.sample(sample);
        }

        @Override
        public void incident(Incident incident) {
            if (incident.kind() == Incident.Kind.BAD_MESSAGE) {
                listener.setAside(Fleet.Reason.MALFORMED);
            }
            watch.incident(incident);
        }
    }
}
