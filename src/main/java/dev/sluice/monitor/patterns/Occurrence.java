package dev.sluice.monitor.patterns;

import dev.sluice.expression.Margin;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import java.util.function.Supplier;

/** A condition holds at some instant of each stretch of a scope. The scope's closing is the deadline. */
final class Occurrence extends Gauge {
    private final String text;
    private double opened;
    private double best;
    private boolean met;
    private boolean unseen;

    Occurrence(Observation observation, Term gate, Syntax condition) {
        super(
                observation,
                gate,
                observation.scope().condition(condition),
                Margin.of(observation.scope().condition(condition)));
        this.text = condition.text();
    }

    @Override
    void gap() {
        unseen = true;
    }

    @Override
    void take(Leg leg, boolean opens) {
        if (opens) {
            opened = leg.begin;
            best = Double.NEGATIVE_INFINITY;
            met = false;
        }
        met |= leg.first[0] == 1;
        best = Math.max(best, Math.max(leg.first[1], leg.last[1]));
        stands(best);
    }

    @Override
    void close(Leg at, boolean runEnds) {
        Supplier<String> story = () ->
                "\"" + text + "\" did not hold from " + Numbers.seconds(opened) + " to " + Numbers.seconds(at.begin)
                        + (runEnds ? ". A longer run might settle it." : ", when the scope closed.");
        if (met) {
            holds(best);
        } else if (runEnds) {
            pends(story);
        } else if (!unseen) {
            fails(best, () -> witness(at, at.begin), story);
        }
        unseen = false;
    }

    @Override
    String idle() {
        return "The scope never opened, so nothing was checked.";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        opened = state.of(opened);
        best = state.of(best);
        met = state.of(met);
        unseen = state.of(unseen);
    }
}
