package dev.sluice.embed;

import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Settings;
import java.util.stream.Stream;

/**
 * One conjunct of a formula, as what it asks of a run. An outermost {@code always} or endless {@code eventually} is taken
 * off, so that each instant is judged on its own and nothing is kept until the end of the run.
 *
 * @param from the start of the window, in seconds after the first sample
 */
record Demand(Kind kind, double from, double to, Program body) {

    enum Kind {
        /** The body holds at each sample in the window. */
        EVERY,
        /** The body is false at some sample in the window. */
        NOT_EVERY,
        /** The body holds at the first sample. */
        FIRST
    }

    static Demand throughout(Program body) {
        return new Demand(Kind.EVERY, 0, Double.POSITIVE_INFINITY, body);
    }

    /** The demands of a formula that looks ahead, and so is judged at the start. */
    static Stream<Demand> of(Formula formula, Settings settings) {
        if (formula instanceof Formula.And both) {
            return Stream.concat(of(both.left(), settings), of(both.right(), settings));
        } else if (formula instanceof Formula.Always always) {
            return every(always.body(), always.from(), always.to(), settings);
        } else if (formula instanceof Formula.Not not && not.body() instanceof Formula.Eventually never) {
            return every(new Formula.Not(never.body()), never.from(), never.to(), settings);
        } else if (formula instanceof Formula.Eventually some && Double.isInfinite(some.to())) {
            Program unmet = Program.of(new Formula.Not(some.body()), settings);
            return Stream.of(new Demand(Kind.NOT_EVERY, some.from(), some.to(), unmet));
        }
        return Stream.of(new Demand(Kind.FIRST, 0, 0, Program.withOpeningMargin(formula, settings)));
    }

    private static Stream<Demand> every(Formula body, double from, double to, Settings settings) {
        if (body instanceof Formula.And both) {
            return Stream.concat(every(both.left(), from, to, settings), every(both.right(), from, to, settings));
        } else if (body instanceof Formula.Always always && always.from() == 0 && Double.isInfinite(to)) {
            return every(always.body(), from, to, settings);
        }
        return Stream.of(new Demand(Kind.EVERY, from, to, Program.of(body, settings)));
    }
}
