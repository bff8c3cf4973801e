package dev.sluice.monitor;

/**
 * The signals at one time, kept for an explanation.
 *
 * @param line of the log, or 0
 */
@SuppressWarnings("ArrayRecordComponent")
record Moment(double time, double[] values, long line) {}
