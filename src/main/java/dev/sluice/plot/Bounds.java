package dev.sluice.plot;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import java.util.ArrayList;
import java.util.List;

/** Reads from a condition the bounds that it sets on values. */
final class Bounds {
    /** The subject must stay on one side of the limit. */
    record Bound(Term subject, Term limit, boolean upper) {}

    private Bounds() {}

    /** The bounds that must each be kept for the condition to have this truth. */
    static List<Bound> of(Term condition, boolean truth) {
        List<Bound> bounds = new ArrayList<>();
        if (condition.bare() instanceof Term.Apply apply) {
            List<Term> operands = apply.operands();
            switch (apply.operator()) {
                case NOT -> bounds.addAll(of(operands.get(0), !truth));
                case AND, OR -> {
                    if (truth == (apply.operator() == Operator.AND)) {
                        operands.forEach(operand -> bounds.addAll(of(operand, truth)));
                    }
                }
                case LESS, AT_MOST -> bounds.addAll(of(operands.get(0), operands.get(1), truth));
                case GREATER, AT_LEAST -> bounds.addAll(of(operands.get(0), operands.get(1), !truth));
                default -> {}
            }
        }
        return bounds;
    }

    private static List<Bound> of(Term subject, Term limit, boolean upper) {
        if (subject.slots().isEmpty()) {
            return limit.slots().isEmpty() ? List.of() : of(limit, subject, !upper);
        }
        if (upper && subject.bare() instanceof Term.Apply size && size.operator() == Operator.ABS) {
            Term value = size.operands().get(0);
            Term centre = Term.number(0);
            if (value.bare() instanceof Term.Apply error && error.operator() == Operator.SUBTRACT) {
                int first = error.operands().get(0).slots().isEmpty() ? 1 : 0;
                value = error.operands().get(first);
                centre = error.operands().get(1 - first);
            }
            return List.of(
                    new Bound(value, Term.of(Operator.SUBTRACT, centre, limit), false),
                    new Bound(value, Term.of(Operator.ADD, centre, limit), true));
        }
        return List.of(new Bound(subject, limit, upper));
    }
}
