package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Truth;

/**
 * {@code until} in dense time, which is {@link Since} with time reversed. It looks at least {@code reach} ahead and
 * perhaps further, so a bounded one is this together with {@code eventually}. Cells wait here, and are gone through
 * backwards each time that their number has doubled, which is amortised constant time.
 */
final class Until extends Junction {

    private final double reach;
    private final Ring<Cell> lefts = new Ring<>(Cell::new);
    private final Ring<Cell> rights = new Ring<>(Cell::new);
    private final Ring<Cell> mirroredLefts = new Ring<>(Cell::new);
    private final Ring<Cell> mirroredRights = new Ring<>(Cell::new);
    private final Since backwards;
    private long kept;

    Until(Ring<Cell> left, Ring<Cell> right, double reach, Clock clock) {
        super(left, right, clock);
        this.reach = reach;
        this.backwards = new Since(mirroredLefts, mirroredRights, clock);
    }

    @Override
    void instant(double time, Cell left, Cell right) {
        lefts.add().instant(time, left.truth, left.margin(time));
        rights.add().instant(time, right.truth, right.margin(time));
    }

    @Override
    void stretch(double begin, double end, Cell left, Cell right) {
        lefts.add().stretch(begin, end, left.truth, left.margin(begin), left.margin(end));
        rights.add().stretch(begin, end, right.truth, right.margin(begin), right.margin(end));
    }

    @Override
    void advance() {
        super.advance();
        if (!lefts.isEmpty() && lefts.end() - lefts.first() >= 2 * kept) {
            double known = lefts.tail().end - reach - 2 * clock.slack(lefts.tail().end);
            if (lefts.head().end < known) {
                release(Truth.FALSE, known);
            }
        }
    }

    @Override
    void finish() {
        super.advance();
        if (!lefts.isEmpty()) {
            release(Truth.PENDING, Double.POSITIVE_INFINITY);
        }
    }

    /** Writes the result for the waiting cells that end before a time, given what lies beyond the last of them. */
    private void release(Truth beyond, double known) {
        backwards.restart(beyond);
        if (!lefts.tail().instant) {
            // A stream starts with an instant. This one passes on what lies beyond.
            mirroredLefts.add().instant(-lefts.tail().end, Truth.TRUE, Double.POSITIVE_INFINITY);
            mirroredRights.add().instant(-lefts.tail().end, Truth.FALSE, Double.NEGATIVE_INFINITY);
        }
        long start = backwards.out.end() + (lefts.tail().instant ? 0 : 1);
        long firstKept = lefts.end();
        for (long i = lefts.end() - 1; i >= lefts.first(); i--) {
            mirror(lefts.get(i), mirroredLefts.add());
            mirror(rights.get(i), mirroredRights.add());
            backwards.advance();
            if (lefts.get(i).end >= known) {
                firstKept = i;
                start = backwards.out.end();
            }
        }
        for (long i = backwards.out.end() - 1; i >= start; i--) {
            mirror(backwards.out.get(i), out.add());
        }
        backwards.out.dropBefore(backwards.out.end());
        lefts.dropBefore(firstKept);
        rights.dropBefore(firstKept);
        kept = lefts.end() - firstKept;
    }

    private static void mirror(Cell cell, Cell image) {
        image.stretch(-cell.end, -cell.begin, cell.truth, /* first= */ cell.last, /* last= */ cell.first);
        image.instant = cell.instant;
    }
}
