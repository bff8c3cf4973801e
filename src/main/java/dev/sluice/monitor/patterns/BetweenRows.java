package dev.sluice.monitor.patterns;

import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** Extends the verdict of a condition that must always hold from a log's rows to the time between them. */
final class BetweenRows extends Wrapper {
    private final Lipschitz.Bound bound;
    private final Sample before;
    private boolean started;
    private double least = Double.POSITIVE_INFINITY;
    private double period = Double.POSITIVE_INFINITY;
    private @Nullable String gap;

    BetweenRows(Oracle onRows, Lipschitz.Bound bound, int width) {
        super(onRows);
        this.bound = bound;
        this.before = new Sample(width);
    }

    @Override
    public void sample(Sample sample) {
        inner.sample(sample);
        if (started && sample.time() > before.time()) {
            Lipschitz.Worst worst = bound.between(before, sample);
            least = Math.min(least, worst.margin());
            if (!worst.holds()) {
                period = Math.min(period, worst.period());
                gap = gap != null
                        ? gap
                        : "The rows hold, but between " + Gauge.when(before.time(), before.line()) + " and "
                                + Gauge.when(sample.time(), sample.line()) + " the stated rate allows a violation"
                                + (Double.isFinite(worst.margin()) ? " by " + Numbers.show(-worst.margin()) : "") + ".";
            }
        }
        started = true;
        System.arraycopy(
                sample.values(), 0, before.at(sample.time(), sample.line()).values(), 0, before.values().length);
    }

    @Override
    public Judgement judgement() {
        Judgement found = inner.judgement();
        if (found.verdict() != Verdict.PASS) {
            return Restatement.on(Basis.RATE_BOUNDED, found.robustness(), found);
        }
        Judgement covered = Restatement.on(Basis.RATE_BOUNDED, Math.min(least, found.robustness()), found);
        if (gap == null) {
            return covered;
        }
        return covered.withVerdict(Verdict.INCONCLUSIVE)
                .withVacuous(false)
                .saying(gap)
                .saying(
                        period > 0
                                ? "At these margins, a sampling period below " + Numbers.seconds(period)
                                        + " would settle it."
                                : "A row leaves no margin, so no sampling period would settle it.");
    }

    @Override
    void transfer(Transfer state) {
        started = state.of(started);
        least = state.of(least);
        period = state.of(period);
        gap = state.text(gap);
        state.all(before.at(state.of(before.time()), state.of(before.line())).values());
    }
}
