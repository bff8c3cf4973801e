package dev.sluice.correspondence.sets;

import dev.sluice.expression.Operator;
import org.apiguardian.api.API;

/** Bounds on a number. A truth is 1 or 0, so one that is undecided spans both. */
@API(status = API.Status.INTERNAL)
public record Interval(double low, double high) {
    static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Interval TRUE = new Interval(1, 1);
    static final Interval FALSE = new Interval(0, 0);
    static final Interval UNDECIDED = new Interval(0, 1);

    /** A missing value could be any. */
    static Interval of(double value) {
        return Double.isNaN(value) ? ANY : new Interval(value, value);
    }

    static Interval between(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? ANY : new Interval(Math.min(a, b), Math.max(a, b));
    }

    public boolean isPoint() {
        return low == high;
    }

    private boolean isAny() {
        return low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY;
    }

    public boolean isTrue() {
        return low >= 1;
    }

    public boolean isFalse() {
        return high <= 0;
    }

    boolean isFinite() {
        return Double.isFinite(high - low);
    }

    /** The least magnitude in it. */
    double least() {
        return Math.max(0, Math.max(low, -high));
    }

    Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Bounds an arithmetic operator or a function, where it is defined. One of one operand ignores the second. */
    Interval apply(Operator operator, Interval b) {
        if (isAny() || b.isAny()) {
            return ANY;
        }
        if (isPoint() && b.isPoint()) {
            return of(operator.compute(low, b.low));
        }
        return switch (operator) {
            case ADD, MIN, MAX -> between(operator.compute(low, b.low), operator.compute(high, b.high));
            case SUBTRACT -> between(low - b.high, high - b.low);
            case MULTIPLY -> corners(operator, b);
            case DIVIDE -> b.least() == 0 ? ANY : corners(operator, b);
            case POWER -> power(b);
            case ABS -> new Interval(least(), Math.max(-low, high));
            case SQRT, LOG -> between(operator.compute(Math.max(low, 0), 0), operator.compute(Math.max(high, 0), 0));
            case SIN -> wave(operator, Math.PI / 2);
            case COS -> wave(operator, 0);
            default -> between(operator.compute(low, 0), operator.compute(high, 0));
        };
    }

    private Interval corners(Operator operator, Interval b) {
        return between(operator.compute(low, b.low), operator.compute(low, b.high))
                .hull(between(operator.compute(high, b.low), operator.compute(high, b.high)));
    }

    private Interval power(Interval exponent) {
        if (exponent.isPoint() && exponent.low == Math.rint(exponent.low)) {
            if (exponent.low < 0 && least() == 0) {
                return ANY;
            }
            return (exponent.low % 2 == 0 ? apply(Operator.ABS, this) : this).corners(Operator.POWER, exponent);
        }
        return low < 0 && !exponent.isPoint()
                ? ANY
                : new Interval(Math.max(low, 0), Math.max(high, 0)).corners(Operator.POWER, exponent);
    }

    private Interval wave(Operator operator, double crest) {
        Interval ends = between(operator.compute(low, 0), operator.compute(high, 0));
        return new Interval(passes(crest + Math.PI) ? -1 : ends.low, passes(crest) ? 1 : ends.high);
    }

    private boolean passes(double angle) {
        return Math.ceil((low - angle) / (2 * Math.PI)) <= Math.floor((high - angle) / (2 * Math.PI));
    }
}
