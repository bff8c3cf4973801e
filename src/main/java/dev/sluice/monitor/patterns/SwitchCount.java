package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;

/** No half-open window of a given length holds more than so many switches. The margin is a number of switches. */
final class SwitchCount extends Switching {
    private final int most;
    private final double window;
    private final Deque<Double> times = new ArrayDeque<>();
    private long count;

    /** An infinite window is all of each stretch of the scope. */
    SwitchCount(Observation observation, Term gate, Syntax subject, int most, double window) {
        super(observation, gate, subject);
        this.most = most;
        this.window = window;
    }

    @Override
    void opens(Leg leg) {
        if (window == Double.POSITIVE_INFINITY) {
            times.clear();
            count = 0;
        }
        holds(most);
    }

    @Override
    void take(Leg leg, boolean opens) {
        while (!times.isEmpty() && leg.begin - times.getFirst() >= window - slack(leg.begin)) {
            times.removeFirst();
            count--;
        }
        super.take(leg, opens);
        stands((double) (most - count));
        if (count > most) {
            persists();
        }
    }

    @Override
    void switches(Leg leg) {
        double now = leg.begin;
        if (count++ == 0 || window < Double.POSITIVE_INFINITY) {
            times.addLast(now);
        }
        if (count <= most) {
            holds((double) (most - count));
        } else {
            fails(
                    (double) (most - count),
                    () -> witness(leg, now),
                    () -> subject.text() + " switched " + (count == 1 ? "once" : count + " times") + " in the "
                            + Numbers.seconds(now - times.getFirst()) + " from " + Numbers.seconds(times.getFirst())
                            + " to " + when(now, leg.line) + ".");
        }
    }

    @Override
    void close(Leg at, boolean runEnds) {
        // A window may span two stretches of the scope, so the switches are kept.
    }

    @Override
    String idle() {
        return subject.text() + " was never seen, so nothing was checked.";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(most);
        state.same(window);
        count = state.of(count);
        int kept = state.of(times.size());
        for (int i = 0; i < kept; i++) {
            times.addLast(state.of(state.restoring() ? 0.0 : times.removeFirst().doubleValue()));
        }
    }
}
