package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Transfer;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Type;

/** Follows a mode, a named value, a condition or a number that moves in steps, and tells each switch. */
abstract class Switching extends Gauge {
    final Syntax subject;
    final Type type;
    double value;

    Switching(Observation observation, Term gate, Syntax subject) {
        super(observation, gate, observation.scope().bind(subject));
        this.subject = subject;
        this.type = observation.scope().bind(subject).type();
    }

    abstract void opens(Leg leg);

    /** The subject stops being {@link #value} as the leg begins. */
    abstract void switches(Leg leg);

    @Override
    void take(Leg leg, boolean opens) {
        if (differ(leg.first[0], leg.last[0])) {
            throw new InputException(
                    subject.place(),
                    subject.text() + " varies continuously, so it has no switches. Give a mode, a named value or a"
                            + " condition such as " + subject.text() + " > 0.");
        }
        if (opens) {
            opens(leg);
        } else if (differ(leg.first[0], value)) {
            switches(leg);
        } else {
            return;
        }
        value = leg.first[0];
    }

    private boolean differ(double one, double other) {
        return type.equals(Type.NUMBER) ? !tolerance.equal(one, other) : one != other;
    }

    @Override
    void transfer(Transfer state) {
        super.transfer(state);
        value = state.of(value);
    }
}
