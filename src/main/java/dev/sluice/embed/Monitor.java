package dev.sluice.embed;

import dev.sluice.monitor.sampled.Evaluation;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Results;
import dev.sluice.verdict.Verdict;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Judges one run against a {@link Specification}, as its samples come. Use it from one thread at a time.
 *
 * <p>Times are seconds from any origin. They are finite and may repeat, but never decrease. A call with a wrong time,
 * size or value throws an {@link IllegalArgumentException} and changes nothing. Arrays are read during the call only.
 */
@API(status = API.Status.STABLE)
public final class Monitor {
    private static final int HEADER_BYTES = Integer.BYTES + 2 * Double.BYTES;

    private final Specification specification;
    private final Signals signals;
    private final Summarizer[] tallies;

    /** One for each tally, and then one for the listener if it cannot share the first. */
    private final Evaluation[] evaluations;

    private final @Nullable Relay relay;
    private double origin = Double.NaN;
    private double last = Double.NaN;
    private @Nullable Summary conclusion;

    Monitor(Specification specification, @Nullable Listener listener, @Nullable SavedMonitor saved) {
        this.specification = specification;
        this.signals = specification.signals();
        List<Demand> demands = specification.demands();
        tallies = demands.stream().map(Summarizer::new).toArray(Summarizer[]::new);
        if (saved != null) {
            restoreHeader(saved.next(HEADER_BYTES));
        }
        boolean shared = demands.get(0).body().equals(specification.whole());
        relay = listener == null ? null : new Relay(listener, shared ? tallies[0] : null);
        // A formula on the past may be given a listener when it is restored, so its whole is always followed.
        boolean whole = !shared && (relay != null || !specification.looksAhead());
        evaluations = new Evaluation[tallies.length + (whole ? 1 : 0)];
        for (int i = 0; i < tallies.length; i++) {
            if (saved != null) {
                tallies[i].restore(saved.next(Summarizer.BYTES));
            }
            evaluations[i] = evaluation(demands.get(i).body(), relay != null && shared ? relay : tallies[i], saved);
        }
        if (whole) {
            if (saved != null && !saved.hasNext()) {
                throw new IllegalArgumentException("This monitor was saved without a listener, so it has not kept the"
                        + " samples whose values are still open. Restore it without one.");
            }
            evaluations[tallies.length] =
                    evaluation(specification.whole(), relay != null ? relay : new Results() {}, saved);
        }
    }

    private static Evaluation evaluation(Program program, Results results, @Nullable SavedMonitor saved) {
        return saved == null ? program.start(results) : program.restore(saved.next(), results);
    }

    private void restoreHeader(ByteBuffer header) {
        if (header.getInt() != shape()) {
            throw new IllegalArgumentException("This state was saved for another formula or other signals than "
                    + specification + " over " + signals + ".");
        }
        begin(header.getDouble());
        last = header.getDouble();
    }

    /** A hash of what the evaluations do not check themselves. */
    private int shape() {
        int hash = signals.toString().hashCode();
        for (Demand demand : specification.demands()) {
            hash = 31 * hash + demand.kind().name().hashCode();
            hash = 31 * (31 * hash + Double.hashCode(demand.from())) + Double.hashCode(demand.to());
        }
        return hash;
    }

    /** Takes one sample, with a value for each signal. Pass one array again and again, and nothing is allocated. */
    public void sample(double time, double... values) {
        requireRunning();
        signals.check(values);
        if (Double.isNaN(last)) {
            begin(time);
        }
        for (Evaluation evaluation : evaluations) {
            evaluation.sample(time, values);
        }
        last = time;
    }

    /** Takes a block of samples: their times, and for each signal a column of the same length. */
    public void samples(double[] times, double[]... columns) {
        for (double[] column : columns) {
            if (column.length != times.length) {
                throw new IllegalArgumentException(
                        "There are " + times.length + " times, but a column has " + column.length + " values.");
            }
        }
        samples(times, columns, 0, times.length);
    }

    /** Takes the rows of a block from {@code from} up to but not including {@code to}. */
    public void samples(double[] times, double[][] columns, int from, int to) {
        requireRunning();
        if (from < 0 || from > to || to > times.length) {
            throw new IllegalArgumentException(
                    "The rows from " + from + " up to " + to + " are not among the " + times.length + " times.");
        }
        signals.check(columns, from, to);
        if (from == to) {
            return;
        }
        if (Double.isNaN(last)) {
            begin(times[from]);
        }
        for (Evaluation evaluation : evaluations) {
            evaluation.block(times, columns, from, to);
        }
        last = times[to - 1];
    }

    private void begin(double time) {
        origin = time;
        for (Summarizer tally : tallies) {
            tally.begin(time);
        }
    }

    /** Whether the run has failed, whatever comes next. This is cheap enough to ask after every sample. */
    public boolean violated() {
        for (Summarizer tally : tallies) {
            if (tally.violated()) {
                return true;
            }
        }
        return false;
    }

    /** What {@link #finish} would return now. The monitor goes on. This costs as much as saving and restoring it. */
    public Summary summary() {
        return conclusion != null
                ? conclusion
                : specification
                        .restore(save(specification.looksAhead() ? tallies.length : evaluations.length))
                        .finish();
    }

    /**
     * Ends the run, and gives the listener what is left: robustness with its windows clipped, and truths that stay open.
     * After this, feeding or saving throws an {@link IllegalStateException}. Calling it again returns the same.
     */
    public Summary finish() {
        if (conclusion == null) {
            requireRunning();
            for (Evaluation evaluation : evaluations) {
                evaluation.finish();
            }
            conclusion = Double.isNaN(last)
                    ? new Summary(Verdict.INCONCLUSIVE, Double.NaN, Double.POSITIVE_INFINITY, 0, false)
                    : Stream.of(tallies)
                            .map(tally -> tally.summary(last, specification.hasRobustness()))
                            .reduce(Summary::and)
                            .orElseThrow();
        }
        return conclusion;
    }

    /** The whole state, with a format version and a checksum, for {@link Specification#restore}. The monitor goes on. */
    public byte[] save() {
        return save(evaluations.length);
    }

    private byte[] save(int count) {
        requireRunning();
        SavedMonitor.Writer out = new SavedMonitor.Writer();
        out.put(ByteBuffer.allocate(HEADER_BYTES)
                .putInt(shape())
                .putDouble(origin)
                .putDouble(last)
                .array());
        for (int i = 0; i < count; i++) {
            if (i < tallies.length) {
                out.put(tallies[i].save());
            }
            out.put(evaluations[i].save());
        }
        return out.seal();
    }

    private void requireRunning() {
        if (conclusion != null) {
            throw new IllegalStateException("This monitor has finished. Make another from its specification.");
        }
        if (relay != null && relay.calling()) {
            throw new IllegalStateException(
                    "This monitor's listener threw or is still running, so its state is not whole. Restore a saved one.");
        }
    }
}
