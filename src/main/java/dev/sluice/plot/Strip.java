package dev.sluice.plot;

import java.util.List;
import org.apiguardian.api.API;

/** A signal whose values are names or truths, such as a mode, as spans in the order of time. A gap has no span. */
@API(status = API.Status.INTERNAL)
public record Strip(String name, List<Span> spans) {
    /**
     * A stretch of time with one value. It may have no length, and should be shown all the same.
     *
     * @param labels the value, or several: all that came up in a thinned stretch, or all that a specification allowed
     */
    public record Span(double from, double to, List<String> labels) {}
}
