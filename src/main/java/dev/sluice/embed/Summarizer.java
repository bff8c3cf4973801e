package dev.sluice.embed;

import dev.sluice.monitor.sampled.Outcome;
import dev.sluice.monitor.sampled.Results;
import dev.sluice.verdict.Verdict;
import java.nio.ByteBuffer;

/** Folds the values of a {@link Demand}'s body, sample by sample, into a {@link Summary}. */
final class Summarizer implements Results {
    /** The size of its saved state. */
    static final int BYTES = 1 + 3 * Double.BYTES;

    /** Times were rounded, so the edge of a window is this many seconds wide, or a share of a shorter bound. */
    private static final double SLACK = 1e-10;

    private static final double SHARE_OF_BOUND = 1e-4;

    private static final int VIOLATED = bit(Outcome.FALSE);
    private static final int UNKNOWN = bit(Outcome.MISSING) | bit(Outcome.UNSAMPLED);

    private final Demand demand;
    private final boolean everywhere;
    private double opens;
    private double closes;
    private double covered;
    private int seen;
    private long pending;
    private double least = Double.POSITIVE_INFINITY;
    private double firstViolation = Double.POSITIVE_INFINITY;

    Summarizer(Demand demand) {
        this.demand = demand;
        this.everywhere = demand.from() == 0 && Double.isInfinite(demand.to());
    }

    /** Places the window, given the time of the first sample. */
    void begin(double origin) {
        opens = origin + demand.from() - slack(origin, demand.from());
        closes = origin + demand.to() + slack(origin, demand.to());
        covered = Double.isInfinite(closes) ? origin : origin + demand.to() - slack(origin, demand.to());
    }

    private static double slack(double origin, double bound) {
        return bound == 0 ? 0 : Math.min(SLACK, bound * SHARE_OF_BOUND) + 2 * Math.ulp(Math.abs(origin) + bound);
    }

    private boolean counts(long sample, double time) {
        return everywhere || (demand.kind() == Demand.Kind.FIRST ? sample == 0 : time >= opens && time <= closes);
    }

    @Override
    public void verdict(long sample, double time, Outcome outcome, double decidedAt) {
        if (counts(sample, time)) {
            seen |= bit(outcome);
            if (outcome == Outcome.PENDING) {
                pending++;
            } else if (outcome == Outcome.FALSE && decidedAt < firstViolation) {
                firstViolation = decidedAt;
            }
        }
    }

    @Override
    public void verdicts(long first, double[] times, byte[] outcomes, int count) {
        int here = 0;
        for (int i = 0; i < count; i++) {
            here |= 1 << outcomes[i];
        }
        if (!everywhere || (here & ~seen) != 0 || (here & bit(Outcome.PENDING)) != 0) {
            Results.super.verdicts(first, times, outcomes, count);
        }
    }

    @Override
    public void margin(long sample, double time, double margin) {
        if (!(margin >= least) && counts(sample, time)) {
            least = Math.min(least, margin);
        }
    }

    boolean violated() {
        return (seen & VIOLATED) != 0 && demand.kind() != Demand.Kind.NOT_EVERY;
    }

    /** The conclusion, once the body's evaluation has finished with a sample at the given time. */
    Summary summary(double end, boolean hasRobustness) {
        double margin = hasRobustness ? least : Double.NaN;
        if (demand.kind() == Demand.Kind.NOT_EVERY) {
            boolean met = (seen & VIOLATED) != 0;
            Verdict verdict = met ? Verdict.PASS : Verdict.INCONCLUSIVE;
            return new Summary(verdict, 0.0 - margin, Double.POSITIVE_INFINITY, met ? 0 : 1, false);
        }
        boolean cutShort = end < covered;
        boolean vacuous = seen == bit(Outcome.IDLE);
        boolean untested = !vacuous && (seen & bit(Outcome.TRUE)) == 0;
        Verdict verdict = violated()
                ? Verdict.FAIL
                : cutShort || untested || (seen & UNKNOWN) != 0 ? Verdict.INCONCLUSIVE : Verdict.PASS;
        long open = cutShort && !violated() ? Math.max(pending, 1) : pending;
        return new Summary(verdict, margin + 0.0, firstViolation, open, vacuous);
    }

    byte[] save() {
        return ByteBuffer.allocate(BYTES)
                .put((byte) seen)
                .putLong(pending)
                .putDouble(least)
                .putDouble(firstViolation)
                .array();
    }

    void restore(ByteBuffer in) {
        seen = in.get();
        pending = in.getLong();
        least = in.getDouble();
        firstViolation = in.getDouble();
    }

    @SuppressWarnings("EnumOrdinal") // The engine's columns of verdicts hold ordinals.
    private static int bit(Outcome outcome) {
        return 1 << outcome.ordinal();
    }
}
