package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.polyhedra.Union;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A convex set of states in one location. A set of states is a list of these. */
@API(status = API.Status.INTERNAL)
public record Region(Location location, Polyhedron states) {
    private static final double VAST = 1e12;
    private static final double MODEST = 1e6;

    /** Whether nothing bounds some variable. */
    public boolean isVast() {
        return IntStream.range(0, states.dimensions()).anyMatch(i -> states.high(i) - states.low(i) > VAST);
    }

    /** The part in which each variable without a bound lies within a million of its value nearest to zero. */
    public Region modest() {
        Polyhedron part = states;
        for (int i = 0; i < states.dimensions(); i++) {
            if (part.high(i) - part.low(i) > VAST) {
                double centre = Math.max(part.low(i), Math.min(0, part.high(i)));
                Polyhedron near = part.within(i, centre - MODEST, centre + MODEST);
                part = near.isEmpty() ? part : near;
            }
        }
        return new Region(location, part);
    }

    /** The same states, in as few regions as merging in pairs can make. */
    public static List<Region> merged(List<Region> regions) {
        if (regions.size() < 2) {
            return regions;
        }
        Map<Location, Union> unions = new LinkedHashMap<>();
        regions.forEach(
                r -> unions.computeIfAbsent(r.location, key -> new Union()).add(r.states));
        List<Region> merged = new ArrayList<>();
        unions.forEach((location, union) -> union.parts().forEach(part -> merged.add(new Region(location, part))));
        return merged;
    }

    public static Map<Location, List<Polyhedron>> byLocation(List<Region> regions) {
        Map<Location, List<Polyhedron>> parts = new LinkedHashMap<>();
        regions.forEach(
                r -> parts.computeIfAbsent(r.location, key -> new ArrayList<>()).add(r.states));
        return parts;
    }
}
