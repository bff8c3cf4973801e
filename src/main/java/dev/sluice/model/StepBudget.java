package dev.sluice.model;

import dev.sluice.text.Numbers;

/** How many stretches of flow a run may take, so that one that chatters or is too fast ends early with a reason. */
final class StepBudget {
    private static final int STRETCHES_BETWEEN_CHECKS = 100_000;
    private static final long MOST_STRETCHES = 10_000_000;
    private static final int MORE_FOR_EACH_SAMPLE = 200;
    private static final double SHORTEST_MEAN_STRETCH = 1e-8;

    private final Machine machine;
    private long allowance = MOST_STRETCHES;
    private double plannedEnd;
    private double plannedPeriod = Double.POSITIVE_INFINITY;
    private int stretches;
    private double lastCheck;

    StepBudget(Machine machine) {
        this.machine = machine;
    }

    void plan(double end, double period) {
        plannedEnd = end;
        plannedPeriod = period;
    }

    void resumeAt(double time) {
        lastCheck = time;
    }

    /** Each sample may cut stretches short, so it earns some more. */
    void allowForSample() {
        allowance += MORE_FOR_EACH_SAMPLE;
    }

    /** Counts a stretch, and ends the run if it would not get to its end at the recent pace. */
    void requireProgress(Lookahead stretch, double until) {
        if (++stretches < STRETCHES_BETWEEN_CHECKS) {
            return;
        }
        double mean = (machine.time - lastCheck) / stretches;
        allowance -= stretches;
        stretches = 0;
        lastCheck = machine.time;
        double left = Math.max(until, plannedEnd) - machine.time;
        if (mean < SHORTEST_MEAN_STRETCH || left > mean * (allowance + MORE_FOR_EACH_SAMPLE * left / plannedPeriod)) {
            boolean switching = stretch.event() != Lookahead.Event.NONE;
            if (!switching) {
                stretch.dynamics.requireSlowerThan(1000 * mean);
            }
            throw machine.fault(
                    "The run needs too many steps",
                    "The last " + STRETCHES_BETWEEN_CHECKS + " took " + Numbers.show(mean, 2) + " s each. "
                            + (switching
                                    ? "It chatters or is Zeno: add hysteresis, or a mode of rest."
                                    : "The model is stiff or very fast: replace its fastest part by its steady state."),
                    stretch.place());
        }
    }
}
