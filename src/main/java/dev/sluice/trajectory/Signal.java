package dev.sluice.trajectory;

import org.apiguardian.api.API;

/** A named quantity of a run. Its place in the run's list of signals is its slot in every array of values. */
@API(status = API.Status.INTERNAL)
public record Signal(String name, Type type) {}
