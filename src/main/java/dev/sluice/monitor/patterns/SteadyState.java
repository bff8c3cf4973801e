package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;

/** The greatest error over the last part of each step. The margin is in the unit of the limit. */
final class SteadyState extends StepResponse {
    private static final double LAST_SHARE = 0.1;
    private static final int MOST_CANDIDATES = 8192;

    private final double limit;
    private final double window;

    /** The legs that may yet hold the greatest error. */
    private final Deque<Leg> candidates = new ArrayDeque<>();

    /** A window of NaN is the last tenth of the step. */
    SteadyState(Observation observation, Term gate, Syntax value, Syntax setpoint, Amount most, double window) {
        super(observation, gate, value, setpoint, most.percent());
        this.limit = most.number(observation.scope());
        this.window = window;
    }

    @Override
    void begin() {
        candidates.clear();
    }

    /** The step goes on through a missing value, so its last part must not move back to where the values end. */
    @Override
    void gap() {
        reached = leg().end;
    }

    @Override
    void follow(Leg leg) {
        while (!candidates.isEmpty() && greatest(candidates.getLast()) <= Math.abs(leg.last[ERROR])) {
            candidates.removeLast();
        }
        candidates.addLast(leg.copy());
        while (candidates.getFirst().end < from(leg.end) - slack(leg.end)) {
            candidates.removeFirst();
        }
        if (candidates.size() > MOST_CANDIDATES && Double.isNaN(window) && !observation.continuous()) {
            thin();
        }
    }

    /** A tenth of an endless step has no bound. The last row beyond the limit stays, so the verdict is still exact. */
    private void thin() {
        double spacing = 2 * (candidates.getLast().end - candidates.getFirst().end) / MOST_CANDIDATES;
        double kept = Double.NEGATIVE_INFINITY;
        for (int left = candidates.size(); left > 0; left--) {
            Leg each = candidates.removeFirst();
            if (left == 1 || each.end - kept > spacing || isBeyond(each) != isBeyond(candidates.getFirst())) {
                candidates.addLast(each);
                kept = each.end;
            }
        }
    }

    private boolean isBeyond(Leg leg) {
        return beyond(greatest(leg), absolute(limit));
    }

    private static double greatest(Leg leg) {
        return Math.max(Math.abs(leg.first[ERROR]), Math.abs(leg.last[ERROR]));
    }

    private double from(double end) {
        return end - (Double.isNaN(window) ? LAST_SHARE * (end - start) : window);
    }

    @Override
    void conclude() {
        double from = from(reached);
        if (from < start - slack(start) || reached - start <= slack(start)) {
            endsTooSoon(Double.isNaN(window) ? "longer" : Numbers.seconds(window));
            return;
        }
        double worst = 0;
        candidates.removeIf(leg -> leg.end < from - slack(reached));
        for (Leg leg : candidates) {
            double inside = Math.min(Math.max(leg.begin, from), leg.end);
            worst = Math.max(worst, Math.max(Math.abs(leg.at(ERROR, inside)), Math.abs(leg.last[ERROR])));
        }
        String measured = name + " had steady-state error " + Numbers.showApart(scaled(worst), limit) + unit()
                + " from " + Numbers.seconds(from) + " to " + Numbers.seconds(reached) + ", after " + step() + ".";
        if (beyond(worst, absolute(limit))) {
            fails(limit - scaled(worst), () -> witness(candidates.getLast(), reached), () -> measured);
        } else {
            holds(limit - scaled(worst), measured);
        }
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(limit);
        state.same(window);
        int kept = state.of(candidates.size());
        while (candidates.size() < kept) {
            candidates.addLast(leg().copy());
        }
        candidates.forEach(each -> each.transfer(state));
    }
}
