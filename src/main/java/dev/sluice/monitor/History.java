package dev.sluice.monitor;

import dev.sluice.monitor.formula.Formula;

/**
 * The part of a run that an explanation may still need: from the oldest undecided instant on, and as far before it as
 * the formula looks back. Nothing is worked out about sub-formulas until a violation asks for them to be replayed.
 */
interface History {

    /** About how many numbers are kept at most. Past that the middle is dropped, which no verdict depends on. */
    int MOST_NUMBERS = 1 << 21;

    /** Replays a part of the formula. */
    Trail trail(Formula formula);

    /** The signals at a point. They are all missing if it was not kept. */
    Moment at(Position point);

    /** The signals at a point well inside a span. */
    Moment inside(Trail.Span span);

    boolean isBefore(Position a, Position b);

    /** The first point of a window that opens some seconds after a point, or before it if they are negative. */
    Position opening(Position point, double seconds);

    /** The last point of a window that closes some seconds after a point, or before it if they are negative. */
    Position closing(Position point, double seconds);

    /** The point just before (-1) or just after (1) another. */
    Position beside(Position point, int side);

    /** A point in words, such as {@code just after 3 s}. */
    String name(Position point);

    /** Whether a middle part was dropped. */
    boolean hasGap();
}
