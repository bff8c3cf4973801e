package dev.sluice.expression;

/**
 * One function of time that can call for a cut: the difference of two terms. Its turning points always do, and its
 * zeros do unless it is watched only for its {@link Kind#EXTREMES}.
 */
record Watch(Term left, Term right, Kind kind) {

    enum Kind {
        EXTREMES,
        ZEROS,
        /** Zeros at which some number jumps, so that each side of the jump needs a cut too. */
        JUMPS
    }
}
