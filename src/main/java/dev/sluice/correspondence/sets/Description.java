package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Sets of abstract states, and what ends them, in an engineer's words. */
@API(status = API.Status.INTERNAL)
public final class Description {
    private static final int MOST_LISTED = 6;

    private Description() {}

    /** Such as "mode shut with y from 1.49 to 1.51; or mode open with y 2". */
    public static String of(AbstractModel specification, List<Region> regions) {
        Map<Location, List<Polyhedron>> groups = Region.byLocation(regions);
        String listed = groups.entrySet().stream()
                .limit(MOST_LISTED)
                .map(group -> of(specification, group.getKey(), group.getValue()))
                .collect(Collectors.joining("; or "));
        return listed + (groups.size() > MOST_LISTED ? "; or " + (groups.size() - MOST_LISTED) + " more" : "");
    }

    private static String of(AbstractModel specification, Location location, List<Polyhedron> parts) {
        StringJoiner numbers = new StringJoiner(", ");
        for (int i = 0; i < specification.size(); i++) {
            numbers.add(specification.signal(specification.slot(i)).name() + " " + ranges(parts, i));
        }
        String discrete = of(specification, location);
        boolean linked = parts.stream().anyMatch(part -> part.slantedFaces() > 0);
        return discrete
                + (discrete.isEmpty() || numbers.length() == 0 ? "" : " with ")
                + numbers
                + (linked ? " (not in every combination)" : "")
                + (location.stopped ? ", having stopped" : "");
    }

    public static String of(AbstractModel specification, Location location) {
        return IntStream.range(0, specification.width())
                .filter(specification::isDiscrete)
                .mapToObj(slot -> specification.signal(slot).name() + " "
                        + specification.signal(slot).type().show(location.values[slot]))
                .collect(Collectors.joining(", "));
    }

    private static String ranges(List<Polyhedron> parts, int dimension) {
        List<Interval> ranges = new ArrayList<>();
        for (Polyhedron part : parts.stream()
                .sorted(Comparator.comparingDouble(p -> p.low(dimension)))
                .toList()) {
            Interval range = new Interval(part.low(dimension), part.high(dimension));
            int last = ranges.size() - 1;
            if (last >= 0 && (last >= 2 || range.low() <= ranges.get(last).high() + 1e-8 * (1 + range.least()))) {
                ranges.set(last, ranges.get(last).hull(range));
            } else {
                ranges.add(range);
            }
        }
        return ranges.stream().map(Description::range).collect(Collectors.joining(" or "));
    }

    private static String range(Interval range) {
        if (range.high() - range.low() > 1e14) {
            return "unknown";
        }
        String low = number(range.low());
        return low.equals(number(range.high())) ? low : "from " + low + " to " + number(range.high());
    }

    /** The tolerance round a zero is no news. */
    private static String number(double value) {
        return Numbers.show(Math.abs(value) < 1 ? Math.rint(value * 1e8) / 1e8 : value);
    }

    /** The ways out of the modes that some states are in, a sentence for each location. */
    public static List<String> exits(AbstractModel specification, List<Region> regions) {
        List<String> sentences = new ArrayList<>();
        for (Location location : Region.byLocation(regions).keySet()) {
            String ways = Stream.concat(location.urgent.stream(), location.optional.stream())
                    .limit(MOST_LISTED)
                    .map(edge -> quote(edge.source().place()))
                    .collect(Collectors.joining(" or "));
            if (!ways.isEmpty() && sentences.size() < 2) {
                sentences.add("From " + of(specification, location) + " it can switch by " + ways + ".");
            }
        }
        return sentences;
    }

    public static String stopped(AbstractModel specification, double time) {
        return "The abstract run ends first: " + specification.automaton().name() + " stops at " + Numbers.seconds(time)
                + " at the latest, and the run goes on.";
    }

    public static String blocked(AbstractModel specification, List<Region> before, double time) {
        if (before.isEmpty()) {
            return "The specification has no run that lasts until then, from any state.";
        }
        String invariants = before.stream()
                .flatMap(region -> region.location().invariantPlaces.stream())
                .distinct()
                .limit(MOST_LISTED)
                .map(Description::quote)
                .collect(Collectors.joining(" and "));
        return "The specification has no run that lasts until then. At " + Numbers.seconds(time) + " it could be in "
                + of(specification, before) + ", and from there it can neither stay nor switch to where it may stay"
                + (invariants.isEmpty() ? "." : ": see " + invariants + ".");
    }

    public static String quote(Place place) {
        String where = place.file() + ":" + place.line();
        return place.text().isBlank()
                ? where
                : "\"" + place.text().replaceFirst("#.*", "").strip() + "\" (" + where + ")";
    }
}
