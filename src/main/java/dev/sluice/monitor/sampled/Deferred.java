package dev.sluice.monitor.sampled;

import java.util.Arrays;

/**
 * An operator whose verdict at a sample may stay open until a later one. Each verdict is settled once, in whatever order
 * the samples allow, and is then news to the operators above for one step.
 */
abstract class Deferred {
    final Timeline line;
    byte[] truths = {};

    /** The first {@link #settled} are the samples whose verdicts were settled in this step, oldest first. */
    long[] news = new long[2];

    int settled;

    private double[] moments = {};
    private boolean shuffled;

    Deferred(Timeline line) {
        this.line = line;
    }

    /** Takes a new sample, which is the given one of the rows in hand, and its operands' news. */
    abstract void arrive(long sample, int row);

    /** Takes its operands' last news, and settles all that is open. */
    abstract void finish();

    /** A node with no future operator in it, as an operand. */
    static Deferred of(Timeline line, Node prompt) {
        return new Deferred(line) {
            @Override
            void arrive(long sample, int row) {
                settle(sample, prompt.truths[row], line.now);
            }

            @Override
            void finish() {}

            @Override
            long oldestNeeded() {
                return line.end;
            }
        };
    }

    static Deferred connective(Logic logic, Deferred left, Deferred right) {
        return new Deferred(left.line) {
            @Override
            void arrive(long sample, int row) {
                finish();
            }

            @Override
            void finish() {
                if (left.settled > 0) {
                    hear(left);
                }
                if (right != left && right.settled > 0) {
                    hear(right);
                }
            }

            private void hear(Deferred operand) {
                for (int i = 0; i < operand.settled; i++) {
                    long sample = operand.news[i];
                    byte a = left.truth(sample);
                    byte b = right.truth(sample);
                    byte result = logic.apply(a, b);
                    if (result != Logic.OPEN && isOpen(sample)) {
                        settle(sample, result, logic.moment(a, left.moment(sample), b, right.moment(sample)));
                    }
                }
            }
        };
    }

    final byte truth(long sample) {
        return truths[line.slot(sample)];
    }

    final boolean isOpen(long sample) {
        return truth(sample) == Logic.OPEN;
    }

    /** When a verdict was settled. It means nothing while that is open. */
    final double moment(long sample) {
        return moments[line.slot(sample)];
    }

    final void settle(long sample, byte truth, double moment) {
        int slot = line.slot(sample);
        truths[slot] = truth;
        moments[slot] = moment;
        if (settled > 0) {
            shuffled |= sample < news[settled - 1];
            if (settled == news.length) {
                news = Arrays.copyOf(news, 2 * settled);
            }
        }
        news[settled++] = sample;
    }

    final void sort() {
        if (shuffled) {
            Arrays.sort(news, 0, settled);
            shuffled = false;
        }
    }

    /** The oldest sample that it may still read or settle. */
    long oldestNeeded() {
        long sample = line.floor;
        while (sample < line.end && !isOpen(sample)) {
            sample++;
        }
        return sample;
    }

    /** The oldest sample that it needs even if the verdicts of the older ones are given up. */
    long oldestIndispensable() {
        return line.end;
    }

    void resize(int size) {
        truths = line.moved(truths, new byte[size], size);
        moments = line.moved(moments, new double[size], size);
    }

    /** Moments are left out: only those of the present step can be the moment of what it settles. */
    void transfer(State state) {
        for (long sample = line.floor; sample < line.end; sample++) {
            truths[line.slot(sample)] = state.of(truth(sample));
        }
        if (state.restoring()) {
            Arrays.fill(moments, Double.NEGATIVE_INFINITY);
        }
    }
}
