package dev.sluice.embed;

import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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

    static List<Demand> of(Formula formula, Settings settings) {
        List<Demand> demands = new ArrayList<>();
        Deque<Formula> waiting = new ArrayDeque<>(List.of(formula));
        while (!waiting.isEmpty()) {
            Formula part = waiting.pop();
            if (part instanceof Formula.And both) {
                waiting.push(both.right());
                waiting.push(both.left());
            } else if (part instanceof Formula.Always always) {
                demands.add(new Demand(Kind.EVERY, always.from(), always.to(), Program.of(always.body(), settings)));
            } else if (part instanceof Formula.Eventually some && Double.isInfinite(some.to())) {
                Program unmet = Program.of(new Formula.Not(some.body()), settings);
                demands.add(new Demand(Kind.NOT_EVERY, some.from(), some.to(), unmet));
            } else if (part.looksAhead()) {
                demands.add(new Demand(Kind.FIRST, 0, 0, Program.of(part, settings)));
            } else {
                demands.add(throughout(Program.of(part, settings)));
            }
        }
        return List.copyOf(demands);
    }
}
