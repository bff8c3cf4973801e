package dev.sluice.correspondence.systems;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A relation that is constant on each slot: slot 2n is the instant n, and slot 2n + 1 the times between n and n + 1.
 * Slopes are -1, 0 or 1 and bounds are whole, so the quarters of a cell show all that happens in it.
 */
interface Slots extends FlowRelation<Cells> {
    Slots EQUAL = (slot, c, a) -> c == a;

    boolean holds(int slot, double concrete, double abstraction);

    @Override
    default Optional<Breach> breachAt(double time, Cells c, Cells a) {
        return holds(2 * (int) time, c.state(time), a.state(time))
                ? Optional.empty()
                : Optional.of(new Breach(time, c.state(time) + " is not related to " + a.state(time)));
    }

    @Override
    default Optional<Breach> breachBetween(double from, double to, Cells c, Cells a) {
        return quarters(from, to)
                .filter(q -> !holdsAt(q, c, a))
                .mapToObj(q -> new Breach(Math.floor(q / 4.0), "they part"))
                .findFirst();
    }

    @Override
    default boolean meetsBetween(double from, double to, Cells c, Cells a) {
        return quarters(from, to).anyMatch(q -> holdsAt(q, c, a));
    }

    @Override
    default List<Cells> image(double time, Cells c) {
        return IntStream.rangeClosed(-4, 9)
                .filter(a -> holds(2 * (int) time, c.state(time), a))
                .mapToObj(a -> new Cells((int) time, List.of(List.of(a, 0))))
                .toList();
    }

    private static IntStream quarters(double from, double to) {
        return IntStream.range(4 * (int) from + 1, 4 * (int) to);
    }

    private boolean holdsAt(int quarter, Cells c, Cells a) {
        int n = quarter / 4;
        double part = quarter % 4 / 4.0;
        return holds(2 * n + (part > 0 ? 1 : 0), c.state(n) + part * c.slope(n), a.state(n) + part * a.slope(n));
    }
}
