package dev.sluice.monitor.formula;

import dev.sluice.expression.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A formula of signal temporal logic. It has a truth and a margin at each instant. Each kind has a constructor without
 * the text, which makes one up. A named sub-formula is one object wherever it is used.
 */
@API(status = API.Status.INTERNAL)
public sealed interface Formula {

    /** What the user wrote for it, without enclosing brackets. */
    String text();

    default List<Formula> operands() {
        return List.of();
    }

    /** How far ahead of an instant its truth may look, in seconds and perhaps without end. A {@link Next} adds none. */
    default double horizon() {
        double inner = 0;
        for (Formula operand : operands()) {
            inner = Math.max(inner, operand.horizon());
        }
        return this instanceof Timed timed && timed.isFuture() ? timed.to() + inner : inner;
    }

    /** This formula and all that are inside it, outermost first. */
    default Stream<Formula> parts() {
        List<Formula> parts = new ArrayList<>(List.of(this));
        for (int i = 0; i < parts.size(); i++) {
            parts.addAll(parts.get(i).operands());
        }
        return parts.stream();
    }

    /** Whether it has a future operator anywhere. */
    default boolean looksAhead() {
        return parts().anyMatch(part -> part instanceof Next || (part instanceof Timed timed && timed.isFuture()));
    }

    /** Whether it has {@code prev} or {@code next} anywhere, which mean nothing between samples. */
    default boolean needsSamples() {
        return parts().anyMatch(part -> part instanceof Prev || part instanceof Next);
    }

    private static String bounds(double from, double to) {
        return from == 0 && Double.isInfinite(to) ? "" : "[" + bound(from) + ":" + bound(to) + "]";
    }

    private static String bound(double seconds) {
        return Double.isFinite(seconds)
                ? BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString()
                : "inf";
    }

    /** An operator with one operand. */
    sealed interface Unary extends Formula {
        Formula body();

        @Override
        default List<Formula> operands() {
            return List.of(body());
        }
    }

    /** An operator with two operands. */
    sealed interface Binary extends Formula {
        Formula left();

        Formula right();

        @Override
        default List<Formula> operands() {
            return List.of(left(), right());
        }
    }

    /** An operator with a closed window in seconds: {@code 0 <= from <= to}, and only {@code to} may be infinite. */
    sealed interface Timed extends Formula {
        double from();

        double to();

        default boolean isFuture() {
            return this instanceof Always || this instanceof Eventually || this instanceof Until;
        }
    }

    /**
     * A condition on the present instant. The reader makes atoms as large as it can, but keeps an outermost {@code
     * implies} as an {@link Implies}, so that its trigger can be seen.
     */
    record Atom(Term condition, String text) implements Formula {
        public Atom(Term condition) {
            this(condition, condition instanceof Term.Labelled labelled ? labelled.text() : "the condition");
        }
    }

    /** The value moves strictly up (direction 1) or down (-1) wherever the condition holds: (20.b) and (20.c). */
    record Trend(Term value, int direction, Term condition) implements Formula {
        @Override
        public String text() {
            return (value instanceof Term.Labelled labelled ? labelled.text() : "the value")
                    + (direction > 0 ? " rises" : " falls");
        }
    }

    /** The body does not hold. */
    record Not(Formula body, String text) implements Unary {
        public Not(Formula body) {
            this(body, "not (" + body.text() + ")");
        }
    }

    /** Both hold. */
    record And(Formula left, Formula right, String text) implements Binary {
        public And(Formula left, Formula right) {
            this(left, right, "(" + left.text() + ") and (" + right.text() + ")");
        }
    }

    /** One or both hold. */
    record Or(Formula left, Formula right, String text) implements Binary {
        public Or(Formula left, Formula right) {
            this(left, right, "(" + left.text() + ") or (" + right.text() + ")");
        }
    }

    /** As {@code not trigger or response}, but it tells where nothing was asked. */
    record Implies(Formula trigger, Formula response, String text) implements Binary {
        public Implies(Formula trigger, Formula response) {
            this(trigger, response, "(" + trigger.text() + ") implies (" + response.text() + ")");
        }

        @Override
        public Formula left() {
            return trigger;
        }

        @Override
        public Formula right() {
            return response;
        }
    }

    /** Each implies the other, in truth and in margin. */
    record Iff(Formula left, Formula right, String text) implements Binary {
        public Iff(Formula left, Formula right) {
            this(left, right, "(" + left.text() + ") iff (" + right.text() + ")");
        }
    }

    /** The body holds at every instant that is {@code from} to {@code to} ahead. */
    record Always(double from, double to, Formula body, String text) implements Unary, Timed {
        public Always(double from, double to, Formula body) {
            this(from, to, body, "always" + bounds(from, to) + " (" + body.text() + ")");
        }
    }

    /** The body holds at some instant that is {@code from} to {@code to} ahead. */
    record Eventually(double from, double to, Formula body, String text) implements Unary, Timed {
        public Eventually(double from, double to, Formula body) {
            this(from, to, body, "eventually" + bounds(from, to) + " (" + body.text() + ")");
        }
    }

    /** The body held at every instant of the run that is {@code from} to {@code to} back. */
    record Historically(double from, double to, Formula body, String text) implements Unary, Timed {
        public Historically(double from, double to, Formula body) {
            this(from, to, body, "historically" + bounds(from, to) + " (" + body.text() + ")");
        }
    }

    /** The body held at some instant of the run that is {@code from} to {@code to} back. */
    record Once(double from, double to, Formula body, String text) implements Unary, Timed {
        public Once(double from, double to, Formula body) {
            this(from, to, body, "once" + bounds(from, to) + " (" + body.text() + ")");
        }
    }

    /** The right holds at some instant in the window, and the left from now up to but not at that instant. */
    record Until(double from, double to, Formula left, Formula right, String text) implements Binary, Timed {
        public Until(double from, double to, Formula left, Formula right) {
            this(from, to, left, right, "(" + left.text() + ") until" + bounds(from, to) + " (" + right.text() + ")");
        }
    }

    /** The right held at some instant in the window, and the left after that instant up to and at now. */
    record Since(double from, double to, Formula left, Formula right, String text) implements Binary, Timed {
        public Since(double from, double to, Formula left, Formula right) {
            this(from, to, left, right, "(" + left.text() + ") since" + bounds(from, to) + " (" + right.text() + ")");
        }
    }

    /** The body held at the sample before. It is true at the first. The strong form is {@code not prev not}. */
    record Prev(Formula body, String text) implements Unary {
        public Prev(Formula body) {
            this(body, "prev (" + body.text() + ")");
        }
    }

    /** The body holds at the next sample. Its margin is infinite at the last. */
    record Next(Formula body, String text) implements Unary {
        public Next(Formula body) {
            this(body, "next (" + body.text() + ")");
        }
    }

    /**
     * The body holds, and did not just before. What holds at the start has risen.
     *
     * @param sharp whether its margin in dense time is infinite, so that the margin of a response to it is that's own
     */
    record Rise(Formula body, String text, boolean sharp) implements Unary {
        public Rise(Formula body, String text) {
            this(body, text, false);
        }

        public Rise(Formula body) {
            this(body, "rise (" + body.text() + ")");
        }
    }

    /** The body does not hold, and did just before. What does not hold at the start has fallen. */
    record Fall(Formula body, String text) implements Unary {
        public Fall(Formula body) {
            this(body, "fall (" + body.text() + ")");
        }
    }
}
