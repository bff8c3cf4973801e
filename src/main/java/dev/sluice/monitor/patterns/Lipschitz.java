package dev.sluice.monitor.patterns;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Bounds a condition's margin between two rows. A number that is {@code a} and {@code b} at rows {@code dt} apart, and
 * changes by at most {@code L} a second, stays within {@code (a + b ± L dt) / 2}. The rate of an expression follows from
 * its operands' rates and ranges by the chain rule.
 */
final class Lipschitz {
    private static final double ANY = Double.POSITIVE_INFINITY;

    /** The least that the margin can be, whether the condition must hold, and the period that would ensure it. */
    record Worst(double margin, boolean holds, double period) {}

    @FunctionalInterface
    interface Bound {
        Worst between(Sample from, Sample to);
    }

    private record Sweep(double first, double last, double rate, double seconds) {
        double low() {
            return Math.min((first + last - rate * seconds) / 2, Math.min(first, last));
        }

        double high() {
            return Math.max((first + last + rate * seconds) / 2, Math.max(first, last));
        }

        double magnitude() {
            return Math.max(-low(), high());
        }

        double clearance() {
            return Math.max(0, Math.max(low(), -high()));
        }
    }

    @FunctionalInterface
    private interface Motion {
        Sweep between(Sample from, Sample to);
    }

    private final Map<Term, Double> rates;
    private final Tolerance tolerance;
    private boolean covered = true;

    private Lipschitz(Map<Term, Double> rates, Tolerance tolerance) {
        this.rates = rates;
        this.tolerance = tolerance;
    }

    /** Empty if the condition reads something that has no rate, or that can jump. */
    static Optional<Bound> of(Term condition, Map<Term, Double> rates, Tolerance tolerance) {
        Lipschitz reader = new Lipschitz(rates, tolerance);
        Bound bound = reader.condition(condition, true);
        return reader.covered ? Optional.of(bound) : Optional.empty();
    }

    private Bound condition(Term term, boolean wanted) {
        if (!(term.bare() instanceof Term.Apply apply)) {
            covered &= term.bare() instanceof Term.Constant;
            return fixed(term.bare().equals(Term.truth(wanted)));
        }
        List<Term> operands = apply.operands();
        Operator operator = apply.operator();
        if (operator == Operator.NOT) {
            return condition(operands.get(0), !wanted);
        }
        if (operator == Operator.AND || operator == Operator.OR) {
            return junction(
                    (operator == Operator.AND) == wanted,
                    condition(operands.get(0), wanted),
                    condition(operands.get(1), wanted));
        }
        if (operator == Operator.IF
                && operands.get(1).bare().equals(Term.truth(true))
                && operands.get(2).bare().equals(Term.truth(false))) {
            Bound gate = condition(operands.get(0), wanted);
            return (from, to) -> gate.between(from, to).holds() ? new Worst(ANY, true, ANY) : new Worst(-ANY, false, 0);
        }
        if (operator.shape() != Operator.Shape.COMPARISON) {
            covered = false;
            return fixed(false);
        }
        boolean touch = operator.admits(0) == wanted;
        // The time can only touch a fixed bound at a row, and rows are judged on their own.
        boolean atRows =
                operands.get(0).bare() instanceof Term.Time && operands.get(1).bare() instanceof Term.Constant;
        Bound above = positive(operands.get(0), operands.get(1), touch || atRows);
        Bound below = positive(operands.get(1), operands.get(0), touch || atRows);
        boolean mayBeAbove = operator.admits(1) == wanted;
        if (mayBeAbove == (operator.admits(-1) == wanted)) {
            return junction(touch, above, below);
        }
        return mayBeAbove ? above : below;
    }

    private static Bound fixed(boolean holds) {
        Worst worst = new Worst(holds ? ANY : -ANY, holds, holds ? ANY : 0);
        return (from, to) -> worst;
    }

    private static Bound junction(boolean both, Bound left, Bound right) {
        return (from, to) -> {
            Worst a = left.between(from, to);
            Worst b = right.between(from, to);
            if (!both) {
                return new Worst(Math.max(a.margin, b.margin), a.holds || b.holds, Math.max(a.period, b.period));
            }
            return new Worst(Math.min(a.margin, b.margin), a.holds && b.holds, Math.min(a.period, b.period));
        };
    }

    private Bound positive(Term greater, Term less, boolean touch) {
        Motion left = number(greater);
        Motion right = number(less);
        return (from, to) -> {
            Sweep a = left.between(from, to);
            Sweep b = right.between(from, to);
            Sweep lead = new Sweep(a.first - b.first, a.last - b.last, a.rate + b.rate, a.seconds);
            double low = lead.low();
            if (!(low > -ANY)) {
                return new Worst(-ANY, false, 0);
            }
            double rounding = 4 * Math.ulp(Math.max(a.magnitude(), b.magnitude()));
            low = lead.rate > 0 && Math.abs(low) <= rounding ? 0 : low;
            boolean holds = low > 0 || (touch && low == 0);
            double period = 2 * Math.min(lead.first, lead.last) / lead.rate;
            return new Worst(low, holds, holds ? ANY : period > 0 ? period : 0);
        };
    }

    private Motion number(Term term) {
        Term bare = term.bare();
        Evaluator value = Evaluator.of(bare, tolerance);
        Double stated = bare instanceof Term.Constant ? Double.valueOf(0) : rates.get(bare);
        if (stated == null && bare instanceof Term.Apply apply && isContinuous(apply.operator())) {
            Motion left = number(apply.operands().get(0));
            Motion right =
                    number(apply.operator().arity() > 1 ? apply.operands().get(1) : Term.number(0));
            return (from, to) ->
                    sweep(value, from, to, rate(apply.operator(), left.between(from, to), right.between(from, to)));
        }
        covered &= stated != null;
        double rate = stated == null ? ANY : stated;
        return (from, to) -> sweep(value, from, to, rate);
    }

    private static Sweep sweep(Evaluator value, Sample from, Sample to, double rate) {
        return new Sweep(
                value.at(from.time(), from.values()), value.at(to.time(), to.values()), rate, to.time() - from.time());
    }

    private static boolean isContinuous(Operator operator) {
        return operator.shape() == Operator.Shape.ARITHMETIC
                || (operator.shape() == Operator.Shape.FUNCTION
                        && operator != Operator.SIGN
                        && operator != Operator.FLOOR);
    }

    private static double rate(Operator operator, Sweep a, Sweep b) {
        return switch (operator) {
            case ADD, SUBTRACT -> a.rate + b.rate;
            case MIN, MAX -> Math.max(a.rate, b.rate);
            case MULTIPLY -> a.rate * b.magnitude() + b.rate * a.magnitude();
            case DIVIDE -> (a.rate + b.rate * a.magnitude() / b.clearance()) / b.clearance();
            case POWER -> power(a, b);
            case SQRT -> a.low() > 0 ? a.rate / (2 * Math.sqrt(a.low())) : ANY;
            case LOG -> a.low() > 0 ? a.rate / a.low() : ANY;
            case EXP -> a.rate * Math.exp(a.high());
            case NEGATE, ABS, SIN, COS, TANH, ATAN -> a.rate;
            default -> ANY;
        };
    }

    private static double power(Sweep a, Sweep b) {
        if (b.rate == 0 && (a.low() >= 0 || b.first == Math.rint(b.first))) {
            return a.rate * Math.abs(b.first) * Math.pow(b.first >= 1 ? a.magnitude() : a.clearance(), b.first - 1);
        }
        if (!(a.low() > 0)) {
            return ANY;
        }
        double log = Math.max(Math.abs(Math.log(a.low())), Math.abs(Math.log(a.high())));
        return Math.exp(log * b.magnitude()) * (b.rate * log + b.magnitude() * a.rate / a.low());
    }
}
