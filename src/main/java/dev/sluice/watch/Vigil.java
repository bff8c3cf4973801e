package dev.sluice.watch;

import dev.sluice.expression.Scope;
import dev.sluice.monitor.Oracle;
import dev.sluice.scenario.WatchedThen;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Follows one Then along one stream. Whatever goes wrong in it is its own error, and stops nothing else. */
final class Vigil implements Oracle.Listener {
    private static final int NO_STATE = -1;

    private final WatchedThen entry;
    private final BiConsumer<WatchedThen, WatchEvent> events;
    private @Nullable Oracle oracle;
    private Scope signals = Scope.EMPTY;
    private @Nullable BitSet read;
    private Sample own = new Sample(0);
    private @Nullable String error;
    private @Nullable Judgement conclusion;
    private @Nullable Judgement beforeRestart;
    private boolean broken;
    private boolean warned;
    private boolean late;
    private boolean live;
    private boolean violating;
    private long violations;

    Vigil(WatchedThen entry, BiConsumer<WatchedThen, WatchEvent> events) {
        this.entry = entry;
        this.events = events;
    }

    WatchedThen entry() {
        return entry;
    }

    /**
     * Starts if it has not yet, and these signals suffice.
     *
     * @param time of the latest sample, or NaN; if there was one, all so far count as missing
     */
    void offer(Scope stream, double time) {
        if (oracle != null || broken) {
            return;
        }
        try {
            signals = stream;
            Oracle started = start();
            if (error != null) {
                tell(WatchEvent.Kind.NOTE, time, "Its signals have come, and it is watched from now on.");
            }
            error = null;
            if (!live) {
                tell(
                        WatchEvent.Kind.NOTE,
                        time,
                        "This is judged only when the stream ends, and gives no event before.");
            }
            late = !Double.isNaN(time);
            if (late) {
                missUntil(time, started);
            }
        } catch (RuntimeException e) {
            retire(e, time);
        }
    }

    private Oracle start() {
        Oracle started = entry.start(signals);
        oracle = started;
        own = new Sample(signals.width());
        live = started.listen(this);
        read = started.reads().orElse(null);
        return started;
    }

    private void missUntil(double time, Oracle started) {
        Arrays.fill(own.values(), Double.NaN);
        started.sample(own.at(0, 0));
        started.sample(own.at(time, 0));
    }

    /** Starts again after the stream's clock has jumped. A failure so far stays, and all else so far counts as missing. */
    void restart(double last, double next) {
        if (oracle == null) {
            return;
        }
        try {
            oracle.end(false);
            Judgement found = oracle.judgement();
            if (beforeRestart == null && found.verdict() == Verdict.FAIL) {
                beforeRestart = found;
            }
            violating = false;
            missUntil(next, start());
        } catch (RuntimeException e) {
            broken = true;
            retire(e, last);
        }
    }

    boolean needs(int slot) {
        return oracle != null && (read == null || read.get(slot));
    }

    void sample(Sample sample) {
        if (oracle == null) {
            return;
        }
        try {
            double[] narrow = own.values();
            if (sample.values().length == narrow.length) {
                oracle.sample(sample);
            } else {
                System.arraycopy(sample.values(), 0, narrow, 0, narrow.length);
                oracle.sample(own.at(sample.time(), sample.line()));
            }
        } catch (RuntimeException e) {
            broken = true;
            retire(e, sample.time());
        }
    }

    @Override
    public void starts(Violation violation) {
        violating = true;
        violations++;
        events.accept(entry, WatchEvent.of(WatchEvent.Kind.VIOLATION, entry.step(), violation, ""));
    }

    @Override
    public void ends(Violation recovery) {
        violating = false;
        events.accept(entry, WatchEvent.of(WatchEvent.Kind.RECOVERY, entry.step(), recovery, ""));
    }

    private void retire(RuntimeException cause, double time) {
        boolean first = error == null;
        error = entry.describe(cause);
        oracle = null;
        if (first) {
            tell(WatchEvent.Kind.UNWATCHED, time, error);
        }
    }

    private void tell(WatchEvent.Kind kind, double time, String message) {
        events.accept(entry, WatchEvent.of(kind, entry.step(), time, message));
    }

    /**
     * Ends the oracle.
     *
     * @param doubt why the samples do not stand for the whole stream, or null if they do
     */
    Judgement conclude(double time, boolean complete, @Nullable String doubt, boolean strict) {
        Judgement found = Judgement.of(Verdict.INCONCLUSIVE, Basis.SAMPLES, Double.NaN)
                .saying("No sample came, so nothing was checked.");
        try {
            if (oracle != null && !Double.isNaN(time)) {
                oracle.end(complete);
                found = beforeRestart == null ? oracle.judgement() : beforeRestart;
            }
        } catch (RuntimeException e) {
            retire(e, time);
        }
        if (error != null) {
            found = Judgement.of(Verdict.ERROR, Basis.SAMPLES, Double.NaN).saying(error);
        } else if (found.verdict() == Verdict.FAIL
                && violations == 0
                && found.violation().isPresent()) {
            violating = true;
            violations++;
            String why = String.join(" ", found.explanation());
            events.accept(
                    entry,
                    WatchEvent.of(
                            WatchEvent.Kind.VIOLATION,
                            entry.step(),
                            found.violation().get(),
                            why));
        } else if (found.verdict() == Verdict.FAIL && violations > 0) {
            found = violations > 1 ? found.saying("It was violated " + violations + " times in all.") : found;
        } else if (!Double.isNaN(time)) {
            found = violations > 0 && !late
                    ? found.saying("Later samples showed that its events were false alarms.")
                    : found;
            found = doubted(
                    found,
                    late ? "It did not see the first samples, whose signals or saved state were missing." : doubt);
        }
        if (strict && found.verdict() == Verdict.PASS && found.vacuous()) {
            found = found.withVerdict(Verdict.FAIL).saying("A strict check fails a vacuous pass.");
        }
        conclusion = found;
        return found;
    }

    /** What was seen to happen has happened, whatever else was lost. Any other pass rests on every sample. */
    private Judgement doubted(Judgement found, @Nullable String doubt) {
        boolean witnessed = found.verdict() == Verdict.PASS && entry.isMetOnce();
        return doubt == null || witnessed
                ? found
                : found.withVerdict(found.verdict().worst(Verdict.INCONCLUSIVE))
                        .withVacuous(false)
                        .saying(doubt);
    }

    WatchStatus.Standing standing(boolean unbroken) {
        double margin = oracle == null ? Double.NaN : oracle.margin();
        Verdict verdict = unbroken && live && !late ? Verdict.PASS : Verdict.INCONCLUSIVE;
        verdict = error != null ? Verdict.ERROR : violations > 0 ? Verdict.FAIL : verdict;
        return new WatchStatus.Standing(
                entry.step().text(),
                entry.scenario().feature(),
                entry.step().line(),
                conclusion == null ? verdict : conclusion.verdict(),
                violating,
                margin,
                violations);
    }

    void save(DataOutput out) throws IOException {
        Optional<byte[]> state = broken ? Optional.empty() : oracle == null ? Optional.of(new byte[0]) : oracle.save();
        out.writeInt(entry.step().text().hashCode());
        out.writeBoolean(late);
        out.writeBoolean(violating);
        out.writeLong(violations);
        out.writeInt(state.map(bytes -> bytes.length).orElse(NO_STATE));
        out.write(state.orElse(new byte[0]));
        if (state.isEmpty() && !warned) {
            warned = true;
            tell(WatchEvent.Kind.NOTE, Double.NaN, "This has no state to save. After a takeover it cannot pass.");
        }
    }

    /** False if it had no state to save. Then all the samples until this time count as missing for it. */
    boolean restore(DataInputStream in, double time) throws IOException {
        boolean same = in.readInt() == entry.step().text().hashCode();
        late = in.readBoolean();
        violating = in.readBoolean();
        violations = in.readLong();
        int length = in.readInt();
        if (same && length == NO_STATE) {
            violating = false;
            late = !Double.isNaN(time);
            if (late && oracle != null) {
                missUntil(time, oracle);
            }
            return false;
        }
        byte[] state = in.readNBytes(Math.max(length, 0));
        if (!same || (oracle == null) != (state.length == 0)) {
            throw new IllegalArgumentException("The saved state is of other requirements or signals.");
        }
        if (oracle != null) {
            oracle.restore(state);
            oracle.listen(this);
        }
        return true;
    }
}
