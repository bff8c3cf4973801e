package dev.sluice.monitor;

import dev.sluice.expression.Syntax;
import org.apiguardian.api.API;

/** The temporal phrases. Names are checked when a requirement starts on a run. Durations are seconds. */
@API(status = API.Status.INTERNAL)
public final class Requirements {

    private Requirements() {}

    /** {@code value stays between low and high}, both inclusive. */
    public static Requirement staysBetween(Syntax value, Syntax low, Syntax high) {
        throw new UnsupportedOperationException();
    }

    /** {@code value strictly increases while condition}. */
    public static Requirement strictlyIncreases(Syntax value, Syntax condition) {
        throw new UnsupportedOperationException();
    }

    /** {@code value strictly decreases while condition}. */
    public static Requirement strictlyDecreases(Syntax value, Syntax condition) {
        throw new UnsupportedOperationException();
    }

    public static Requirement always(Syntax condition) {
        throw new UnsupportedOperationException();
    }

    public static Requirement never(Syntax condition) {
        throw new UnsupportedOperationException();
    }

    public static Requirement eventually(Syntax condition) {
        throw new UnsupportedOperationException();
    }

    /** {@code whenever trigger, response after seconds}: exactly then. */
    public static Requirement wheneverAfter(Syntax trigger, Syntax response, double seconds) {
        throw new UnsupportedOperationException();
    }

    /** {@code whenever trigger, response within seconds}. */
    public static Requirement wheneverWithin(Syntax trigger, Syntax response, double seconds) {
        throw new UnsupportedOperationException();
    }
}
