package dev.sluice.monitor.sampled;

/** A window that ends at or before its sample, over an operand that looks ahead. It is {@code [low, high)}. */
final class PastWindow extends Window {
    private long low;
    private long high;
    private long lastWitness = -1;

    PastWindow(Shape shape, Span span, Deferred body) {
        super(shape, span, body);
    }

    @Override
    void advance(long sample) {
        firstReaders[line.slot(sample)] = LATER;
        lastReaders[line.slot(sample)] = LATER;
        double slack = span.slack(line.now);
        double newest = line.now - span.from() + slack;
        long limit = shape == Shape.STEP ? sample : sample + 1;
        for (; high < limit && (shape == Shape.GAP || line.time(high) < newest); high++) {
            firstReaders[line.slot(high)] = sample;
            if (Logic.holds(body.truth(high))) {
                lastWitness = high;
            }
        }
        for (; low < high && hasLeft(newest, line.now - span.to() - slack); low++) {
            lastReaders[line.slot(low)] = sample - 1;
        }
        complete = sample + 1;
        if (lastWitness >= low) {
            settle(sample, Logic.TRUE, line.now);
        } else if (isHopeless(sample, high)) {
            settle(sample, failure(sample), line.now);
        }
    }

    private boolean hasLeft(double newest, double oldest) {
        return switch (shape) {
            case WITHIN -> line.time(low) <= oldest;
            case GAP -> line.time(low) < newest;
            default -> low < high - 1;
        };
    }

    @Override
    void witnessed(long sample) {
        if (sample < high) {
            lastWitness = Math.max(lastWitness, sample);
        }
    }

    @Override
    double dated(long reader, long cause, boolean holds) {
        return Math.max(body.moment(cause), line.time(reader));
    }

    @Override
    void finish() {
        hear();
    }

    @Override
    long oldestNeeded() {
        long open = super.oldestNeeded();
        long sample = line.floor;
        while (sample < low && isBefore(sample, open)) {
            sample++;
        }
        return Math.min(sample, open);
    }

    @Override
    void transfer(State state) {
        super.transfer(state);
        low = state.of(low);
        high = state.of(high);
        lastWitness = state.of(lastWitness);
    }

    @Override
    long oldestIndispensable() {
        return line.floor;
    }
}
