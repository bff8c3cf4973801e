package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;

/** Turns a term into a tree of closures. */
final class Closures {
    private Closures() {}

    static Evaluator of(Term term, Tolerance tolerance) {
        if (term instanceof Term.Constant constant) {
            double value = constant.value();
            return (t, v) -> value;
        }
        if (term instanceof Term.Slot slot) {
            int index = slot.index();
            return (t, v) -> v[index];
        }
        if (!(term instanceof Term.Apply apply)) {
            return (t, v) -> t;
        }
        Operator operator = apply.operator();
        Evaluator a = of(apply.operands().get(0).bare(), tolerance);
        Evaluator b = operator.arity() > 1 ? of(apply.operands().get(1).bare(), tolerance) : (t, v) -> 0;
        return switch (operator) {
            case ADD -> (t, v) -> a.at(t, v) + b.at(t, v);
            case SUBTRACT -> (t, v) -> a.at(t, v) - b.at(t, v);
            case MULTIPLY -> (t, v) -> a.at(t, v) * b.at(t, v);
            case DIVIDE -> (t, v) -> a.at(t, v) / b.at(t, v);
            case NEGATE -> (t, v) -> -a.at(t, v);
            case NOT -> (t, v) -> 1 - a.at(t, v);
            case AND -> (t, v) -> and(a.at(t, v), b.at(t, v));
            case OR -> (t, v) -> or(a.at(t, v), b.at(t, v));
            case SAME -> (t, v) -> compare(Operator.EQUAL, a.at(t, v), b.at(t, v), Tolerance.EXACT);
            case IF -> choice(a, b, of(apply.operands().get(2).bare(), tolerance));
            default ->
                operator.shape() == Operator.Shape.COMPARISON
                        ? (t, v) -> compare(operator, a.at(t, v), b.at(t, v), tolerance)
                        : (t, v) -> operator.compute(a.at(t, v), b.at(t, v));
        };
    }

    static double and(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    static double or(double a, double b) {
        return a == 1 || b == 1 ? 1 : a + b;
    }

    static double compare(Operator comparison, double a, double b, Tolerance tolerance) {
        if (Double.isNaN(a) || Double.isNaN(b)) {
            return Double.NaN;
        }
        return comparison.admits(tolerance.equal(a, b) ? 0 : a < b ? -1 : 1) ? 1 : 0;
    }

    private static Evaluator choice(Evaluator condition, Evaluator chosen, Evaluator other) {
        return (t, v) -> {
            double holds = condition.at(t, v);
            return holds == 1 ? chosen.at(t, v) : holds == 0 ? other.at(t, v) : Double.NaN;
        };
    }
}
