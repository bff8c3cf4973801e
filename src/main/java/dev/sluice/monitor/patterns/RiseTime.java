package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Violation;
import org.jspecify.annotations.Nullable;

/**
 * The time from first covering 10 % of each step to first covering 90 %. Between the rows of a log the two are found
 * along a straight line, so that a whole rise inside one period does not take no time. The margin is in seconds.
 */
final class RiseTime extends StepResponse {
    private static final double LOW = 0.1;
    private static final double HIGH = 0.9;
    private static final double UNSEEN = Double.POSITIVE_INFINITY;

    private final double limit;
    private double low;
    private double high;
    private @Nullable Violation late;

    RiseTime(Observation observation, Term gate, Syntax value, Syntax setpoint, double limit) {
        super(observation, gate, value, setpoint, true);
        this.limit = limit;
    }

    @Override
    void begin() {
        low = Double.NaN;
        high = Double.NaN;
        late = null;
    }

    /** The rise may have ended where a value is missing, so no more of this step is measured. */
    @Override
    void gap() {
        if (late == null && Double.isNaN(high)) {
            high = UNSEEN;
        }
    }

    @Override
    void follow(Leg leg) {
        if (!Double.isNaN(high)) {
            return;
        }
        low = Double.isNaN(low) ? covers(leg, LOW) : low;
        high = covers(leg, HIGH);
        double due = low + limit;
        if (late == null && (Double.isNaN(high) ? leg.end : high) > due + slack(due)) {
            late = witness(leg, due);
        }
        if (late != null) {
            breaks(() -> witness(leg, due));
        }
        if (late != null || !Double.isNaN(high)) {
            stands(due - (Double.isNaN(high) ? leg.end : high));
        }
    }

    /** When the leg covers a share of the step, or NaN. */
    private double covers(Leg leg, double share) {
        double first = progress(leg.first[ERROR]);
        if (first >= share) {
            double before = progress(error);
            return reached + (leg.begin - reached) * (share - before) / (first - before);
        }
        return progress(leg.last[ERROR]) >= share
                ? leg.when(ERROR, leg.begin, now -> progress(now) >= share)
                : Double.NaN;
    }

    private double progress(double distance) {
        return 1 + distance / size;
    }

    @Override
    void conclude() {
        if (high == UNSEEN) {
            return;
        }
        Violation found = late;
        if (found != null) {
            failed(limit - ((Double.isNaN(high) ? reached : high) - low), () -> found, this::measured);
        } else if (!Double.isNaN(high)) {
            holds(limit - (high - low), measured());
        } else if (Double.isNaN(low) && reached - start > limit) {
            doubt(name + " had not covered 10 % of " + step() + " by " + Numbers.seconds(reached)
                    + ", so it has no rise time. A longer step might settle it.");
        } else {
            endsTooSoon("until 90 % is covered");
        }
    }

    private String measured() {
        String from = " 10 % of " + step() + " by " + Numbers.seconds(low);
        return Double.isNaN(high)
                ? name + " covered" + from + ", but still not 90 % by " + Numbers.seconds(reached) + "."
                : name + " had rise time " + Numbers.seconds(high - low) + ": it covered" + from + ", and 90 % by "
                        + Numbers.seconds(high) + ".";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(limit);
        low = state.of(low);
        high = state.of(high);
        late = state.witness(late);
    }
}
