package dev.sluice.monitor.patterns;

import dev.sluice.expression.Derivative;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;

/** A value neither jumps nor moves faster than a limit. The margin is in units a second, or the size of a jump. */
final class RateLimit extends Gauge {
    private static final int VALUE = 0;
    private static final int RATE = 1;

    private final String name;
    private final double limit;
    private boolean compared;
    private double before;
    private double timeBefore;

    RateLimit(Observation observation, Term gate, Syntax value, double limit) {
        super(observation, gate, observation.scope().number(value), rate(observation, value));
        this.name = value.text();
        this.limit = limit;
    }

    private static Term rate(Observation observation, Syntax value) {
        Scope scope = observation.scope();
        return observation.continuous() ? Derivative.inTime(scope.number(value), scope.width()) : Term.number(0);
    }

    @Override
    void take(Leg leg, boolean opens) {
        compared = !opens || leg.end > leg.begin;
        if (!opens) {
            change(leg, timeBefore, before, leg.begin, leg.first[VALUE]);
        }
        if (leg.end > leg.begin) {
            slope(leg);
            change(leg, leg.begin, leg.first[VALUE], leg.end, leg.last[VALUE]);
        }
        before = leg.last[VALUE];
        timeBefore = leg.end;
    }

    private void slope(Leg leg) {
        // At a corner, the rate at a cut may be that of the other side.
        double from = leg.begin + Math.min(2 * slack(leg.end), (leg.end - leg.begin) / 2);
        double to = leg.end - (from - leg.begin);
        double steepest = Math.max(Math.abs(leg.at(RATE, from)), Math.abs(leg.at(RATE, to)));
        if (exceeds(steepest, limit, limit)) {
            double time = leg.when(RATE, from, rate -> Math.abs(rate) > limit);
            fails(
                    limit - steepest,
                    () -> witness(leg, time == from ? leg.begin : time),
                    () -> name + " changed faster than " + Numbers.show(limit) + " per second from "
                            + Numbers.seconds(time == from ? leg.begin : time) + ", reaching "
                            + Numbers.showApart(steepest, limit) + " per second.");
        } else {
            holds(limit - steepest);
        }
    }

    private void change(Leg leg, double then, double was, double now, double is) {
        double moved = Math.abs(is - was);
        double elapsed = now - then;
        if (exceeds(moved, limit * (elapsed + 4 * Math.ulp(now)), Math.max(Math.abs(was), Math.abs(is)))) {
            boolean jump = elapsed == 0 || (observation.continuous() && now == leg.begin);
            fails(jump ? -moved : limit - moved / elapsed, () -> witness(leg, now), () -> {
                String way = " from " + Numbers.showApart(was, is) + " to " + Numbers.showApart(is, was);
                return jump
                        ? name + " jumped" + way + " at " + when(now, leg.line) + "."
                        : name + " went" + way + " between " + Numbers.seconds(then) + " and " + when(now, leg.line)
                                + ", which is " + Numbers.showApart(moved / elapsed, limit) + " per second.";
            });
        } else if (elapsed > 0 && !observation.continuous()) {
            holds(limit - moved / elapsed);
        }
    }

    @Override
    void close(Leg at, boolean runEnds) {
        if (!compared) {
            pends(() -> name + " was seen only at single instants, which show no rate.");
        }
    }

    @Override
    String idle() {
        return name + " was never seen, so nothing was checked.";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(limit);
        compared = state.of(compared);
        before = state.of(before);
        timeBefore = state.of(timeBefore);
    }
}
