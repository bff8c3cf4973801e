package dev.sluice.monitor.sampled;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

/** All the results of one run, checked to come once each and with their own times. */
final class Recording implements Results {
    final Outcome[] outcomes;
    final double[] moments;
    final double[] margins;
    int marginCount;

    private final double[] times;

    Recording(double[] times) {
        this.times = times;
        this.outcomes = new Outcome[times.length];
        this.moments = new double[times.length];
        this.margins = new double[times.length];
    }

    @Override
    public void verdict(long sample, double time, Outcome outcome, double decidedAt) {
        assertNull(outcomes[(int) sample]);
        assertEquals(times[(int) sample], time);
        outcomes[(int) sample] = outcome;
        moments[(int) sample] = decidedAt;
    }

    @Override
    public void margin(long sample, double time, double margin) {
        assertEquals(marginCount++, sample);
        assertEquals(times[(int) sample], time);
        margins[(int) sample] = margin + 0.0;
    }

    /** The verdicts of the first samples, as the twin writes them. */
    double[] truths(int size) {
        double[] truths = new double[size];
        for (int i = 0; i < size; i++) {
            truths[i] = outcomes[i] == null || !outcomes[i].decided() ? 0 : outcomes[i].holds() ? 1 : -1;
        }
        return truths;
    }
}
