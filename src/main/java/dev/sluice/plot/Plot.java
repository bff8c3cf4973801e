package dev.sluice.plot;

import java.util.List;
import org.apiguardian.api.API;

/**
 * One run, thinned to a size that does not depend on its length. Times are in seconds.
 *
 * @param samples how many the run had
 * @param instants the times of the samples, where all were kept: throughout a short run, or else round violations
 * @param thinned whether any samples were left out
 * @param omitted the names of the signals that there was no room for
 */
@API(status = API.Status.INTERNAL)
@SuppressWarnings("ArrayRecordComponent")
public record Plot(
        double begin,
        double end,
        long samples,
        double[] instants,
        boolean thinned,
        List<Series> signals,
        List<Strip> strips,
        List<RequirementPlot> requirements,
        List<String> omitted) {}
