package dev.sluice.search;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The values of every dimension of a space, in the users' own units and in the space's order. Immutable. */
@API(status = API.Status.INTERNAL)
public final class Point {
    private final double[][] values;

    public Point(double[]... values) {
        this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    }

    /** The value of a scalar. */
    public double value(int dimension) {
        return values[dimension][0];
    }

    /** A copy of the values of a series, in time order. */
    public double[] values(int dimension) {
        return values[dimension].clone();
    }

    /** This point with other values for one dimension. */
    public Point with(int dimension, double... replacement) {
        double[][] changed = values.clone();
        changed[dimension] = replacement;
        return new Point(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point point && Arrays.deepEquals(values, point.values);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(values);
    }
}
