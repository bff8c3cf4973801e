package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** What picking up in mid-run needs to know about sets of states. */
@API(status = API.Status.INTERNAL)
public final class Restart {
    private Restart() {}

    /** The states that meet their invariants, and are not past a guard that would have fired. */
    public static List<Region> resting(Frame frame, List<Region> regions) {
        List<Region> inside = new ArrayList<>();
        for (Region region : regions) {
            Location location = region.location();
            frame.enter(location);
            List<Polyhedron> parts = new Splitter(frame, Reading.HOLDS, true, null)
                    .where(location.invariant, true, List.of(region.states()));
            if (location.urgent.stream().noneMatch(Location.Edge::stops)) {
                parts = new Splitter(frame, Reading.NOT_PASSED, true, null).where(location.due, false, parts);
            }
            parts.forEach(part -> inside.add(new Region(location, part)));
        }
        return inside;
    }

    /**
     * Whether a sample left some variable of the relation less room than it had both before the step and after it. A run
     * that drifts away does so at every step until no room is left.
     */
    public static boolean usesUpSlack(
            Frame frame, TimedRelation relation, List<Region> before, List<Region> reached, List<Region> kept) {
        return relation.condition().slots().stream()
                .map(frame.specification::dimension)
                .filter(i -> i >= 0)
                .anyMatch(i -> {
                    Interval now = span(kept, i);
                    return width(now) + 8 * frame.slack(Math.abs(now.high()))
                            < Math.min(width(span(before, i)), width(span(reached, i)));
                });
    }

    private static double width(Interval interval) {
        return interval.high() - interval.low();
    }

    private static Interval span(List<Region> regions, int i) {
        return regions.stream()
                .map(region ->
                        new Interval(region.states().low(i), region.states().high(i)))
                .reduce(Interval::hull)
                .orElse(Interval.of(0));
    }
}
