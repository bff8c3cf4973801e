package dev.sluice.embed;

import dev.sluice.monitor.Obligation;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Settings;
import java.util.List;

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

    /** One for each of the formula's obligations. Those on the past alone are run as one, unless one may be vacuous. */
    static List<Demand> all(Formula formula, Program whole, Settings settings) {
        List<Obligation> parts = Obligation.all(formula);
        boolean apart = formula.looksAhead()
                || (parts.size() > 1
                        && parts.stream()
                                .anyMatch(part -> part.formula() instanceof Formula.Implies
                                        || part.formula() instanceof Formula.Trend));
        return apart ? parts.stream().map(part -> of(part, settings)).toList() : List.of(throughout(whole));
    }

    private static Demand of(Obligation part, Settings settings) {
        Formula body = part.formula();
        return switch (part.kind()) {
            case EVERYWHERE -> new Demand(Kind.EVERY, part.from(), part.to(), Program.of(body, settings));
            case SOMEWHERE ->
                new Demand(Kind.NOT_EVERY, part.from(), part.to(), Program.of(new Formula.Not(body), settings));
            case START -> new Demand(Kind.FIRST, 0, 0, Program.withOpeningMargin(body, settings));
        };
    }
}
