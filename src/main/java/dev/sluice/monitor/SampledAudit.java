package dev.sluice.monitor;

import dev.sluice.monitor.formula.Truth;
import dev.sluice.monitor.sampled.Evaluation;
import dev.sluice.monitor.sampled.Outcome;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Results;
import dev.sluice.monitor.sampled.Settings;
import dev.sluice.monitor.sampled.Waiting;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Judges an obligation on samples, each of which is an instance. With nobody listening, samples are gathered into
 * blocks. Verdicts are taken as they are decided; margins come in order, and wait for their verdicts.
 */
@SuppressWarnings("EnumOrdinal") // the engine's codes are ordinals
final class SampledAudit extends Audit implements Results {

    private static final int BLOCK = 1024;
    private static final int NUMBERS_IN_BLOCK = 1 << 15;

    private static final byte FALSE = (byte) Outcome.FALSE.ordinal();
    private static final byte PENDING = (byte) Outcome.PENDING.ordinal();
    private static final byte IDLE = (byte) Outcome.IDLE.ordinal();

    private final Program program;
    private final SampleHistory history;
    private final Ledger ledger = new Ledger();
    private final EarlyMargins early = new EarlyMargins();
    private final int block;
    private final boolean stepsAhead;
    private Evaluation evaluation;

    private final @Nullable Endless endless;
    private long samples;
    private int waiting;
    private double reached = Double.NaN;

    /** The instances are the samples from the first number up to the second. */
    private long opens = Long.MAX_VALUE;

    private long closes = Long.MAX_VALUE;

    /** The first samples whose verdict is still out, and whose margin is still to be counted. */
    private long undecided;

    private long uncounted;

    /** The instance of the first violation, and the end of the violation that is going on. */
    private long firstFalse;

    private long lastFalse;
    private double lastFalseAt;

    SampledAudit(Claim claim, Obligation obligation, Observation observation) {
        super(claim, obligation, observation);
        boolean apart = Double.isInfinite(horizon);
        this.program = Programs.of(obligation.formula(), reading(apart ? Settings.VERDICTS : Settings.BOTH));
        this.endless = apart ? new Endless(obligation, clock, program, reading(Settings.MARGINS), this) : null;
        this.history = new SampleHistory(obligation, observation, clock);
        this.block = Math.max(
                1, Math.min(BLOCK, NUMBERS_IN_BLOCK / (observation.scope().width() + 1)));
        this.stepsAhead = obligation.formula().looksAhead();
        this.evaluation = program.start(this);
    }

    private Settings reading(Settings settings) {
        return settings.withTolerance(observation.tolerance()).readingBetweenRows();
    }

    /** What gives the verdicts in place of the evaluation, once a run is long. */
    private @Nullable Waiting summary() {
        return endless != null && endless.isLong() ? endless.waiting : null;
    }

    @Override
    Judgement judgement() {
        return endless == null ? super.judgement() : endless.qualify(super.judgement());
    }

    @Override
    double reached() {
        return reached;
    }

    @Override
    public void sample(Sample sample) {
        double time = sample.time();
        reached = time;
        if (endless != null) {
            endless.sample(time, sample.values());
        }
        if (uncounted >= closes) {
            return;
        }
        if (opens > samples && time >= obligation.from() - clock.slack(obligation.from())) {
            opens = samples;
        }
        if (obligation.to() < Double.POSITIVE_INFINITY && closes > samples && isPastWindow(time)) {
            closes = samples;
        }
        history.rows.add(samples++, time, sample.line(), sample.values());
        if (endless != null && endless.waiting != null) {
            endless.waiting.sample(
                    samples - 1, time, sample.values(), samples > opens && samples <= closes, this::verdictOfGroup);
        }
        if (summary() != null) {
            tidy();
        } else if (listener != null) {
            evaluation.sample(time, sample.values());
            if (endless != null && endless.margins != null) {
                endless.margins.sample(time, sample.values());
            }
            tidy();
        } else if (++waiting == block || (endless != null && samples == endless.limit(false))) {
            catchUp();
        }
    }

    private void verdictOfGroup(long first, double time, long last, long count, Outcome outcome) {
        if (summary() != null) {
            judge(first, time, (byte) outcome.ordinal(), reached);
            if (count > 1) {
                judge(last, time, (byte) outcome.ordinal(), reached);
                tally.add(outcome.truth(), count - 2);
            }
        }
    }

    private boolean isPastWindow(double time) {
        return obligation.kind() == Obligation.Kind.START
                ? samples > 0
                : time > obligation.to() + clock.slack(obligation.to());
    }

    @Override
    void catchUp() {
        if (waiting > 0) {
            int size = history.rows.size();
            history.rows.feed(evaluation, size - waiting, size);
            if (endless != null && endless.margins != null) {
                history.rows.feed(endless.margins, size - waiting, size);
            }
            waiting = 0;
            tidy();
        }
    }

    private void tidy() {
        while (ledger.get(undecided) != Ledger.OPEN) {
            undecided++;
        }
        if (endless != null && (endless.isLong() || samples >= endless.limit(listener != null))) {
            if (endless.waiting != null) {
                evaluation = endless.isLong() ? evaluation : program.start(this);
                undecided = endless.waiting.oldest(samples);
                ledger.forgetBefore(samples);
                history.keepFew();
            } else if (listener != null && samples - undecided > Endless.MOST_ON_A_STREAM) {
                endless.abandoned |= evaluation.abandonBefore(samples - Endless.MOST_ON_A_STREAM);
            }
            endless.margins = null;
            early.clear();
            uncounted = undecided;
        }
        if (history.hasGrown()) {
            forget();
        }
    }

    private void forget() {
        boolean tracksWorst = obligation.kind() != Obligation.Kind.SOMEWHERE
                && Double.isFinite(horizon)
                && (breach == null || !breach.over);
        history.forgetBefore(
                tracksWorst ? Math.min(undecided, uncounted) : undecided,
                breach == null && walks() && obligation.kind() != Obligation.Kind.SOMEWHERE);
        ledger.forgetBefore(Math.min(undecided, uncounted));
    }

    @Override
    public void end(boolean whole) {
        catchUp();
        complete = whole;
        if (uncounted < closes) {
            evaluation.finish();
        }
        if (endless != null) {
            if (endless.waiting != null) {
                endless.waiting.finish(this::verdictOfGroup);
            }
            endless.finish(tally);
        }
    }

    @Override
    public void verdicts(long first, double[] times, byte[] outcomes, int count) {
        boolean inWindow = first >= opens && first + count <= closes && early.isEmpty();
        ledger.put(first, outcomes, count);
        for (int i = 0, next; i < count; i = next) {
            byte code = outcomes[i];
            next = i + 1;
            while (inWindow && listener == null && next < count && outcomes[next] == code) {
                next++;
            }
            judge(first + i, times[i], code, times[i]);
            tally.add(Outcome.of(code).truth(), next - i - 1L);
            lastFalse = code == FALSE && next > i + 1 ? first + next - 1 : lastFalse;
        }
        undecided = undecided == first ? first + count : undecided;
        countEarlyMargins();
    }

    @Override
    public void verdict(long sample, double time, Outcome outcome, double decidedAt) {
        ledger.put(sample, (byte) outcome.ordinal());
        judge(sample, time, (byte) outcome.ordinal(), decidedAt);
        countEarlyMargins();
    }

    private void judge(long sample, double time, byte code, double decidedAt) {
        if (sample < opens || sample >= closes) {
            return;
        }
        Truth truth = Outcome.of(code).truth();
        if (!tally.has(truth) || time < tally.firstTime(truth)) {
            tally.startsAt(truth, time, history.at(new Position(time, sample)).line());
        }
        tally.add(truth, 1);
        if (code == FALSE && obligation.kind() != Obligation.Kind.SOMEWHERE) {
            violated(new Position(time, sample), decidedAt);
        } else if (violating && code >= IDLE && sample > lastFalse && (!stepsAhead || decidedAt > lastFalseAt)) {
            recoverIfDue(sample, decidedAt);
        }
    }

    private void violated(Position instance, double decidedAt) {
        boolean isFirst = breach == null;
        if (isFirst || (!violating && listener != null)) {
            double deadline = instance.time() + horizon;
            boolean timed = !(stepsAhead && obligation.formula().needsSamples());
            double time = timed && decidedAt > deadline - clock.slack(deadline) ? deadline : decidedAt;
            Position last = decider(instance.rank(), time);
            Moment seen = history.at(last);
            if (isFirst) {
                breach = breachAt(instance, time, last, seen);
                firstFalse = instance.rank();
                mark(breach);
            }
            if (listener != null) {
                listener.starts(violation(time, seen));
            }
        }
        lastFalse = violating ? Math.max(lastFalse, instance.rank()) : instance.rank();
        lastFalseAt = decidedAt;
        violating = true;
    }

    /** The last sample by the time at which an instance was decided. */
    private Position decider(long instance, double time) {
        return stepsAhead ? history.closing(new Position(time, instance), 0) : new Position(time, instance);
    }

    private Breach breachAt(Position instance, double time, Position last, Moment seen) {
        Breach found = new Breach(history.at(instance), time, seen, seen);
        found.before = history.find(instance.rank() - 1);
        found.after = history.find(last.rank() + 1);
        if (walks()) {
            found.reasons = new Explanation(history, wording, reached)
                    .ofViolation(obligation.formula(), instance)
                    .sentences();
        }
        return found;
    }

    /** An instance holds. That ends the violation, unless the one after the last false one may yet be false too. */
    private void recoverIfDue(long sample, double time) {
        Waiting summary = summary();
        boolean settled = summary != null ? !summary.mayWait(lastFalse + 1) : ledger.get(lastFalse + 1) != Ledger.OPEN;
        if (lastFalse + 1 < undecided || settled || !stepsAhead) {
            violating = false;
            if (listener != null) {
                listener.ends(violation(time, history.at(decider(sample, time))));
            }
        }
    }

    @Override
    public void margins(long first, double[] times, double[] margins, int count) {
        boolean plain = !stepsAhead && early.isEmpty() && first >= opens && first + count <= closes;
        if (!plain || undecided < first + count || (breach != null && !breach.over)) {
            Results.super.margins(first, times, margins, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            double margin = margins[i];
            if (!(margin >= tally.least && margin <= tally.greatest)) {
                tallyMargin(first + i, times[i], margin);
            }
        }
        if (drawn != null) {
            drawn.add(times, margins, count);
        }
        latest = count > 0 ? margins[count - 1] : latest;
        uncounted = first + count;
    }

    @Override
    public void margin(long sample, double time, double margin) {
        if (early.isEmpty() && ledger.get(sample) != Ledger.OPEN) {
            countMargin(uncounted++, time, margin);
        } else {
            early.add(time, margin);
        }
    }

    private void countEarlyMargins() {
        for (; !early.isEmpty() && ledger.get(uncounted) != Ledger.OPEN; early.dropHead()) {
            countMargin(uncounted++, early.time(), early.margin());
        }
    }

    private void countMargin(long sample, double time, double margin) {
        if (sample >= opens && sample < closes) {
            tallyMargin(sample, time, margin);
            if (drawn != null) {
                drawn.add(time, ledger.get(sample) == PENDING && !claim.clipsWindows ? Double.NaN : margin);
            }
        }
    }

    private void tallyMargin(long sample, double time, double margin) {
        byte code = ledger.get(sample);
        latest = margin;
        if (!Double.isNaN(margin) && (code == FALSE || code >= IDLE || (code == PENDING && claim.clipsWindows))) {
            tally.margin(margin, time, code == PENDING);
        }
        if (breach != null && !breach.over && sample >= firstFalse) {
            breach.over = code != FALSE;
            if (code == FALSE && margin < breach.margin) {
                breach.margin = margin;
                breach.worst = history.at(new Position(time, sample));
            }
        }
    }

    void save(DataOutput out) throws IOException {
        catchUp();
        forget();
        SavedOracle.writeBytes(evaluation.save(), out);
        if (endless != null) {
            endless.save(out);
        }
        for (long number : new long[] {samples, opens, closes, undecided, uncounted, firstFalse, lastFalse}) {
            out.writeLong(number);
        }
        for (double number : new double[] {reached, lastFalseAt, latest}) {
            out.writeDouble(number);
        }
        out.writeBoolean(violating);
        early.save(out);
        history.save(out);
        ledger.save(out);
        tally.save(out);
        Breach.write(breach, out);
    }

    void restore(DataInput in) throws IOException {
        evaluation = program.restore(SavedOracle.readBytes(in), this);
        if (endless != null) {
            endless.restore(in);
        }
        samples = in.readLong();
        opens = in.readLong();
        closes = in.readLong();
        undecided = in.readLong();
        uncounted = in.readLong();
        firstFalse = in.readLong();
        lastFalse = in.readLong();
        reached = in.readDouble();
        lastFalseAt = in.readDouble();
        latest = in.readDouble();
        violating = in.readBoolean();
        early.restore(in);
        history.restore(in);
        ledger.restore(in);
        tally.restore(in);
        breach = Breach.read(in, observation.scope().width());
    }
}
