package dev.sluice.monitor;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A formula with the instants at which it is asked, which are its instances.
 *
 * @param from the first of them, in seconds from the start of the run
 * @param to the last of them, or infinity
 * @param subject the text of the trigger, or of the condition where there is no trigger
 */
@API(status = API.Status.INTERNAL)
public record Obligation(Formula formula, Kind kind, double from, double to, String subject) {

    public enum Kind {
        /** Every instance must hold. */
        EVERYWHERE,
        /** One instance is enough, and the end of a run cannot refute it. */
        SOMEWHERE,
        /** The first instant is the only instance. */
        START
    }

    static Obligation of(Formula formula, Kind kind, double from, double to) {
        Formula subject =
                formula instanceof Formula.Implies implies && kind != Kind.SOMEWHERE ? implies.trigger() : formula;
        return new Obligation(formula, kind, from, to, subject.text());
    }

    /** What it means for a formula to hold on a run: each of these is met. */
    public static List<Obligation> all(Formula formula) {
        return formula.looksAhead()
                ? atStart(formula).toList()
                : everywhere(formula, 0, Double.POSITIVE_INFINITY).toList();
    }

    private static Stream<Obligation> atStart(Formula formula) {
        if (formula instanceof Formula.And and) {
            return Stream.concat(atStart(and.left()), atStart(and.right()));
        } else if (formula instanceof Formula.Always always) {
            return everywhere(always.body(), always.from(), always.to());
        } else if (formula instanceof Formula.Not not && not.body() instanceof Formula.Eventually never) {
            return everywhere(new Formula.Not(never.body()), never.from(), never.to());
        } else if (formula instanceof Formula.Eventually some && Double.isInfinite(some.to())) {
            return Stream.of(of(some.body(), Kind.SOMEWHERE, some.from(), some.to()));
        }
        return Stream.of(of(formula, Kind.START, 0, 0));
    }

    /** Conjuncts are judged apart, so that one which is pending holds up no other, and each has its own trigger. */
    private static Stream<Obligation> everywhere(Formula formula, double from, double to) {
        if (formula instanceof Formula.And and) {
            return Stream.concat(everywhere(and.left(), from, to), everywhere(and.right(), from, to));
        } else if (formula instanceof Formula.Always always && always.from() == 0 && Double.isInfinite(to)) {
            return everywhere(always.body(), from, to);
        }
        return Stream.of(of(formula, Kind.EVERYWHERE, from, to));
    }

    /** How many seconds a formula looks back. A window without limit counts as such only if {@code wholly}. */
    static double reach(Formula formula, boolean wholly) {
        double inner = 0;
        for (Formula operand : formula.operands()) {
            inner = Math.max(inner, reach(operand, wholly));
        }
        return formula instanceof Formula.Timed timed && !timed.isFuture()
                ? inner + (wholly || Double.isFinite(timed.to()) ? timed.to() : timed.from())
                : inner;
    }

    /** One obligation for each operand, if this asks that a condition joined by {@code and} always holds. */
    List<Obligation> conjuncts() {
        return kind == Kind.EVERYWHERE && formula instanceof Formula.Atom atom
                ? operands(atom.condition())
                        .map(part -> of(new Formula.Atom(part), kind, from, to))
                        .toList()
                : List.of(this);
    }

    private static Stream<Term> operands(Term condition) {
        return condition.bare() instanceof Term.Apply and && and.operator() == Operator.AND
                ? and.operands().stream().flatMap(Obligation::operands)
                : Stream.of(condition);
    }

    /** That the trigger holds at some instance, if there is a trigger. */
    Optional<Obligation> trigger() {
        Formula trigger = formula instanceof Formula.Implies implies
                ? implies.trigger()
                : formula instanceof Formula.Trend trend ? new Formula.Atom(trend.condition()) : null;
        return Optional.ofNullable(kind == Kind.SOMEWHERE ? null : trigger)
                .map(found -> new Obligation(found, Kind.SOMEWHERE, from, to, subject));
    }

    /** The expressions that it reads. */
    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        formula.parts().forEach(part -> {
            if (part instanceof Formula.Atom atom) {
                terms.add(atom.condition());
            } else if (part instanceof Formula.Trend trend) {
                terms.addAll(List.of(trend.value(), trend.condition()));
            }
        });
        return terms;
    }

    BitSet slots() {
        BitSet slots = new BitSet();
        terms().forEach(term -> slots.or(term.slots()));
        return slots;
    }
}
