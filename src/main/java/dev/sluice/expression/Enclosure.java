package dev.sluice.expression;

import static dev.sluice.expression.TaylorModel.between;
import static dev.sluice.expression.TaylorModel.constant;

import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.Arrays;

/** Encloses terms over one interval of a piece. A truth that may change there lies between 0 and 1. */
final class Enclosure {
    private final Piece piece;
    private final double middle;
    private final double radius;
    private final Tolerance tolerance;
    private double step = Double.NaN;

    Enclosure(Piece piece, double middle, double radius, Tolerance tolerance) {
        this.piece = piece;
        this.middle = middle;
        this.radius = radius;
        this.tolerance = tolerance;
    }

    /** A time near the middle at which a {@code floor} was seen to jump, or NaN. It is a good place to split. */
    double step() {
        return step;
    }

    TaylorModel of(Term term) {
        Term bare = term.bare();
        if (bare instanceof Term.Constant constant) {
            return constant(constant.value());
        }
        if (bare instanceof Term.Slot slot) {
            return signal(slot.index());
        }
        if (!(bare instanceof Term.Apply apply)) {
            return TaylorModel.polynomial(middle, radius);
        }
        Operator operator = apply.operator();
        TaylorModel a = of(apply.operands().get(0));
        if (operator == Operator.IF) {
            return choice(a, apply.operands().get(1), apply.operands().get(2));
        }
        TaylorModel b = operator.arity() > 1 ? of(apply.operands().get(1)) : a;
        if (operator == Operator.AND || operator == Operator.OR) {
            return junction(operator == Operator.AND ? 0 : 1, a, b);
        }
        if (a.isUndefined() || b.isUndefined()) {
            return constant(Double.NaN);
        }
        return switch (operator.shape()) {
            case COMPARISON -> comparison(operator, a, b, tolerance);
            case LOGIC ->
                operator == Operator.NOT
                        ? between(1 - a.high, 1 - a.low, a.doubtful)
                        : comparison(Operator.EQUAL, a, b, Tolerance.EXACT);
            default ->
                a.isConstant() && b.isConstant()
                        ? constant(operator.compute(a.centre(), b.centre()))
                        : arithmetic(operator, a, b);
        };
    }

    private TaylorModel signal(int slot) {
        double[] shifted = new double[piece.degree(slot) + 1];
        Arrays.setAll(shifted, k -> piece.coefficient(slot, k));
        double shift = middle - piece.begin();
        double scale = 1;
        for (int i = 0; i < shifted.length; i++) {
            for (int k = shifted.length - 2; k >= i; k--) {
                shifted[k] += shift * shifted[k + 1];
            }
            shifted[i] *= scale;
            scale *= radius;
        }
        return TaylorModel.polynomial(shifted);
    }

    private TaylorModel arithmetic(Operator operator, TaylorModel a, TaylorModel b) {
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.isConstant() ? constant(1 / b.centre()) : Series.power(b, -1));
            case POWER -> b.isConstant() ? Series.power(a, b.centre()) : exponential(a, b);
            case NEGATE -> a.negated();
            case ABS -> abs(a);
            case MIN -> max(a.negated(), b.negated()).negated();
            case MAX -> max(a, b);
            case SIGN -> between(Math.signum(a.low), Math.signum(a.high), a.doubtful);
            case FLOOR -> floor(a);
            case SQRT -> Series.power(a, 0.5);
            case EXP -> Series.exp(a);
            case LOG -> Series.log(a);
            case SIN -> Series.sin(a, 0);
            case COS -> Series.sin(a, 1);
            case TANH -> Series.tanh(a);
            case ATAN -> Series.atan(a);
            default -> throw new IllegalStateException(operator + " is not arithmetic");
        };
    }

    private static TaylorModel exponential(TaylorModel base, TaylorModel exponent) {
        TaylorModel log = Series.log(base);
        return log.isUndefined() ? TaylorModel.UNKNOWN : Series.exp(exponent.times(log));
    }

    private TaylorModel floor(TaylorModel a) {
        if (Math.floor(a.low) < Math.floor(a.high) && a.coefficients.length == 2 && a.remainder == 0) {
            step = middle + radius * (Math.rint(a.centre()) - a.centre()) / a.coefficients[1];
        }
        return between(Math.floor(a.low), Math.floor(a.high), a.doubtful);
    }

    private static TaylorModel abs(TaylorModel a) {
        return a.low >= 0 ? a : a.high <= 0 ? a.negated() : between(0, a.magnitude(), a.doubtful);
    }

    private static TaylorModel max(TaylorModel a, TaylorModel b) {
        if (a.doubtful || b.doubtful) {
            return TaylorModel.UNKNOWN;
        }
        if (a.low >= b.high || b.low >= a.high) {
            return a.low >= b.high ? a : b;
        }
        TaylorModel lead = a.minus(b);
        if (lead.low >= 0 || lead.high <= 0) {
            return lead.low >= 0 ? a : b;
        }
        return b.plus(between(0, lead.high, false)).within(Math.max(a.low, b.low), Math.max(a.high, b.high));
    }

    private TaylorModel choice(TaylorModel condition, Term chosen, Term other) {
        if (condition.isConstant()) {
            return condition.isUndefined() ? condition : of(condition.centre() == 1 ? chosen : other);
        }
        TaylorModel a = of(chosen);
        TaylorModel b = of(other);
        return a.isUndefined() || b.isUndefined()
                ? TaylorModel.UNKNOWN
                : between(
                        Math.min(a.low, b.low),
                        Math.max(a.high, b.high),
                        condition.doubtful || a.doubtful || b.doubtful);
    }

    private static TaylorModel junction(double deciding, TaylorModel a, TaylorModel b) {
        if ((a.isConstant() && a.centre() == deciding) || (b.isConstant() && b.centre() == deciding)) {
            return constant(deciding);
        }
        if (a.isConstant() && b.isConstant()) {
            return a.isUndefined() ? a : b;
        }
        return between(0, 1, a.doubtful || b.doubtful || a.isUndefined() || b.isUndefined());
    }

    private static TaylorModel comparison(Operator operator, TaylorModel a, TaylorModel b, Tolerance tolerance) {
        if (a.isConstant() && b.isConstant()) {
            return constant(Closures.compare(operator, a.centre(), b.centre(), tolerance));
        }
        TaylorModel lead = a.minus(b);
        double least = tolerance.slack(a.clearance(), b.clearance());
        double most = tolerance.slack(a.magnitude(), b.magnitude());
        boolean[] possible = {lead.low < -least, lead.clearance() <= most, lead.high > least};
        double low = 1;
        double high = 0;
        for (int order = -1; order <= 1; order++) {
            if (possible[order + 1]) {
                low = Math.min(low, operator.admits(order) ? 1 : 0);
                high = Math.max(high, operator.admits(order) ? 1 : 0);
            }
        }
        return between(low, high, lead.doubtful);
    }
}
