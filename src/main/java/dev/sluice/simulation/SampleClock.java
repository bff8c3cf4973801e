package dev.sluice.simulation;

import dev.sluice.text.Span;
import java.util.List;

/** When each sample is taken, and whether the controller misses it. The first is always on time, and never missed. */
final class SampleClock {
    private static final double ROUNDING = 1e-14;

    private final Span period;
    private final long seed;
    private final Fault[] jitter;
    private final Fault[] misses;

    SampleClock(Span period, List<Fault> faults, long seed) {
        this.period = period;
        this.seed = seed;
        jitter = faults.stream().filter(f -> f.kind() == Fault.Kind.JITTER).toArray(Fault[]::new);
        misses = faults.stream()
                .filter(f -> f.kind() == Fault.Kind.MISSED_SAMPLES)
                .toArray(Fault[]::new);
    }

    double time(long n) {
        double due = period.times(n);
        double late = 0;
        for (Fault fault : jitter) {
            if (n > 0 && fault.isActive(due)) {
                late = Math.max(late, fault.size() * fault.uniform(seed, n));
            }
        }
        return due + late;
    }

    boolean isMissed(long n) {
        for (Fault fault : misses) {
            if (n > 0 && fault.strikes(seed, n, period.times(n))) {
                return true;
            }
        }
        return false;
    }

    /** The sum, put on the grid if only rounding keeps it off: 0.1 + 0.2 is the time of sample 3 at 100 ms. */
    double shifted(double time, double by) {
        double sum = time + by;
        double grid = period.times(Math.round(sum / period.seconds()));
        return by != 0 && Math.abs(sum - grid) <= ROUNDING * Math.max(time, sum) ? grid : sum;
    }
}
