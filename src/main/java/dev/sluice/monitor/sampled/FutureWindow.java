package dev.sluice.monitor.sampled;

/** A window that starts at or after its sample, and is complete once a later sample shows that it has passed. */
final class FutureWindow extends Window {
    private final boolean distinctTimes;
    private final boolean auxiliary;

    /** The windows of the samples before this one have begun. */
    private long begun;

    private boolean ended;

    /** An {@code auxiliary} one is part of a bounded {@code until}, and its verdicts are needed no longer than that's. */
    FutureWindow(Shape shape, Span span, Deferred body, boolean distinctTimes, boolean auxiliary) {
        super(shape, span, body);
        this.distinctTimes = distinctTimes;
        this.auxiliary = auxiliary;
    }

    @Override
    void advance(long sample) {
        while (complete < sample && endsBeforeNow(complete)) {
            close(sample);
        }
        if (shape == Shape.STEP) {
            begun = sample;
        } else if (shape == Shape.GAP || span.from() == 0) {
            begun = sample + 1;
        } else {
            while (begun <= sample && hasReached(begun, span.from())) {
                begun++;
            }
        }
        firstReaders[line.slot(sample)] = complete;
        lastReaders[line.slot(sample)] = begun - 1;
        while (complete < begun && endsNow(complete)) {
            close(sample + 1);
        }
    }

    private boolean endsBeforeNow(long reader) {
        double time = line.time(reader);
        return shape == Shape.WITHIN
                ? line.now >= time + span.to() + span.slack(time)
                : shape == Shape.GAP && hasReached(reader, span.from());
    }

    private boolean endsNow(long reader) {
        return shape == Shape.WITHIN ? distinctTimes && hasReached(reader, span.to()) : shape != Shape.GAP;
    }

    private boolean hasReached(long reader, double bound) {
        double time = line.time(reader);
        return line.now > time + bound - span.slack(time);
    }

    private void close(long end) {
        long reader = complete++;
        if (isOpen(reader) && isHopeless(reader, end)) {
            settle(reader, failure(reader), deadline(reader));
        }
    }

    /** A deadline that is within rounding of the latest sample is that sample's time. */
    private double deadline(long reader) {
        double time = line.time(reader);
        double deadline = time + (shape == Shape.WITHIN ? span.to() : span.from());
        return deadline > line.now - span.slack(time) ? line.now : deadline;
    }

    @Override
    double dated(long reader, long cause, boolean holds) {
        double moment = body.moment(cause);
        if (shape == Shape.INSTANT && cause == line.end - 1 && !ended) {
            return deadline(reader);
        }
        return holds || shape == Shape.STEP ? moment : Math.max(moment, deadline(reader));
    }

    @Override
    void finish() {
        ended = true;
        hear();
        for (; complete < line.end; complete++) {
            if (isOpen(complete)) {
                boolean covered = shape == Shape.WITHIN && hasReached(complete, span.to());
                settle(
                        complete,
                        covered ? failure(complete) : Logic.OR.apply(failure(complete), Logic.PENDING),
                        line.now);
            }
        }
    }

    @Override
    long oldestNeeded() {
        return Math.min(Math.min(complete, begun), auxiliary ? line.end : super.oldestNeeded());
    }

    @Override
    void transfer(State state) {
        super.transfer(state);
        begun = state.of(begun);
    }

    @Override
    long oldestIndispensable() {
        return Math.min(complete, begun);
    }
}
