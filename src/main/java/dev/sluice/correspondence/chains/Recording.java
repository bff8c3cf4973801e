package dev.sluice.correspondence.chains;

import dev.sluice.correspondence.DrivenRun;
import dev.sluice.correspondence.Refinement;
import dev.sluice.expression.Scope;
import dev.sluice.model.Automaton;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Configuration;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Trajectory;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole run with its names.
 *
 * @param name how messages call it
 * @param stopped whether a model ended it, as opposed to the horizon
 */
record Recording(String name, Scope scope, Trajectory trajectory, boolean stopped) {
    /** Times that only rounding sets apart are one instant, however wide the tolerance for values is. */
    static final Tolerance TIMES = Tolerance.DEFAULT;

    /**
     * The one run of a model up to a horizon. Its inputs take the values of the driver's signals of the same names.
     *
     * @throws Undecided if it has many runs, or breaks down
     */
    static Recording of(Automaton model, Recording driver, double horizon, Tolerance tolerance) {
        if (!Refinement.isDeterministic(model)) {
            throw new Undecided(model.name() + " allows many runs, and this check can follow only one. Fix its choices"
                    + " (ranges and \"may\") to have it decided.");
        }
        Trajectory.Recorder recorder = new Trajectory.Recorder();
        DrivenRun run = new DrivenRun(model, driver.scope(), tolerance, recorder);
        try {
            if (run.isDriven()) {
                driver.pieces().forEach(run::follow);
            }
            run.advance(horizon);
            run.finish(true);
            return new Recording(model.name(), model.scope(), recorder.trajectory(), run.stopped());
        } catch (RunException e) {
            throw new Undecided(model.name() + " cannot be run for long enough. " + e.getMessage());
        }
    }

    /** Whether no run of a model takes a transition or stops. */
    static boolean neverSwitches(Automaton model) {
        return model.components().stream()
                .flatMap(component -> component.modes().stream())
                .allMatch(mode -> mode.transitions().isEmpty());
    }

    double end() {
        return trajectory.end();
    }

    boolean lastsUntil(double time) {
        return end() >= time || TIMES.equal(end(), time);
    }

    List<Piece> pieces() {
        return trajectory.configurations().stream()
                .flatMap(configuration -> configuration.pieces().stream())
                .toList();
    }

    /** The configuration at a time. A switch that only rounding puts later has happened. */
    Configuration at(double time) {
        return trajectory.at(Math.min(end(), time + TIMES.slack(time, 0)));
    }

    /** Shows the run to an observer again, with a sample at the start of each piece. */
    void replay(Observer observer) {
        Sample sample = new Sample(scope.width());
        for (Piece piece : pieces()) {
            piece.values(piece.begin(), sample.values());
            observer.sample(sample.at(piece.begin(), 0));
            observer.piece(piece);
        }
        observer.end(true);
    }

    /** Writes a configuration's state at a time, or at its nearer end, into the slots from the first on. */
    void read(Configuration configuration, double time, double[] into, int first) {
        double inside = Math.max(configuration.begin(), Math.min(configuration.end(), time));
        for (int slot = 0; slot < scope.width(); slot++) {
            into[first + slot] = configuration.value(slot, inside);
        }
    }

    Violation witness(double time, Tolerance tolerance) {
        double[] values = new double[scope.width()];
        read(at(time), time, values, 0);
        return new Violation(time, scope.snapshot(time, values, tolerance), 0);
    }

    /** A configuration as messages show it, such as "from 3 s to 4.5 s (mode open)". */
    String describe(Configuration configuration) {
        List<String> modes = new ArrayList<>();
        for (int slot = 0; slot < scope.width(); slot++) {
            Signal signal = scope.signals().get(slot);
            if (signal.type().isName()) {
                modes.add(signal.name() + " " + signal.type().show(configuration.value(slot, configuration.begin())));
            }
        }
        return "from " + Numbers.seconds(configuration.begin()) + " to " + Numbers.seconds(configuration.end())
                + (modes.isEmpty() ? "" : " (" + String.join(", ", modes) + ")");
    }
}
