package dev.sluice.monitor.patterns;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Tolerance;
import java.util.Optional;

/**
 * Splits a run into steps, and measures the response to each. A step starts where the scope opens and wherever the
 * setpoint jumps, and lasts until the next. Its size is the way from the value just before it to the setpoint.
 */
abstract class StepResponse extends Gauge {
    /** The measured term that is the value less the setpoint. */
    static final int ERROR = 0;

    private static final int TARGET = 1;

    /** An offset at the start that is below this share of the setpoint's first jump is noise, and no step. */
    private static final double NOISE = 0.05;

    private static final Tolerance SMOOTH = new Tolerance(1e-6);

    final String name;
    double start;
    double size;
    double target;

    /** The latest time that belongs to the step, and the error then. */
    double reached;

    double error;

    private final boolean relative;
    private double setpoint;
    private boolean opening;

    /** It is {@code relative} if the limit is a percentage of the step. */
    StepResponse(Observation observation, Term gate, Syntax value, Syntax setpoint, boolean relative) {
        super(
                observation,
                gate,
                Term.of(
                        Operator.SUBTRACT,
                        observation.scope().number(value),
                        observation.scope().number(setpoint)),
                observation.scope().number(setpoint));
        this.name = value.text();
        this.relative = relative;
    }

    abstract void begin();

    abstract void follow(Leg leg);

    abstract void conclude();

    @Override
    final void take(Leg leg, boolean opens) {
        double now = leg.first[TARGET];
        boolean same = tolerance.equal(now, setpoint) || (observation.continuous() && SMOOTH.equal(now, setpoint));
        if (opens || !same) {
            if (!opens && !(opening && needsStep() && Math.abs(size) < NOISE * Math.abs(now - setpoint))) {
                close(leg, false);
            }
            size = opens ? -leg.first[ERROR] : now - (setpoint + error);
            if (afterGap && needsStep()) {
                size = 0; // It may have begun among the missing rows, so there is no size to measure by.
            }
            opening = opens;
            start = leg.begin;
            reached = start;
            error = -size;
            target = now;
            begin();
        }
        if (isStep()) {
            follow(leg);
        }
        reached = leg.end;
        error = leg.last[ERROR];
        setpoint = leg.last[TARGET];
    }

    @Override
    final void close(Leg at, boolean runEnds) {
        if (isStep()) {
            conclude();
        }
    }

    private boolean isStep() {
        return !needsStep() || !tolerance.equal(target - size, target);
    }

    /** Whether the figure has no meaning for a step of size zero. */
    boolean needsStep() {
        return relative;
    }

    /** A limit in the value's own unit. */
    final double absolute(double limit) {
        return relative ? limit / 100 * Math.abs(size) : limit;
    }

    /** A distance in the unit of the limit. */
    final double scaled(double distance) {
        return relative ? 100 * distance / Math.abs(size) : distance;
    }

    final String unit() {
        return relative ? " %" : "";
    }

    final boolean beyond(double distance, double limit) {
        return exceeds(distance, limit, Math.abs(target) + distance);
    }

    final String step() {
        return "the step from " + Numbers.show(target - size) + " to " + Numbers.show(target) + " at "
                + Numbers.seconds(start);
    }

    final void endsTooSoon(String needed) {
        pends(() -> "The response to " + step() + " is seen only until " + Numbers.seconds(reached)
                + ". A step that lasts " + needed + " would settle it.");
    }

    @Override
    final Optional<String> trigger() {
        return Optional.of("a step for " + name + " to follow");
    }

    @Override
    final String idle() {
        return name + " started at its setpoint, which never stepped, so nothing was checked.";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        start = state.of(start);
        size = state.of(size);
        target = state.of(target);
        reached = state.of(reached);
        error = state.of(error);
        setpoint = state.of(setpoint);
        opening = state.of(opening);
        state.same(relative ? 1 : 0);
    }
}
