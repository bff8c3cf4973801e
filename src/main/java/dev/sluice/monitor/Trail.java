package dev.sluice.monitor;

import dev.sluice.monitor.formula.Truth;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The truth of a formula along the part of a run that is kept, as spans in order of time. */
final class Trail {

    /** The points from the first to the last, which have one truth. */
    record Span(Position first, Position last, Truth truth) {}

    private final List<Span> spans;
    private final History history;

    Trail(List<Span> spans, History history) {
        this.spans = spans;
        this.history = history;
    }

    /** Whether the formula is known to have this truth at a point. */
    boolean is(boolean truth, Position at) {
        return first(truth, at, at) != null;
    }

    /** The first span with this truth between two points, cut down to them. */
    @Nullable
    Span first(boolean truth, Position from, Position to) {
        return within(truth, from, to).findFirst().orElse(null);
    }

    /** The last span with this truth between two points, cut down to them. */
    @Nullable
    Span last(boolean truth, Position from, Position to) {
        return within(truth, from, to).reduce((a, b) -> b).orElse(null);
    }

    private Stream<Span> within(boolean truth, Position from, Position to) {
        return spans.stream()
                .filter(span -> span.truth.decided()
                        && span.truth.holds() == truth
                        && !history.isBefore(to, from)
                        && !history.isBefore(span.last, from)
                        && !history.isBefore(to, span.first))
                .map(span -> new Span(
                        history.isBefore(span.first, from) ? from : span.first,
                        history.isBefore(to, span.last) ? to : span.last,
                        span.truth));
    }
}
