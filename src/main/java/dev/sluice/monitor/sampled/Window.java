package dev.sluice.monitor.sampled;

/**
 * Whether the operand holds anywhere in each sample's window, when its verdicts come in any order.
 *
 * <p>Both edges of the window only move forward, so the samples whose windows hold a given one, its readers, are
 * consecutive. Where the operand holds, all open readers hold. Where it does not, that sample joins a run of such
 * misses, and the readers whose windows are complete and lie inside the run are settled.
 */
abstract class Window extends Deferred {

    /** Which samples are in the window. */
    enum Shape {
        /** Those within the span. */
        WITHIN,
        /** Those from the present one to the span, without its near edge. */
        GAP,
        /** The nearest one that is at least as far as the span's near edge. */
        EDGE,
        /** As {@link #EDGE}, but it stands for the instant at the near edge, and is dated so. */
        INSTANT,
        /** The neighbouring one. */
        STEP
    }

    /** A reader that has not come yet. */
    static final long LATER = Long.MAX_VALUE / 2;

    private static final long NO_MISS = -1;

    final Shape shape;
    final Span span;
    final Deferred body;

    /** By sample of the operand: its first and last readers. */
    long[] firstReaders = {};

    long[] lastReaders = {};

    /** The windows of the samples before this one can gain no more samples. */
    long complete;

    /** No sample from the start of the latest complete window up to this one can make it hold. */
    long hope;

    /** At each end of a run of misses, the other end. */
    private long[] runs = {};

    /** For a settled sample a later one, with none open between: a disjoint-set forest. */
    private long[] skips = {};

    private final Marks[] undecided = {new Marks(), new Marks(), new Marks()};
    private boolean doubts;
    private long oldestOpen;

    Window(Shape shape, Span span, Deferred body) {
        super(body.line);
        this.shape = shape;
        this.span = span;
        this.body = body;
    }

    /** Moves the edges for a new sample. */
    abstract void advance(long sample);

    /** When a reader is settled, given the sample of the operand that settles it. */
    abstract double dated(long reader, long cause, boolean holds);

    /** Notes that the operand holds at a sample, for readers that have not come yet. */
    void witnessed(long sample) {}

    @Override
    final void arrive(long sample, int row) {
        int slot = line.slot(sample);
        runs[slot] = NO_MISS;
        skips[slot] = sample + 1;
        advance(sample);
        hear();
    }

    final void hear() {
        for (int i = 0; i < body.settled; i++) {
            long sample = body.news[i];
            if (Logic.holds(body.truth(sample))) {
                hit(sample);
            } else {
                miss(sample);
            }
        }
    }

    final long firstReader(long sample) {
        return firstReaders[line.slot(sample)];
    }

    /** Whether a sample of the operand is before the window of a reader. */
    final boolean isBefore(long sample, long reader) {
        return sample < line.floor || lastReaders[line.slot(sample)] < reader;
    }

    /** Whether a window that has just become complete, and ends before {@code end}, holds nothing but misses. */
    final boolean isHopeless(long reader, long end) {
        hope = Math.max(hope, line.floor);
        while (hope < end && (runs[line.slot(hope)] != NO_MISS || isBefore(hope, reader))) {
            hope++;
        }
        return hope >= end;
    }

    /** The verdict for a window of misses: false, or the weightiest reason why one of them is undecided. */
    final byte failure(long reader) {
        for (byte reason = Logic.MISSING; doubts && reason > Logic.FALSE; reason--) {
            if (undecided[reason - 1].inWindowOf(reader, this)) {
                return reason;
            }
        }
        return Logic.FALSE;
    }

    private void hit(long sample) {
        witnessed(sample);
        oldestOpen = Math.max(oldestOpen, line.floor);
        while (oldestOpen < line.end && !isOpen(oldestOpen)) {
            oldestOpen++;
        }
        long last = Math.min(lastReaders[line.slot(sample)], line.end - 1);
        long reader = Math.max(firstReader(sample), oldestOpen);
        while (reader <= last) {
            int slot = line.slot(reader);
            if (truths[slot] == Logic.OPEN) {
                settle(reader, Logic.TRUE, dated(reader, sample, true));
            } else if (skips[slot] < line.end && !isOpen(skips[slot])) {
                skips[slot] = skips[line.slot(skips[slot])];
            }
            reader = skips[slot];
        }
    }

    private void miss(long sample) {
        long start = join(sample);
        long stop = runs[line.slot(Math.max(start, line.floor))];
        long from = Math.max(firstReader(sample), line.floor);
        if (start > line.floor) {
            from = Math.max(from, lastReaders[line.slot(start - 1)] + 1);
        }
        long to = Math.min(lastReaders[line.slot(sample)], complete - 1);
        if (stop + 1 < line.end) {
            to = Math.min(to, firstReader(stop + 1) - 1);
        }
        for (long reader = from; reader <= to; reader++) {
            if (isOpen(reader)) {
                settle(reader, failure(reader), dated(reader, sample, false));
            }
        }
    }

    /** Records a miss, and gives the start of its run, or the floor if that is later. */
    private long join(long sample) {
        byte truth = body.truth(sample);
        if (truth != Logic.FALSE) {
            undecided[truth - 1].add(sample, line.floor);
            doubts = true;
        }
        long before = sample > line.floor ? runs[line.slot(sample - 1)] : NO_MISS;
        long after = sample + 1 < line.end ? runs[line.slot(sample + 1)] : NO_MISS;
        long start = before == NO_MISS ? sample : Math.max(before, line.floor);
        long stop = after == NO_MISS ? sample : after;
        runs[line.slot(sample)] = sample;
        runs[line.slot(stop)] = start;
        runs[line.slot(start)] = stop;
        return start;
    }

    @Override
    final void resize(int size) {
        super.resize(size);
        firstReaders = line.moved(firstReaders, new long[size], size);
        lastReaders = line.moved(lastReaders, new long[size], size);
        runs = line.moved(runs, new long[size], size);
        skips = line.moved(skips, new long[size], size);
    }

    /** The runs, skips and marks follow from the verdicts, so they are made again and not saved. */
    @Override
    void transfer(State state) {
        super.transfer(state);
        complete = state.of(complete);
        long first = 0;
        long last = 0;
        for (long sample = line.floor; sample < line.end; sample++) {
            int slot = line.slot(sample);
            first += state.of(firstReaders[slot] - first);
            last += state.of(lastReaders[slot] - last);
            firstReaders[slot] = first;
            lastReaders[slot] = last;
            if (state.restoring()) {
                runs[slot] = NO_MISS;
                skips[slot] = sample + 1;
            }
        }
        for (long sample = line.floor; state.restoring() && sample < line.end; sample++) {
            if (body.truth(sample) < Logic.IDLE) {
                join(sample);
            }
        }
    }
}
