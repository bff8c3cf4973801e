package dev.sluice.watch;

import dev.sluice.source.live.Incident;
import dev.sluice.text.Numbers;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps account of what a stream has lost: by its feed's word, and by the steps in its samples' times. */
final class Continuity {
    /** A step this many times the usual one is a gap. Jitter alone never makes one so long. */
    private static final double GAP = 2.5;

    private static final int ALL_TOLD = 10;

    /** A jump of the clock counts among the gaps. */
    private static final Set<Incident.Kind> COUNTED = EnumSet.complementOf(EnumSet.of(Incident.Kind.RESTARTED));

    private final double period;
    private final double allowed;
    private final Consumer<WatchEvent> events;
    private final Map<Incident.Kind, Long> counts = new EnumMap<>(Incident.Kind.class);
    private long samples;
    private long skipped;
    private long losses;
    private double time = Double.NaN;
    private double shortest = Double.POSITIVE_INFINITY;
    private double longest;
    private double longestEnded;
    private boolean hole;
    private boolean silent;
    private boolean wasSilent;

    /** The period is NaN if none is expected. A finite {@code allowed} step overrules it in telling a gap. */
    Continuity(double period, double allowed, Consumer<WatchEvent> events) {
        this.allowed = allowed;
        this.period = period;
        this.events = events;
    }

    /** Takes the next sample's time, and says whether samples may be missing between the last one and it. */
    boolean advance(double next, long line) {
        double step = next - time;
        boolean missing = hole;
        if (step > 0 && !hole) {
            shortest = Math.min(shortest, step);
            double usual = Double.isNaN(period) ? (wasSilent ? shortest : Double.NaN) : Math.max(period, shortest);
            double limit = Double.isFinite(allowed) ? allowed + 2 * Math.ulp(next) : GAP * usual;
            if (step > limit) {
                missing = true;
                gap(next, step, line);
            } else if (step > longest) {
                longest = step;
                longestEnded = next;
            } else if (longest > limit && !Double.isNaN(period)) {
                // The stream opened with a gap, which only a shorter step could show.
                gap(longestEnded, longest, 0);
                longest = step;
            }
        }
        samples++;
        time = next;
        hole = false;
        silent = false;
        wasSilent = false;
        return missing && step > 0;
    }

    private void gap(double end, double length, long line) {
        losses++;
        long count = counts.merge(Incident.Kind.GAP, 1L, Long::sum);
        tell(
                WatchEvent.Kind.GAP,
                end - length,
                line,
                count,
                "There is no sample for " + Numbers.seconds(length) + ", until " + Numbers.seconds(end) + ".");
    }

    void incident(Incident incident) {
        long count =
                counts.merge(COUNTED.contains(incident.kind()) ? incident.kind() : Incident.Kind.GAP, 1L, Long::sum);
        WatchEvent.Kind kind = switch (incident.kind()) {
            case BAD_MESSAGE -> WatchEvent.Kind.BAD_MESSAGE;
            case GAP -> WatchEvent.Kind.GAP;
            case RESTARTED -> WatchEvent.Kind.RESTARTED;
            case DISCONNECTED -> WatchEvent.Kind.DISCONNECTED;
            case RECONNECTED -> WatchEvent.Kind.RECONNECTED;
            case ROTATED -> WatchEvent.Kind.ROTATED;
            case SILENT -> WatchEvent.Kind.SILENCE;
            case RESUMED -> WatchEvent.Kind.RESUMED;
            case NOTE, ENDED -> WatchEvent.Kind.NOTE;
        };
        boolean bad = kind == WatchEvent.Kind.BAD_MESSAGE;
        skipped += bad ? Math.max(incident.count(), 1) : 0;
        if (incident.isLoss(samples > 0)) {
            losses++;
            hole = true;
        }
        silent |= kind == WatchEvent.Kind.SILENCE;
        wasSilent |= silent;
        if (incident.kind() != Incident.Kind.ENDED) {
            tell(kind, time, incident.line(), bad || kind == WatchEvent.Kind.GAP ? count : 0, incident.message());
        }
    }

    /** Of a flood, the first few are told, and then each one that doubles the count. */
    private void tell(WatchEvent.Kind kind, double at, long line, long count, String message) {
        if (count < ALL_TOLD) {
            events.accept(WatchEvent.of(kind, at, line, message));
        } else if (count % ALL_TOLD == 0 && Long.bitCount(count / ALL_TOLD) == 1) {
            events.accept(WatchEvent.of(
                    kind,
                    at,
                    line,
                    message + " That makes " + count + "; the next to be shown is number " + 2 * count + "."));
        }
    }

    /** The usual time between samples, which is infinite while that is not known. */
    double usualStep() {
        return Double.isNaN(period) ? shortest : period;
    }

    double time() {
        return time;
    }

    /** Why the samples do not stand for the whole stream, or null if they do. */
    @Nullable
    String doubt() {
        if (losses == 0) {
            return silent ? "The source fell silent, so what happened after its last sample is not known." : null;
        }
        return "Part of the stream was not seen (bad messages: " + skipped + ", gaps: "
                + counts.getOrDefault(Incident.Kind.GAP, 0L) + ", lost connections: "
                + counts.getOrDefault(Incident.Kind.DISCONNECTED, 0L) + "). Only an unbroken stream can pass.";
    }

    WatchStatus status(List<WatchStatus.Standing> requirements) {
        return new WatchStatus(
                samples, time, skipped, Collections.unmodifiableMap(new EnumMap<>(counts)), requirements);
    }

    void save(DataOutput out) throws IOException {
        for (Incident.Kind kind : COUNTED) {
            out.writeLong(counts.getOrDefault(kind, 0L));
        }
        for (long count : new long[] {samples, skipped, losses}) {
            out.writeLong(count);
        }
        for (double seconds : new double[] {time, shortest, longest, longestEnded}) {
            out.writeDouble(seconds);
        }
        for (boolean flag : new boolean[] {hole, silent, wasSilent}) {
            out.writeBoolean(flag);
        }
    }

    void restore(DataInput in) throws IOException {
        for (Incident.Kind kind : COUNTED) {
            counts.put(kind, in.readLong());
        }
        samples = in.readLong();
        skipped = in.readLong();
        losses = in.readLong();
        time = in.readDouble();
        shortest = in.readDouble();
        longest = in.readDouble();
        longestEnded = in.readDouble();
        hole = in.readBoolean();
        silent = in.readBoolean();
        wasSilent = in.readBoolean();
    }
}
