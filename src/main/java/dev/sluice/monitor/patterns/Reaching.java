package dev.sluice.monitor.patterns;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.Numbers;

/**
 * The value gets to a level, from whichever side it starts on, by a deadline after the scope opens. It is still due if
 * the scope closes first.
 */
final class Reaching extends Gauge {
    private final String name;
    private final String level;
    private final double deadline;
    private double due;
    private double side;
    private double nearest;
    private boolean decided;
    private boolean unseen;
    private boolean outside;

    Reaching(Observation observation, Term gate, Syntax value, Syntax level, double deadline) {
        super(
                observation,
                gate,
                Term.of(
                        Operator.SUBTRACT,
                        observation.scope().number(value),
                        observation.scope().number(level)));
        this.name = value.text();
        this.level = level.text();
        this.deadline = deadline;
    }

    @Override
    void gap() {
        unseen = true;
    }

    @Override
    boolean awaits() {
        return !decided && exceeds(nearest, 0, 0);
    }

    @Override
    void take(Leg leg, boolean opens) {
        boolean reopens = !opens && outside && inScope(leg);
        outside = !inScope(leg);
        if (!opens) {
            follow(leg);
        }
        // While the value is awaited, getting there in time serves a later opening too.
        if (opens || (reopens && !awaits())) {
            if (reopens && !decided) {
                holds(-nearest);
            }
            due = leg.begin + deadline;
            side = Math.signum(leg.first[0]);
            nearest = Double.POSITIVE_INFINITY;
            decided = false;
            follow(leg);
        }
    }

    private void follow(Leg leg) {
        if (decided) {
            if (exceeds(side * leg.last[0], 0, 0)) {
                persists();
            }
            return;
        }
        if (leg.end > leg.begin ? leg.begin < due - slack(due) : leg.begin <= due + slack(due)) {
            double last = leg.at(0, Math.max(leg.begin, Math.min(leg.end, due)));
            nearest = Math.min(nearest, Math.min(side * leg.first[0], side * last));
        }
        decided = leg.end > due + slack(due);
        if (decided) {
            judge(leg, true);
        }
    }

    private void judge(Leg leg, boolean over) {
        if (!exceeds(nearest, 0, 0)) {
            holds(-nearest);
        } else if (!over) {
            pends(() -> name + " had not reached " + level + " by " + Numbers.seconds(leg.end)
                    + ". A run that reaches the deadline at " + Numbers.seconds(due) + " would settle it.");
        } else if (!unseen) {
            fails(
                    -nearest,
                    () -> witness(leg, due),
                    () -> name + " had not reached " + level + " by " + Numbers.seconds(due)
                            + ": at its nearest it was " + Numbers.show(nearest) + (side > 0 ? " above." : " below."));
        }
    }

    @Override
    void close(Leg at, boolean runEnds) {
        if (!decided) {
            judge(at, at.begin >= due - slack(due));
        }
        unseen = false;
    }

    @Override
    String idle() {
        return name + " was never seen, so nothing was checked.";
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        state.same(deadline);
        due = state.of(due);
        side = state.of(side);
        nearest = state.of(nearest);
        decided = state.of(decided);
        unseen = state.of(unseen);
        outside = state.of(outside);
    }
}
