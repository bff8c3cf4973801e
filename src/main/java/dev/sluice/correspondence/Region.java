package dev.sluice.correspondence;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.polyhedra.Union;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A convex set of states in one location. A set of states is a list of these. */
record Region(Location location, Polyhedron states) {
    /** The same states, in as few regions as merging in pairs can make. */
    static List<Region> merged(List<Region> regions) {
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

    static Map<Location, List<Polyhedron>> byLocation(List<Region> regions) {
        Map<Location, List<Polyhedron>> parts = new LinkedHashMap<>();
        regions.forEach(
                r -> parts.computeIfAbsent(r.location, key -> new ArrayList<>()).add(r.states));
        return parts;
    }
}
