package dev.sluice.monitor.sampled;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A formula in the few operators that the engine has. A gate that is used twice is one object, and is run once. */
final class Gate {

    /** {@code SINCE} and {@code UNTIL} with one operand are {@code once} and {@code eventually}. */
    enum Kind {
        ATOM,
        TREND,
        NOT,
        AND,
        OR,
        IMPLIES,
        PREV,
        NEXT,
        SINCE,
        UNTIL
    }

    static final Span NO_SPAN = Span.of(0, 0);

    final Kind kind;
    final Span span;
    final List<Term> terms;
    final List<Gate> operands;
    final boolean looksAhead;

    private Gate(Kind kind, Span span, List<Term> terms, Gate... operands) {
        this.kind = kind;
        this.span = span;
        this.terms = terms;
        this.operands = List.of(operands);
        this.looksAhead = kind == Kind.NEXT
                || kind == Kind.UNTIL
                || this.operands.stream().anyMatch(operand -> operand.looksAhead);
    }

    static Gate of(Formula formula) {
        return lower(formula, new IdentityHashMap<>());
    }

    Gate first() {
        return operands.get(0);
    }

    Gate last() {
        return operands.get(operands.size() - 1);
    }

    boolean isBinary() {
        return operands.size() == 2;
    }

    Gate not() {
        return switch (kind) {
            case NOT -> first();
            case ATOM -> atom(Term.of(Operator.NOT, terms.get(0)));
            default -> gate(Kind.NOT, this);
        };
    }

    static Gate atom(Term condition) {
        return new Gate(Kind.ATOM, NO_SPAN, List.of(condition));
    }

    static Gate gate(Kind kind, Gate... operands) {
        return new Gate(kind, NO_SPAN, List.of(), operands);
    }

    private static Gate lower(Formula formula, Map<Formula, Gate> done) {
        Gate gate = done.get(formula);
        if (gate == null) {
            List<Formula> parts = formula.operands();
            gate = parts.isEmpty()
                    ? leaf(formula)
                    : operator(formula, lower(parts.get(0), done), lower(parts.get(parts.size() - 1), done));
            done.put(formula, gate);
        }
        return gate;
    }

    private static Gate leaf(Formula formula) {
        if (formula instanceof Formula.Trend trend) {
            Term rising = trend.direction() > 0 ? trend.value() : Term.of(Operator.NEGATE, trend.value());
            return new Gate(Kind.TREND, NO_SPAN, List.of(rising, trend.condition()));
        }
        return atom(((Formula.Atom) formula).condition());
    }

    private static Gate operator(Formula formula, Gate a, Gate b) {
        if (formula instanceof Formula.Timed timed) {
            Kind kind = timed.isFuture() ? Kind.UNTIL : Kind.SINCE;
            Span span = Span.of(timed.from(), timed.to());
            if (formula instanceof Formula.Always || formula instanceof Formula.Historically) {
                return new Gate(kind, span, List.of(), a.not()).not();
            }
            return formula instanceof Formula.Binary
                    ? new Gate(kind, span, List.of(), a, b)
                    : new Gate(kind, span, List.of(), a);
        } else if (formula instanceof Formula.Not) {
            return a.not();
        } else if (formula instanceof Formula.And) {
            return gate(Kind.AND, a, b);
        } else if (formula instanceof Formula.Or) {
            return gate(Kind.OR, a, b);
        } else if (formula instanceof Formula.Implies) {
            return gate(Kind.IMPLIES, a, b);
        } else if (formula instanceof Formula.Iff) {
            return gate(Kind.AND, gate(Kind.OR, a.not(), b), gate(Kind.OR, b.not(), a));
        } else if (formula instanceof Formula.Prev) {
            return gate(Kind.PREV, a);
        } else if (formula instanceof Formula.Next) {
            return gate(Kind.NEXT, a);
        } else if (formula instanceof Formula.Rise) {
            return gate(Kind.AND, gate(Kind.PREV, a.not()), a);
        } else if (formula instanceof Formula.Fall) {
            return gate(Kind.AND, gate(Kind.PREV, a), a.not());
        }
        throw new IllegalStateException("No gate for " + formula.text());
    }
}
