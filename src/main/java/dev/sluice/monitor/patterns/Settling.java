package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Violation;
import org.jspecify.annotations.Nullable;

/** From a deadline after each step until the next step, the error stays in a band. The margin is the room in it. */
final class Settling extends StepResponse {
    private final double limit;
    private final double deadline;
    private double band;
    private double settled;
    private double worst;
    private boolean outside;
    private @Nullable Violation late;

    Settling(Observation observation, Term gate, Syntax value, Syntax setpoint, Amount band, double deadline) {
        super(observation, gate, value, setpoint, band.percent());
        this.limit = band.number(observation.scope());
        this.deadline = deadline;
    }

    @Override
    void begin() {
        band = absolute(limit);
        settled = start;
        worst = 0;
        outside = false;
        late = null;
    }

    @Override
    void follow(Leg leg) {
        double due = start + deadline;
        if (leg.end >= due - slack(due)) {
            double from = Math.min(Math.max(leg.begin, due), leg.end);
            double there = Math.abs(leg.at(ERROR, from));
            worst = Math.max(worst, Math.max(there, Math.abs(leg.last[ERROR])));
            if (late == null && beyond(worst, band)) {
                late = witness(leg, leg.when(ERROR, from, now -> Math.abs(now) > band));
            }
            stands(band - Math.abs(leg.last[ERROR]));
            if (beyond(Math.max(there, Math.abs(leg.last[ERROR])), band)) {
                breaks(() -> witness(leg, leg.when(ERROR, from, now -> Math.abs(now) > band)));
            }
        }
        if (beyond(Math.abs(leg.first[ERROR]), band)) {
            double side = Math.signum(leg.first[ERROR]);
            settled = leg.when(ERROR, leg.begin, now -> side * now <= band);
        } else if (outside) {
            settled = leg.begin;
        }
        outside = beyond(Math.abs(leg.last[ERROR]), band);
    }

    @Override
    void conclude() {
        double due = start + deadline;
        Violation found = late;
        if (found != null) {
            failed(band - worst, () -> found, () -> measured() + " It was due by " + Numbers.seconds(due) + ".");
        } else if (reached < due - slack(due)) {
            endsTooSoon(Numbers.seconds(deadline));
        } else if (!observation.continuous() && settled > due + slack(due)) {
            doubt(name + " entered its band between the rows on either side of the deadline at " + Numbers.seconds(due)
                    + ". A row at that time would settle it.");
        } else {
            holds(band - worst, measured());
        }
    }

    private String measured() {
        String within = " within " + Numbers.show(band) + " of its setpoint";
        return outside
                ? name + " had not settled" + within + " by " + Numbers.seconds(reached) + ", after " + step()
                        + ": it was still " + Numbers.show(Math.abs(error)) + " away."
                : name + " settled at " + Numbers.seconds(settled) + within + ", " + Numbers.seconds(settled - start)
                        + " after " + step() + ".";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(limit);
        state.same(deadline);
        band = state.of(band);
        settled = state.of(settled);
        worst = state.of(worst);
        outside = state.of(outside);
        late = state.witness(late);
    }
}
