package dev.sluice.monitor.sampled;

import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Program} running on one run. All that a call decides has gone to the {@link Results} when it returns. Times
 * are finite and never decrease, or the call throws IllegalArgumentException and changes nothing.
 */
@API(status = API.Status.INTERNAL)
public final class Evaluation {
    private final Program program;
    private final Results results;
    private final Rows rows;
    private final Node[] nodes;
    private final @Nullable Node margins;
    private final @Nullable Node truths;
    private final @Nullable Timeline timeline;

    /** The times of the samples whose margins are still to come. */
    private final Backlog awaited = new Backlog(1);

    private double[] dueTimes = {};
    private long samples;
    private double latest = Double.NEGATIVE_INFINITY;

    Evaluation(Program program, Results results) {
        this.program = program;
        this.results = results;
        this.rows = new Rows(program.slots);
        Wiring wiring = new Wiring(program, program.settings);
        Gate root = program.root;
        boolean verdicts = program.settings.verdicts();
        this.margins =
                !program.settings.margins() ? null : program.opening ? wiring.openingMargin(root) : wiring.margin(root);
        this.truths = verdicts && !root.looksAhead ? wiring.truth(root) : null;
        this.timeline = verdicts && root.looksAhead ? wiring.timeline(root) : null;
        this.nodes = wiring.nodes.toArray(Node[]::new);
    }

    /** Takes one sample, with its values by slot. */
    public void sample(double time, double[] values) {
        checkRunning();
        checkTime(latest, time);
        if (values.length < rows.columns.length) {
            throw new IllegalArgumentException(
                    "A sample needs " + rows.columns.length + " values, and this has " + values.length + ".");
        }
        rows.take(time, values);
        latest = time;
        step();
    }

    /** Takes the rows from {@code from} up to {@code to}, with their columns by slot. */
    public void block(double[] times, double[][] columns, int from, int to) {
        checkRunning();
        Objects.checkFromToIndex(from, to, times.length);
        if (from == to) {
            return;
        }
        rows.check(columns, to);
        checkTime(latest, times[from]);
        for (int i = from + 1; i < to; i++) {
            if (!(times[i] > times[i - 1])) {
                checkTime(times[i - 1], times[i]);
            }
        }
        checkTime(Double.NEGATIVE_INFINITY, times[to - 1]);
        latest = times[to - 1];
        for (int at = from; at < to; at += rows.count) {
            rows.take(times, columns, at, Math.min(Rows.MOST, to - at));
            step();
        }
    }

    /** Ends the run: the margins that are left come with their windows clipped, and open verdicts as undecided. */
    public void finish() {
        if (!rows.ended) {
            rows.ended = true;
            rows.count = 0;
            step();
        }
    }

    /** How many samples it has taken. */
    public long samples() {
        return samples;
    }

    /** Its state, for {@link Program#restore}. To see how the run would end now, finish a restored copy. */
    public byte[] save() {
        State state = State.empty();
        transfer(state);
        return state.write(program.fingerprint);
    }

    void transfer(State state) {
        samples = state.of(samples);
        latest = state.of(latest);
        rows.ended = state.of(rows.ended);
        if (rows.ended) {
            return;
        }
        awaited.transfer(state);
        for (Node node : nodes) {
            node.transfer(state);
        }
        if (timeline != null) {
            timeline.transfer(state);
        }
    }

    private void step() {
        for (Node node : nodes) {
            node.step(rows);
        }
        long first = samples;
        samples += rows.count;
        if (truths != null && rows.count > 0) {
            results.verdicts(first, rows.times, truths.truths, rows.count);
        }
        if (margins != null) {
            report(margins, program.opening ? 0 : first - awaited.size(0));
        }
        if (timeline != null) {
            timeline.step(rows, results);
        }
    }

    private void report(Node root, long first) {
        double[] times = rows.times;
        if (program.root.looksAhead || program.opening) {
            awaited.append(0, rows.times, program.opening ? Math.min(rows.count, 1 - awaited.size(0)) : rows.count);
            if (dueTimes.length < root.count) {
                dueTimes = new double[root.margins.length];
            }
            times = dueTimes;
            System.arraycopy(awaited.columns[0], awaited.head, times, 0, root.count);
            awaited.head += root.count;
        }
        if (root.count > 0) {
            results.margins(first, times, root.margins, root.count);
        }
    }

    private void checkRunning() {
        if (rows.ended) {
            throw new IllegalStateException("The run has ended, so it can take no more samples.");
        }
    }

    private void checkTime(double before, double time) {
        if (!Double.isFinite(time)) {
            throw new IllegalArgumentException("A sample's time must be finite, and one is " + time + ".");
        }
        if (time < before) {
            throw new IllegalArgumentException("Time must not go back, but " + time + " follows " + before + ".");
        }
        if (time == before && program.settings.distinctTimes()) {
            throw new IllegalArgumentException("Times must increase, but " + time + " comes twice.");
        }
    }

    /**
     * Gives up the verdicts of samples that have waited for an operator with no deadline since before the given one: they
     * come as pending. It does nothing under a past operator, whose later verdicts need them.
     *
     * @return whether any was given up
     */
    public boolean abandonBefore(long sample) {
        return timeline != null && timeline.abandonBefore(sample, results);
    }
}
