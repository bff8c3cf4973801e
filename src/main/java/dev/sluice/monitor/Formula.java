package dev.sluice.monitor;

import dev.sluice.expression.Term;
import java.util.List;
import java.util.stream.Stream;

/** A formula of signal temporal logic. It has a truth and a margin at each instant. Bounds are seconds, inclusive. */
sealed interface Formula {

    default List<Formula> operands() {
        return List.of();
    }

    /** How far ahead of an instant its truth may look. */
    default double horizon() {
        return operands().stream().mapToDouble(Formula::horizon).max().orElse(0);
    }

    /** This formula and all that are inside it. */
    default Stream<Formula> parts() {
        return Stream.concat(Stream.of(this), operands().stream().flatMap(Formula::parts));
    }

    static Formula and(Formula left, Formula right) {
        return new Not(new Or(new Not(left), new Not(right)));
    }

    static Formula always(double from, double to, Formula body) {
        return new Not(new Eventually(from, to, new Not(body)));
    }

    /** A condition on the present instant. */
    record Atom(Term condition) implements Formula {}

    /** The value moves strictly up (direction 1) or down (-1) wherever the condition holds: (20.b) and (20.c). */
    record Trend(Term value, int direction, Term condition) implements Formula {}

    record Not(Formula body) implements Formula {
        @Override
        public List<Formula> operands() {
            return List.of(body);
        }
    }

    record Or(Formula left, Formula right) implements Formula {
        @Override
        public List<Formula> operands() {
            return List.of(left, right);
        }
    }

    /** As {@code not trigger or response}, but it tells where nothing was asked. */
    record Implies(Formula trigger, Formula response) implements Formula {
        @Override
        public List<Formula> operands() {
            return List.of(trigger, response);
        }
    }

    /** The body holds at some instant that is {@code from} to {@code to} ahead. Both are finite. */
    record Eventually(double from, double to, Formula body) implements Formula {
        @Override
        public List<Formula> operands() {
            return List.of(body);
        }

        @Override
        public double horizon() {
            return to + body.horizon();
        }
    }
}
