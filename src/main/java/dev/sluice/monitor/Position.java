package dev.sluice.monitor;

/**
 * A place in a run. The rank orders what shares a time: on samples it is the sample's number, and in dense time it is
 * -1 for just before the time, 0 for the instant itself and 1 for just after.
 */
record Position(double time, long rank) {}
