package dev.sluice.expression;

import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/**
 * A checked expression over the slots of a run. Derived signals and parameters are written out in it, so it needs
 * nothing but the time and the slots' values. A truth counts as 1 or 0 in arithmetic.
 */
@API(status = API.Status.INTERNAL)
public sealed interface Term {

    Type type();

    default List<Term> operands() {
        return List.of();
    }

    /** The nodes in it, counted each time that they occur. */
    default long size() {
        return 1;
    }

    default int depth() {
        return 1;
    }

    /** The term under any labels. */
    default Term bare() {
        return this;
    }

    /** This term and all that are inside it, outermost first. */
    default List<Term> parts() {
        List<Term> parts = new ArrayList<>();
        Deque<Term> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Term part = waiting.pop();
            parts.add(part);
            for (int i = part.operands().size() - 1; i >= 0; i--) {
                waiting.push(part.operands().get(i));
            }
        }
        return parts;
    }

    /** The slots that it reads. */
    default BitSet slots() {
        BitSet slots = new BitSet();
        for (Term part : parts()) {
            if (part instanceof Slot slot) {
                slots.set(slot.index());
            }
        }
        return slots;
    }

    default boolean readsTime() {
        return parts().contains(time());
    }

    /** Replaces each slot, time and constant by what the function gives for it, and simplifies. */
    default Term substitute(UnaryOperator<Term> leaves) {
        if (this instanceof Labelled labelled) {
            return new Labelled(labelled.text(), labelled.body().substitute(leaves), labelled.isName());
        }
        if (this instanceof Apply apply) {
            Term[] operands = new Term[apply.operands().size()];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = apply.operands().get(i).substitute(leaves);
            }
            return of(apply.operator(), operands);
        }
        return leaves.apply(this);
    }

    /** The same term for a run whose slots start {@code by} further on. */
    default Term shifted(int by) {
        return substitute(leaf -> leaf instanceof Slot slot ? new Slot(slot.index() + by, slot.type()) : leaf);
    }

    static Term time() {
        return new Time();
    }

    static Term truth(boolean value) {
        return new Constant(value ? 1 : 0, Type.TRUTH);
    }

    static Term number(double value) {
        return new Constant(value, Type.NUMBER);
    }

    static Term named(String value) {
        return new Constant(NamedValue.code(value), Type.oneOf(List.of(value)));
    }

    /** Applies an operator to operands of the right types, computing at once what no tolerance could change. */
    static Term of(Operator operator, Term... operands) {
        return Folding.apply(operator, List.of(operands));
    }

    /** The conjunction of some conditions, which is true if there are none. */
    static Term all(List<Term> conditions) {
        return conditions.stream().reduce(truth(true), (a, b) -> of(Operator.AND, a, b));
    }

    /** A value that is known before the run. */
    record Constant(double value, Type type) implements Term {}

    /** The value in a slot. */
    record Slot(int index, Type type) implements Term {}

    /** Seconds since the start of the run. */
    record Time() implements Term {
        @Override
        public Type type() {
            return Type.NUMBER;
        }
    }

    /** A term with the user's text for it, for messages: a name, or the source of a condition. */
    record Labelled(String text, Term body, boolean isName) implements Term {
        @Override
        public Type type() {
            return body.type();
        }

        @Override
        public List<Term> operands() {
            return List.of(body);
        }

        @Override
        public long size() {
            return body.size() + 1;
        }

        @Override
        public int depth() {
            return body.depth() + 1;
        }

        @Override
        public Term bare() {
            return body.bare();
        }
    }

    /** An operator with its operands. Make one with {@link Term#of}. */
    record Apply(Operator operator, List<Term> operands, Type type, long size, int depth) implements Term {
        /** The same operator on changed operands. */
        public Term mapOperands(UnaryOperator<Term> change) {
            return Term.of(operator, operands.stream().map(change).toArray(Term[]::new));
        }
    }
}
