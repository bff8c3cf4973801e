package dev.sluice.simulation;

import dev.sluice.expression.Evaluator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the controller is shown of one signal during one run. A delayed reading is taken at its exact instant. */
final class FaultySensor {
    private final FaultWiring.Channel channel;
    private final List<Fault> faults;
    private final Evaluator truth;
    private final SampleClock clock;
    private final long seed;
    private final @Nullable Fault delay;
    private final Deque<Double> underWay = new ArrayDeque<>();

    /** By fault: the true value when it began to stick, and the reading that it is stuck at. */
    private final double[] atOnset;

    private final double[] stuck;
    private final boolean[] awaitsOnset;
    private long nextDelayed;
    private final long lastSample;
    private double last = Double.NaN;

    FaultySensor(FaultWiring.Channel channel, Evaluator truth, SampleClock clock, long seed, long lastSample) {
        this.channel = channel;
        this.truth = truth;
        this.clock = clock;
        this.seed = seed;
        this.lastSample = lastSample;
        faults = channel.faults();
        delay = faults.get(0).kind() == Fault.Kind.SENSOR_DELAY ? faults.get(0) : null;
        stuck = channel.stuckValues();
        atOnset = new double[stuck.length];
        Arrays.fill(atOnset, Double.NaN);
        awaitsOnset = new boolean[stuck.length];
        for (int i = 0; i < stuck.length; i++) {
            awaitsOnset[i] = delay == null && faults.get(i).kind() == Fault.Kind.SENSOR_STUCK;
        }
    }

    int slot() {
        return channel.slot();
    }

    /** When it must next see the plant. */
    double nextLook() {
        double next = nextDelayedLook();
        for (int i = 0; i < awaitsOnset.length; i++) {
            if (awaitsOnset[i]) {
                next = Math.min(next, faults.get(i).from());
            }
        }
        return next;
    }

    private double nextDelayedLook() {
        return delay == null || nextDelayed > lastSample
                ? Double.POSITIVE_INFINITY
                : Math.max(0, clock.shifted(clock.time(nextDelayed), -delay.size()));
    }

    void look(double time, double[] plant) {
        while (nextDelayedLook() <= time) {
            underWay.add(truth.at(time, plant));
            nextDelayed++;
        }
        for (int i = 0; i < awaitsOnset.length; i++) {
            if (awaitsOnset[i] && faults.get(i).from() <= time) {
                awaitsOnset[i] = false;
                atOnset[i] = truth.at(time, plant);
            }
        }
    }

    /** Call it once for each sample, in order. */
    double read(long n, double time, double[] plant) {
        double value = truth.at(time, plant);
        if (delay != null) {
            double old = underWay.remove();
            value = delay.isActive(time) ? old : value;
        }
        value = distorted(value, n, time);
        for (int i = 0; i < stuck.length; i++) {
            Fault fault = faults.get(i);
            if (fault.kind() == Fault.Kind.DROPOUT && !Double.isNaN(last) && fault.strikes(seed, n, time)) {
                value = last;
            } else if (fault.kind() == Fault.Kind.SENSOR_STUCK && fault.isActive(time)) {
                if (Double.isNaN(stuck[i])) {
                    stuck[i] = Double.isNaN(atOnset[i]) ? value : distorted(atOnset[i], n, time);
                }
                value = stuck[i];
            }
        }
        last = value;
        return value;
    }

    private double distorted(double reading, long n, double time) {
        double value = reading;
        for (Fault fault : faults) {
            if (fault.isActive(time) && fault.size() != 0) {
                value = switch (fault.kind()) {
                    case SENSOR_BIAS -> value + fault.size();
                    case NOISE -> value + fault.size() * (2 * fault.uniform(seed, n) - 1);
                    case GAUSSIAN_NOISE -> value + fault.size() * fault.gaussian(seed, n);
                    case QUANTISATION -> quantised(value, fault.size());
                    default -> value;
                };
            }
        }
        return value;
    }

    /** The nearest multiple, a half going up. Dividing makes three steps of 0.1 the number 0.3, as a threshold is typed. */
    private static double quantised(double value, double step) {
        double steps = Math.floor(value / step + 0.5 + 1e-9);
        double perUnit = 1 / step;
        if (!Double.isFinite(steps)) {
            return value;
        }
        return perUnit == Math.rint(perUnit) ? steps / perUnit : steps * step;
    }
}
