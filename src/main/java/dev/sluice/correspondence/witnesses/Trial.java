package dev.sluice.correspondence.witnesses;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Interval;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.RungeKutta;
import dev.sluice.correspondence.sets.SampleFrame;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.trajectory.Tolerance;
import java.util.Arrays;
import java.util.function.Function;

/**
 * One real trajectory of a specification, with its choices given from outside. It goes on past a broken condition and
 * notes each margin, so that {@link Shooting} can correct the choices.
 */
final class Trial {
    private static final int MOST_SWITCHES = 200;

    /** A state. The last number is the time. */
    static final class State {
        final Location location;
        final double[] numbers;

        /** If a running system is joined, the far corner of the box in which its numbers are still to be chosen. */
        final double[] upTo;

        State(Location location, double[] numbers) {
            this(location, numbers, new double[0]);
        }

        State(Location location, double[] numbers, double[] upTo) {
            this.upTo = upTo;
            this.location = location;
            this.numbers = numbers;
        }
    }

    private final Frame frame;
    private final Frame sharp;
    private final AbstractModel specification;
    private final int clock;
    private final RungeKutta method = new RungeKutta();
    private final Function<Term, Term> marginOf;
    private final double[] blend;
    private final double[] upTo;
    private Location location;
    private double[] numbers;
    private boolean valid = true;
    private boolean lost;
    private double invariantMargin;
    private int switches;

    /** The component that has just switched, or 0 once all are settled. */
    private int turn;

    /** @param blend for each dimension, where its rate lies in its range, from 0 to 1 */
    Trial(Frame frame, State from, double[] blend, Function<Term, Term> marginOf) {
        this.frame = frame;
        this.specification = frame.specification;
        this.sharp = new Frame(specification, frame.values, Tolerance.EXACT);
        this.clock = specification.size();
        this.location = from.location;
        this.numbers = from.numbers.clone();
        this.upTo = from.upTo;
        this.blend = blend;
        this.marginOf = marginOf;
    }

    State state() {
        return new State(location, numbers);
    }

    /** Whether every condition has held so far. */
    boolean isValid() {
        return valid && !lost;
    }

    /** Whether it could not go on at all. */
    boolean isLost() {
        return lost;
    }

    /** The worst margin of an invariant, or zero if none broke. */
    double invariantMargin() {
        return invariantMargin;
    }

    void meet(SampleFrame moment) {
        moment.loadInto(frame);
        frame.enter(location);
        switches = 0;
    }

    /** Gives the variables their start values, each at its share of the way through its range. */
    void start(double[] shares) {
        if (upTo.length > 0) {
            for (int i = 0; i < clock; i++) {
                numbers[i] += shares[i] * (upTo[i] - numbers[i]);
            }
            return;
        }
        for (Automaton.Variable variable : specification.automaton().variables()) {
            int i = specification.dimension(variable.slot());
            double low = value(variable.start().low());
            if (i < 0) {
                frame.values[variable.slot()] = low;
            } else {
                numbers[i] = low + shares[i] * (value(variable.start().high()) - low);
            }
            lost |= Double.isNaN(i < 0 ? low : numbers[i]);
        }
        location = specification.location(frame.values, false);
    }

    /** Requires a condition now, and returns its margin; for an equation, the difference of its sides. */
    double require(Term condition) {
        valid &= holds(frame, condition);
        return value(marginOf.apply(condition));
    }

    /** Takes an optional transition now, and returns the margin of its guard. */
    double take(Automaton.Transition transition) {
        for (Location.Edge edge : location.optional) {
            if (edge.source().equals(transition)) {
                double margin = require(edge.guard());
                valid &= !holds(frame, location.due);
                jump(edge);
                settle();
                return margin;
            }
        }
        lost = true;
        return 0;
    }

    void settle() {
        boolean fired = true;
        while (fired && !lost) {
            fired = fire(false);
        }
        turn = 0;
        if (!holds(frame, location.invariant)) {
            valid = false;
            invariantMargin = Math.min(invariantMargin, -Math.abs(value(marginOf.apply(location.invariant))));
        }
    }

    /** Flows to a time, through any urgent transitions. A step is halved until its box is clear of their guards. */
    void flow(double until) {
        double left = until - numbers[clock];
        double shortest = 1e-12 * Math.max(1, left);
        double length = left;
        boolean moves = left > 0;
        int nearGuard = 0;
        for (int steps = 0; left > 0 && !lost; steps++) {
            length = Math.min(length, left);
            lost = steps > RungeKutta.MOST_STEPS || (location.stopped && left > frame.slack(until));
            boolean accurate = method.step((t, at) -> rates(at), 0, numbers, length);
            Polyhedron box = Polyhedron.box(method.low, method.high);
            boolean clear = sharp.bound(location.due, box, false).isFalse();
            if (!accurate || (length > shortest && ((!clear && nearGuard < 40) || mayDipOutside(box)))) {
                nearGuard += !clear && holds(frame, location.due) ? 1 : 0;
                length /= 2;
                lost |= length < shortest * 1e-6;
                continue;
            }
            numbers = method.end;
            left -= length;
            length *= 2;
            if (!clear && fire(true)) {
                nearGuard = 0;
                length = left;
                settle();
            } else if (!holds(frame, location.invariant)) {
                settle();
            }
        }
        numbers[clock] = until;
        if (moves && !lost && holds(frame, location.due) && fire(true)) {
            settle();
        }
    }

    /** Whether the invariant holds at both ends of the step, and yet perhaps not in between. */
    private boolean mayDipOutside(Polyhedron box) {
        return valid
                && !frame.bound(location.invariant, box, false).isTrue()
                && frame.bound(location.invariant, Polyhedron.box(method.end, method.end), false)
                        .isTrue();
    }

    private boolean fire(boolean atRoot) {
        for (Location.Edge edge : location.urgentAfter(turn)) {
            if (holds(frame, edge.guard()) || (atRoot && holds(sharp, edge.guard()))) {
                jump(atRoot ? firstToStart(edge) : edge);
                return true;
            }
        }
        // A guard that is neither true nor false here reads an undefined value.
        lost |= !frame.bound(location.due, Polyhedron.box(numbers, numbers), false)
                .isFalse();
        return false;
    }

    /** The edge that a flow has run into, or one listed before it whose guard holds just after. */
    private Location.Edge firstToStart(Location.Edge edge) {
        double[] rates = rates(numbers);
        double[] after = new double[numbers.length];
        Arrays.setAll(after, i -> numbers[i] + Math.signum(rates[i]) * 3 * frame.slack(numbers[i]));
        Polyhedron point = Polyhedron.box(after, after);
        return location.urgent.stream()
                .filter(rival -> rival.equals(edge)
                        || frame.bound(rival.guard(), point, false).isTrue())
                .findFirst()
                .orElse(edge);
    }

    private void jump(Location.Edge edge) {
        double[] after = numbers.clone();
        double[] values = location.values.clone();
        for (Automaton.Reset reset : edge.resets()) {
            double value = value(reset.value());
            int i = specification.dimension(reset.slot());
            (i < 0 ? values : after)[i < 0 ? reset.slot() : i] = value;
            lost |= Double.isNaN(value);
        }
        numbers = after;
        turn = edge.turn();
        location = specification.location(values, edge.stops());
        frame.enter(location);
        lost |= ++switches > MOST_SWITCHES;
    }

    private double[] rates(double[] at) {
        Polyhedron point = Polyhedron.box(at, at);
        double[] rates = new double[at.length];
        for (int i = 0; i < clock; i++) {
            double low = value(location.slowest[i], point);
            rates[i] = blend[i] == 0 ? low : low + blend[i] * (value(location.fastest[i], point) - low);
        }
        rates[clock] = 1;
        return rates;
    }

    private boolean holds(Frame reader, Term condition) {
        return reader.bound(condition, Polyhedron.box(numbers, numbers), false).isTrue();
    }

    private double value(Term term) {
        return value(term, Polyhedron.box(numbers, numbers));
    }

    private double value(Term term, Polyhedron point) {
        Interval value = frame.bound(term, point, false);
        return value.isPoint() ? value.low() : Double.NaN;
    }
}
