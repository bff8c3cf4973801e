package dev.sluice.correspondence.polyhedra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;

/** A growing union of polyhedra, in which none is empty or inside another and no two have a convex union. */
@API(status = API.Status.INTERNAL)
public final class Union {
    private final List<Polyhedron> parts = new ArrayList<>();

    public List<Polyhedron> parts() {
        return Collections.unmodifiableList(parts);
    }

    /** Adds a polyhedron, and says whether it may have added any point. */
    public boolean add(Polyhedron more) {
        if (more.isEmpty() || parts.stream().anyMatch(part -> part.contains(more))) {
            return false;
        }
        Polyhedron grown = more;
        int next = parts.size() - 1;
        while (next >= 0) {
            Polyhedron part = parts.get(next);
            Polyhedron both = grown.contains(part) ? grown : grown.convexUnion(part);
            if (!both.isEmpty()) {
                grown = both;
                parts.remove(next);
                next = parts.size();
            }
            next--;
        }
        parts.add(grown);
        return true;
    }
}
