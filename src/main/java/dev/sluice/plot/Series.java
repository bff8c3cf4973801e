package dev.sluice.plot;

import org.apiguardian.api.API;

/**
 * A line through points in the order of time. Two points at one time are a jump, and a NaN is a gap. A value may be
 * infinite. However it was thinned, every point is a real one, and the extremes of each short stretch are among them.
 */
@API(status = API.Status.INTERNAL)
@SuppressWarnings("ArrayRecordComponent")
public record Series(String name, double[] times, double[] values) {}
