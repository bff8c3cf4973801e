package dev.sluice.scenario;

import dev.sluice.search.Dimension;
import dev.sluice.search.Point;
import dev.sluice.search.Space;
import dev.sluice.text.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** All that a scenario leaves to a search, and the scenario at each point of it. Threads may share it. */
final class ScenarioSpace {
    private static final int MOST_NUMBERS = 10_000;

    private final Setup setup;
    private final Map<Setup.Open, Searched> parts = new LinkedHashMap<>();
    private final Space space;

    /** Throws an {@link InputException} if a searched step does not fit the rest. */
    ScenarioSpace(Setup given) {
        this.setup = PlantChoices.opened(given);
        List<Dimension> dimensions = new ArrayList<>();
        long size = 0;
        for (Setup.Open open : setup.open()) {
            Searched searched = open.searched().apply(setup);
            parts.put(open, searched);
            dimensions.addAll(searched.dimensions());
            size += searched.dimensions().stream().mapToLong(Dimension::length).sum();
            if (size > MOST_NUMBERS) {
                throw new InputException(
                        open.step().place(),
                        "With this step the search has more than 10,000 values to choose, which is the limit. Let the"
                                + " inputs change less often, or shorten the run.");
            }
        }
        this.space = new Space(dimensions);
    }

    Space space() {
        return space;
    }

    /** The settings of one run, with nothing left open. */
    Setup at(Point point) {
        return setup.fixing(written(point)::get);
    }

    /** The fixed steps for a point, in the scenario's order. */
    List<FixedStep> steps(Point point) {
        return written(point).values().stream().flatMap(List::stream).toList();
    }

    /**
     * The same by what they settle. Where {@link Setup#imply implied} they are to follow its step, and otherwise to
     * replace it.
     */
    Map<Setup.Open, List<FixedStep>> written(Point point) {
        Map<Setup.Open, List<FixedStep>> written = new LinkedHashMap<>();
        int first = 0;
        for (Map.Entry<Setup.Open, Searched> part : parts.entrySet()) {
            int end = first + part.getValue().dimensions().size();
            Point own = new Point(
                    IntStream.range(first, end).mapToObj(point::values).toArray(double[][]::new));
            written.put(part.getKey(), part.getValue().steps().apply(own));
            first = end;
        }
        return written;
    }
}
