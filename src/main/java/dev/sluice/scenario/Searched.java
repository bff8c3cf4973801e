package dev.sluice.scenario;

import dev.sluice.search.Dimension;
import dev.sluice.search.Point;
import java.util.List;
import java.util.function.Function;

/**
 * What a step leaves to a search. A phrase declares it with {@link Setup#search}. Each run is made from the fixed steps
 * that it writes, so a saved run is exactly the run that was tried.
 *
 * @param steps writes the steps for a point that has these dimensions alone, counted from 0; there may be none
 */
record Searched(List<Dimension> dimensions, Function<Point, List<FixedStep>> steps) {
    /** One number, written as one step. */
    static Searched scalar(String name, double low, double high, String wordsBeforeValue) {
        return new Searched(
                List.of(Dimension.scalar(name, low, high)),
                point -> List.of(new FixedStep(wordsBeforeValue + " " + FixedStep.number(point.value(0)))));
    }
}
