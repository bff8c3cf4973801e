package dev.sluice.search;

import org.apiguardian.api.API;

/**
 * One searched quantity: a scalar, or a series of values that are each held for an equal time.
 *
 * @param length how many values it has in time order; 1 for a scalar
 */
@API(status = API.Status.INTERNAL)
public record Dimension(String name, Kind kind, double low, double high, int length) {

    /** Which values lie between the bounds, both of which are included. */
    public enum Kind {
        /** Every number. */
        REAL,
        /** Whole numbers: a count, or the index of one of a few choices. */
        WHOLE,
        /** Whole numbers of which neither order nor nearness means anything, such as seeds of noise. */
        SEED
    }

    public Dimension {
        if (!Double.isFinite(low) || !Double.isFinite(high) || low > high || length < 1) {
            throw new IllegalArgumentException(name + " has " + length + " values from " + low + " to " + high);
        }
    }

    public static Dimension scalar(String name, double low, double high) {
        return new Dimension(name, Kind.REAL, low, high, 1);
    }

    public static Dimension series(String name, double low, double high, int length) {
        return new Dimension(name, Kind.REAL, low, high, length);
    }

    /** The value that lies a fraction of the way up the range; exactly the bounds at 0 and 1. */
    public double at(double fraction) {
        double value = kind == Kind.REAL
                ? low * (1 - fraction) + high * fraction
                : Math.floor(low + fraction * (high - low + 1));
        return Math.max(low, Math.min(high, value)) + 0.0;
    }
}
