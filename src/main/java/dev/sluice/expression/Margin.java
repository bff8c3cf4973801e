package dev.sluice.expression;

import org.apiguardian.api.API;

/**
 * The robustness of a condition at one instant, as in signal temporal logic: a number that says by how much it holds or
 * fails. A truth or a comparison of names has no distance, so its margin is infinite.
 */
@API(status = API.Status.INTERNAL)
public final class Margin {
    private Margin() {}

    public static Term of(Term condition) {
        if (!(condition.bare() instanceof Term.Apply apply)) {
            return infinite(condition);
        }
        Term a = apply.operands().get(0);
        Term b = apply.operands().get(apply.operands().size() - 1);
        return switch (apply.operator()) {
            case GREATER, AT_LEAST -> Term.of(Operator.SUBTRACT, a, b);
            case LESS, AT_MOST -> Term.of(Operator.SUBTRACT, b, a);
            case EQUAL -> Term.of(Operator.NEGATE, distance(a, b));
            case UNEQUAL -> distance(a, b);
            case NOT -> Term.of(Operator.NEGATE, of(a));
            case AND -> Term.of(Operator.MIN, of(a), of(b));
            case OR -> Term.of(Operator.MAX, of(a), of(b));
            case IF -> Term.of(Operator.IF, a, of(apply.operands().get(1)), of(b));
            case SAME -> a.type().isName() ? infinite(condition) : Term.of(Operator.MULTIPLY, sign(apply), size(apply));
            default -> throw new IllegalArgumentException(apply.operator() + " is not a condition");
        };
    }

    private static Term sign(Term truth) {
        return Term.of(Operator.IF, truth, Term.number(1), Term.number(-1));
    }

    /** The size of a margin. Two truths stop or start agreeing when the nearer of them flips. */
    private static Term size(Term condition) {
        if (condition.bare() instanceof Term.Apply apply) {
            Term a = apply.operands().get(0);
            if (apply.operator() == Operator.NOT) {
                return size(a);
            }
            if (apply.operator() == Operator.SAME && !a.type().isName()) {
                return Term.of(Operator.MIN, size(a), size(apply.operands().get(1)));
            }
        }
        return Term.of(Operator.ABS, of(condition));
    }

    private static Term distance(Term a, Term b) {
        return Term.of(Operator.ABS, Term.of(Operator.SUBTRACT, a, b));
    }

    private static Term infinite(Term truth) {
        return Term.of(
                Operator.IF, truth, Term.number(Double.POSITIVE_INFINITY), Term.number(Double.NEGATIVE_INFINITY));
    }
}
