package dev.sluice.model;

import org.apiguardian.api.API;

/** Something that a model leaves open, and that {@link Choices} settle. */
@API(status = API.Status.INTERNAL)
public sealed interface Freedom {
    /**
     * A range of start values.
     *
     * @param low with {@code high}, NaN unless both are plain numbers and no invariant may rule out a value between
     */
    record Start(String variable, double low, double high) implements Freedom {}

    /** An input that the model confines between two plain numbers. It is open while nothing drives it. */
    record Input(String name, double low, double high) implements Freedom {}

    /** A range of rates. */
    record Rate(String variable, int line) implements Freedom {}

    /**
     * The moment at which a {@code may} is taken.
     *
     * @param instance whose it is, where several instances share the line; otherwise empty
     */
    record May(String instance, int line) implements Freedom {}
}
