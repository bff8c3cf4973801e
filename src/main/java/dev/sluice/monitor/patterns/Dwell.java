package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import java.util.Optional;

/**
 * Each unbroken stretch lasts at least some time. One that the run, the scope or a missing value cuts is never too
 * short. The margin is in seconds.
 */
final class Dwell extends Switching {
    private final double least;
    private final boolean onlyWhileTrue;
    private double since;
    private boolean cut;

    Dwell(Observation observation, Term gate, Syntax subject, boolean onlyWhileTrue, double least) {
        super(observation, gate, subject);
        this.least = least;
        this.onlyWhileTrue = onlyWhileTrue;
    }

    @Override
    void take(Leg leg, boolean opens) {
        super.take(leg, opens || afterGap);
    }

    @Override
    void opens(Leg leg) {
        since = leg.begin;
        cut = true;
    }

    @Override
    void switches(Leg leg) {
        judge(leg, cut);
        since = leg.begin;
        cut = false;
    }

    @Override
    void close(Leg at, boolean runEnds) {
        judge(at, true);
    }

    private void judge(Leg at, boolean isCut) {
        if (onlyWhileTrue && value == 0) {
            return;
        }
        double lasted = at.begin - since;
        if (lasted >= least - slack(at.begin)) {
            holds(isCut ? Double.POSITIVE_INFINITY : lasted - least);
        } else if (isCut) {
            pends(() -> stretch(lasted) + ", but that stretch is not seen whole. A longer run would settle it.");
        } else {
            fails(lasted - least, () -> witness(at, at.begin), () -> stretch(lasted) + ".");
        }
    }

    private String stretch(double lasted) {
        String state = onlyWhileTrue ? "\"" + subject.text() + "\" held" : subject.text() + " was " + type.show(value);
        return state + " for only " + Numbers.seconds(lasted) + " from " + Numbers.seconds(since);
    }

    @Override
    Optional<String> trigger() {
        return Optional.of(subject.text());
    }

    @Override
    String idle() {
        return "\"" + subject.text() + "\" never held, so nothing was checked.";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(least);
        since = state.of(since);
        cut = state.of(cut);
        state.same(onlyWhileTrue ? 1 : 0);
    }
}
