package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.expression.Operator;
import java.util.Arrays;

/** A weighted sum of the dimensions, plus an offset whose interval holds whatever is not linear. */
final class Linear {
    final double[] weights;
    final Interval offset;

    Linear(double[] weights, Interval offset) {
        this.weights = weights;
        this.offset = offset;
    }

    boolean isConstant() {
        for (double weight : weights) {
            if (weight != 0) {
                return false;
            }
        }
        return true;
    }

    boolean isKnown() {
        return offset.isPoint() && isConstant();
    }

    Linear plus(double factor, Linear other) {
        double[] sum = new double[weights.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = weights[i] + factor * other.weights[i];
        }
        Interval scaled = Interval.between(factor * other.offset.low(), factor * other.offset.high());
        return new Linear(sum, offset.apply(Operator.ADD, scaled));
    }

    Linear times(double factor) {
        return new Linear(new double[weights.length], Interval.of(0)).plus(factor, this);
    }

    Interval over(Polyhedron box) {
        double low = offset.low();
        double high = offset.high();
        for (int i = 0; i < weights.length; i++) {
            low += weights[i] * (weights[i] > 0 ? box.low(i) : box.high(i));
            high += weights[i] * (weights[i] > 0 ? box.high(i) : box.low(i));
        }
        return Interval.between(low, high);
    }

    /** The same with the highest of its offsets. */
    Linear highest() {
        return new Linear(weights, Interval.of(offset.high()));
    }

    /** The states in which it may be at most the limit. */
    Polyhedron atMost(double limit, Polyhedron states) {
        if (Double.isInfinite(offset.low())) {
            return offset.low() < 0 ? states : Polyhedron.EMPTY;
        }
        double[] row = Arrays.copyOf(weights, weights.length + 1);
        row[weights.length] = limit - offset.low();
        return states.cut(row);
    }
}
