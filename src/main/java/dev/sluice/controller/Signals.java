package dev.sluice.controller;

import org.apiguardian.api.API;

/**
 * The plant at one sample, and the way to drive its inputs. Reading gives the values from before this sample's outputs.
 * A name that the plant lacks, or a value of the wrong type, fails the scenario even if the exception is caught. Sluice
 * implements this; it is valid only during {@link Controller#sample}.
 */
@API(status = API.Status.STABLE)
public interface Signals {
    /** Seconds since the start of the run. */
    double time();

    /** The sampling period in seconds. */
    double period();

    /** Reads a number. */
    double number(String signal);

    /** Reads a signal that is true or false. */
    boolean truth(String signal);

    /** Reads a named value, such as {@code open}. */
    String named(String signal);

    /** Drives an input of the plant with a finite number. */
    void set(String input, double value);

    /** Drives an input of the plant with true or false. */
    void set(String input, boolean value);

    /** Drives an input of the plant with one of its named values. */
    void set(String input, String value);
}
