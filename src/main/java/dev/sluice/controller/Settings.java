package dev.sluice.controller;

import org.apiguardian.api.API;

/**
 * What is fixed for a run. A parameter has the value that the scenario gives it, or else its default, and requirements
 * can use its name. Sluice implements this; it is valid only during {@link Controller#start}.
 */
@API(status = API.Status.STABLE)
public interface Settings {
    /** The sampling period in seconds. */
    double period();

    /** A parameter that is a number. */
    double number(String parameter, double byDefault);

    /** A parameter that is true or false. */
    boolean truth(String parameter, boolean byDefault);

    /** A parameter that is a named value, such as {@code eco}. */
    String named(String parameter, String byDefault);
}
