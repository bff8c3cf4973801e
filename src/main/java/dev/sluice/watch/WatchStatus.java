package dev.sluice.watch;

import dev.sluice.source.live.Incident;
import dev.sluice.verdict.Verdict;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * How a {@link StreamWatch} stands at one moment.
 *
 * @param time of the latest sample, or NaN
 * @param badMessages how many were skipped
 * @param incidents how many of each kind there were; the gaps include those seen in the samples' times
 */
@API(status = API.Status.INTERNAL)
public record WatchStatus(
        long samples, double time, long badMessages, Map<Incident.Kind, Long> incidents, List<Standing> requirements) {

    /**
     * One requirement.
     *
     * @param verdict so far, and final once the watch is finished; until then a pass means that nothing is known to be
     *     violated and no sample was lost
     * @param violating whether a violation has started and not ended
     * @param margin that of the latest instant whose windows have passed, or NaN
     */
    public record Standing(
            String text,
            String feature,
            int line,
            Verdict verdict,
            boolean violating,
            double margin,
            long violations) {}

    public long count(Incident.Kind kind) {
        return incidents.getOrDefault(kind, 0L);
    }
}
