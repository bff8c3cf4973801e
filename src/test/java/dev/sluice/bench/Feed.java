package dev.sluice.bench;

import dev.sluice.embed.Monitor;
import dev.sluice.embed.Signals;
import dev.sluice.embed.Specification;
import dev.sluice.embed.Summary;

/** A workload's samples, ready to be fed to a new monitor through the public API. */
final class Feed {
    private static final int BLOCK = 4096;

    private final Specification specification;
    private final double[] times = Workload.times();
    private final double[][] columns;

    Feed(String formula, double[][] columns, boolean robustness) {
        Specification both = Specification.compile(formula, Signals.numbers("x", "y"));
        this.specification = robustness ? both : both.verdictsOnly();
        this.columns = columns;
    }

    Summary inBlocks() {
        Monitor monitor = specification.monitor();
        for (int from = 0; from < times.length; from += BLOCK) {
            monitor.samples(times, columns, from, from + BLOCK);
        }
        return monitor.finish();
    }

    Monitor start() {
        return specification.monitor();
    }

    /** Feeds the same samples once more, after the last, so that a monitor's buffers have long since grown. */
    boolean lap(Monitor monitor) {
        for (int from = 0; from < times.length; from += BLOCK) {
            monitor.samples(times, columns, from, from + BLOCK);
            for (int i = from; i < from + BLOCK; i++) {
                times[i] += Workload.SAMPLES;
            }
        }
        return monitor.violated();
    }

    Summary singly() {
        Monitor monitor = specification.monitor();
        double[] values = new double[2];
        for (int i = 0; i < times.length; i++) {
            values[0] = columns[0][i];
            values[1] = columns[1][i];
            monitor.sample(times[i], values);
        }
        return monitor.finish();
    }
}
