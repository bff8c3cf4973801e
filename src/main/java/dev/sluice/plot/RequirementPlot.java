package dev.sluice.plot;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What a plot shows of one requirement.
 *
 * @param line of its step, which tells the result that it belongs to
 * @param reads the names of the plot's signals and strips that it reads
 * @param margin over time, negative where it is violated
 * @param marks its violation, and what led to it
 * @param timeline what the specification allowed, for a refinement or a comparison
 */
@API(status = API.Status.INTERNAL)
public record RequirementPlot(
        int line,
        List<String> reads,
        List<Band> bands,
        Optional<Series> margin,
        List<Mark> marks,
        Optional<Timeline> timeline) {

    /** What happened at a marked instant. */
    public enum Kind {
        VIOLATION,
        TRIGGER,
        DEADLINE
    }

    /** An instant to point out. */
    public record Mark(Kind kind, double time) {}

    /**
     * The abstract side of a refinement.
     *
     * @param modes those that the specification could be in
     * @param ranges of the abstract variables, each under the name of the plot's signal that it is compared with, if
     *     there is one
     * @param boundaries the times at which one configuration gives way to the next
     */
    public record Timeline(Strip modes, List<Band> ranges, List<Double> boundaries) {}
}
