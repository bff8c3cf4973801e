package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Violation;
import org.jspecify.annotations.Nullable;

/** How far the value passes its setpoint in the direction of each step. The margin is in the unit of the limit. */
final class Overshoot extends StepResponse {
    private final double limit;
    private double peak;
    private double peakAt;
    private @Nullable Violation over;

    Overshoot(Observation observation, Term gate, Syntax value, Syntax setpoint, Amount most) {
        super(observation, gate, value, setpoint, most.percent());
        this.limit = most.number(observation.scope());
    }

    @Override
    void begin() {
        peak = 0;
        over = null;
    }

    @Override
    void follow(Leg leg) {
        double first = past(leg.first[ERROR]);
        double last = past(leg.last[ERROR]);
        if (Math.max(first, last) > peak) {
            peak = Math.max(first, last);
            peakAt = last > first ? leg.end : leg.begin;
            if (over == null && beyond(peak, absolute(limit))) {
                over = witness(leg, leg.when(ERROR, leg.begin, now -> past(now) > absolute(limit)));
            }
        }
        stands(limit - scaled(Math.max(0, last)));
        if (beyond(Math.max(0, Math.max(first, last)), absolute(limit))) {
            breaks(() -> witness(leg, leg.when(ERROR, leg.begin, now -> past(now) > absolute(limit))));
        }
    }

    private double past(double distance) {
        return Math.signum(size) * distance;
    }

    @Override
    boolean needsStep() {
        return true;
    }

    @Override
    void conclude() {
        Violation found = over;
        if (found != null) {
            failed(limit - scaled(peak), () -> found, this::measured);
        } else if (reached - start <= slack(start)) {
            endsTooSoon("longer");
        } else {
            holds(limit - scaled(peak), measured());
        }
    }

    private String measured() {
        return peak == 0
                ? name + " did not pass its setpoint after " + step() + "."
                : name + " had overshoot " + Numbers.showApart(scaled(peak), limit) + unit() + " after " + step()
                        + ", peaking at " + Numbers.show(target + Math.signum(size) * peak) + " at "
                        + Numbers.seconds(peakAt) + ".";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(limit);
        peak = state.of(peak);
        peakAt = state.of(peakAt);
        over = state.witness(over);
    }
}
