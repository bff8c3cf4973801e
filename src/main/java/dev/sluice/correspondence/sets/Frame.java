package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import org.apiguardian.api.API;

/**
 * All that a term may read besides the numeric variables: the location, the inputs, the sample and the time. The
 * specification's slots come first and the run's after them. It bounds terms over boxes of states.
 */
@API(status = API.Status.INTERNAL)
public final class Frame {
    /** Even logged values are compared with this much room, for the rounding in stepping. */
    public static final Tolerance ROUNDING = new Tolerance(1e-11);

    public final AbstractModel specification;
    public final Tolerance tolerance;
    public final double[] values;

    /** The time from which the last dimension counts. */
    public double time;

    /** Room given to the relation, invariants and optional guards, to measure how far a failure is from passing. */
    public double leeway;

    /** Set when states were kept only because a value was missing or undefined. */
    public boolean guessed;

    /** By slot, how far the real value may be from the one in {@link #values}. */
    public final double[] errors;

    /** Whether to keep only the states that are certain, rather than all that are possible. */
    public boolean certain;

    private double fastestRate;

    public Frame(AbstractModel specification, int runWidth, Tolerance tolerance) {
        this(specification, new double[specification.width() + runWidth], tolerance);
    }

    /** A frame that shares its values with another. */
    public Frame(AbstractModel specification, double[] values, Tolerance tolerance) {
        this.specification = specification;
        this.tolerance = tolerance;
        this.values = values;
        this.errors = new double[values.length];
    }

    public void enter(Location location) {
        specification.copyDiscrete(location.values, values);
    }

    /** The rounding of the time is felt in a variable in proportion to its rate. */
    public void noteRate(double rate) {
        fastestRate = Math.max(fastestRate, Math.abs(rate));
    }

    public double fastestRate() {
        return fastestRate;
    }

    /** The largest difference that counts as none between values of this size. */
    public double slack(double size) {
        return tolerance.slack(size, 0) + 2 * Math.ulp(time) * fastestRate;
    }

    /** Bounds a term. A comparison is decided only where every way of reading its tolerance agrees. */
    public Interval bound(Term term, Polyhedron box) {
        return bound(term, box, true);
    }

    /** Bounds a term, with comparisons as an {@link Evaluator} makes them unless it is {@code cautious}. */
    public Interval bound(Term term, Polyhedron box, boolean cautious) {
        if (term instanceof Term.Apply apply) {
            return applied(apply, box, cautious);
        }
        if (term instanceof Term.Labelled labelled) {
            return bound(labelled.body(), box, cautious);
        }
        if (term instanceof Term.Constant constant) {
            return Interval.of(constant.value());
        }
        if (term instanceof Term.Slot slot) {
            int i = specification.dimension(slot.index());
            double value = values[slot.index()];
            double error = errors[slot.index()];
            return i < 0 ? Interval.between(value - error, value + error) : new Interval(box.low(i), box.high(i));
        }
        return new Interval(time + box.low(specification.size()), time + box.high(specification.size()));
    }

    private Interval applied(Term.Apply apply, Polyhedron box, boolean cautious) {
        Operator operator = apply.operator();
        List<Term> operands = apply.operands();
        Interval a = bound(operands.get(0), box, cautious);
        if (operator == Operator.IF) {
            return a.isPoint()
                    ? bound(operands.get(a.isTrue() ? 1 : 2), box, cautious)
                    : bound(operands.get(1), box, cautious).hull(bound(operands.get(2), box, cautious));
        }
        Interval b = operator.arity() > 1 ? bound(operands.get(1), box, cautious) : a;
        return switch (operator) {
            case NOT -> not(a);
            case AND -> truth(a.isTrue() && b.isTrue(), a.isFalse() || b.isFalse());
            case OR -> truth(a.isTrue() || b.isTrue(), a.isFalse() && b.isFalse());
            case SAME -> a.isPoint() && b.isPoint() ? truth(a.low() == b.low(), true) : Interval.UNDECIDED;
            case AT_MOST -> atMost(a, b, cautious);
            case AT_LEAST -> atMost(b, a, cautious);
            case LESS -> not(atMost(b, a, cautious));
            case GREATER -> not(atMost(a, b, cautious));
            case EQUAL -> equal(a, b, cautious);
            case UNEQUAL -> not(equal(a, b, cautious));
            default -> apply(operator, a, b);
        };
    }

    /** Bounds an operator where it is defined. Nothing is certain of one that may be undefined. */
    Interval apply(Operator operator, Interval a, Interval b) {
        boolean hasDomain = operator == Operator.SQRT
                || operator == Operator.LOG
                || (operator == Operator.POWER && b.low() != Math.rint(b.low()));
        return certain && hasDomain && a.low() < -slack(0) ? Interval.ANY : a.apply(operator, b);
    }

    private Interval equal(Interval a, Interval b, boolean cautious) {
        Interval below = atMost(a, b, cautious);
        Interval above = atMost(b, a, cautious);
        return truth(below.isTrue() && above.isTrue(), below.isFalse() || above.isFalse());
    }

    private Interval atMost(Interval a, Interval b, boolean cautious) {
        double size = Math.max(a.least(), b.least());
        if (!cautious || (a.isPoint() && b.isPoint() && leeway == 0)) {
            double slack = tolerance.slack(size, 0);
            return truth(a.high() <= b.low() + slack, a.low() > b.high() + slack);
        }
        double doubt = 2 * slack(size) + leeway;
        return truth(a.high() < b.low() - doubt, a.low() > b.high() + doubt);
    }

    private static Interval not(Interval a) {
        return truth(a.isFalse(), a.isTrue());
    }

    private static Interval truth(boolean holds, boolean fails) {
        return holds ? Interval.TRUE : fails ? Interval.FALSE : Interval.UNDECIDED;
    }
}
