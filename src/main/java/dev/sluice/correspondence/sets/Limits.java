package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;

/** Keeps a set of states small enough that the cost of a sample is bounded, erring on a chosen side. */
@API(status = API.Status.INTERNAL)
public final class Limits {
    public static final Limits EXACT = new Limits(32, 48);

    /** A set that already holds too much gains little from detail. */
    public static final Limits APPROXIMATE = new Limits(3, 8);

    /** For a search that keeps a set for each of many cases. */
    public static final Limits SMALL = new Limits(8, 24);

    private static final int MOST_LOCATIONS = 1000;

    private final int mostParts;
    private final int mostFaces;

    private Limits(int mostParts, int mostFaces) {
        this.mostParts = mostParts;
        this.mostFaces = mostFaces;
    }

    public boolean areExceededBy(List<Region> regions) {
        for (Region region : regions) {
            if (region.states().slantedFaces() > mostFaces) {
                return true;
            }
        }
        return regions.size() > mostParts
                && (regions.size() > MOST_LOCATIONS
                        || Region.byLocation(regions).values().stream().anyMatch(parts -> parts.size() > mostParts));
    }

    /** A set within the limits that holds the given one. */
    public List<Region> outer(List<Region> regions) {
        List<Region> larger = new ArrayList<>();
        Region.byLocation(regions).forEach((location, parts) -> {
            List<Polyhedron> fewer = parts.size() <= mostParts && regions.size() <= MOST_LOCATIONS
                    ? parts
                    : List.of(parts.stream()
                            .reduce((a, b) -> simpler(a.envelope(b)))
                            .orElseThrow());
            fewer.forEach(part -> larger.add(new Region(location, simpler(part))));
        });
        if (larger.size() > MOST_LOCATIONS) {
            throw new OutOfReach("it may be in more than " + MOST_LOCATIONS + " combinations of modes");
        }
        return larger;
    }

    /** A set within the limits that lies in the given one, with parts from all over it. */
    public List<Region> inner(List<Region> regions) {
        List<Region> smaller = new ArrayList<>();
        Region.byLocation(regions).forEach((location, parts) -> {
            List<Polyhedron> sorted = new ArrayList<>(parts);
            for (int i = parts.get(0).dimensions() - 1; i >= 0; i--) {
                int dimension = i;
                sorted.sort(Comparator.comparingDouble(part -> part.low(dimension) + part.high(dimension)));
            }
            int count = Math.min(parts.size(), mostParts * 3 / 4);
            for (int k = 0; k < count; k++) {
                smaller.add(new Region(location, core(sorted.get(k * (parts.size() - 1) / Math.max(1, count - 1)))));
            }
        });
        smaller.removeIf(region -> region.states().isEmpty());
        return List.copyOf(smaller.subList(0, Math.min(smaller.size(), MOST_LOCATIONS)));
    }

    private Polyhedron simpler(Polyhedron part) {
        return part.slantedFaces() > mostFaces ? part.bounds() : part;
    }

    private Polyhedron core(Polyhedron part) {
        Polyhedron core = part;
        for (int round = 0; core.slantedFaces() > mostFaces; round++) {
            int i = round % core.dimensions();
            double margin = (core.high(i) - core.low(i)) / 8;
            core = round > 1000 ? Polyhedron.EMPTY : core.within(i, core.low(i) + margin, core.high(i) - margin);
        }
        return core;
    }
}
