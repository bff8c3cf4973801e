package dev.sluice.model;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.Place;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Trajectory;
import java.util.HashMap;
import java.util.Map;

/** Runs the text of a model as a plant, and keeps what came of it. */
final class Runs {
    final Automaton automaton;
    final Execution execution;
    final Trajectory.Recorder recorder = new Trajectory.Recorder();

    Runs(String text, String... settings) {
        Map<String, Syntax> parameters = new HashMap<>();
        for (int i = 0; i < settings.length; i += 2) {
            parameters.put(settings[i], Syntax.parse(settings[i + 1], Place.of("scenario")));
        }
        automaton = Model.parse(text.replace(";", "\n"), "m.model")
                .automaton(new Surroundings(parameters, Map.of(), Double.NaN));
        execution = new Execution(automaton, Tolerance.DEFAULT);
    }

    static Runs of(String text, double until, String... settings) {
        return new Runs(text, settings).to(until);
    }

    Runs to(double until) {
        execution.advance(until, recorder);
        execution.finish(recorder, true);
        return this;
    }

    RunException fault(double until) {
        try {
            execution.advance(until, recorder);
        } catch (RunException fault) {
            execution.finish(recorder, false);
            return fault;
        }
        throw new AssertionError("The run had no fault.");
    }

    int slot(String name) {
        return ((Term.Slot) automaton.scope().find(name).orElseThrow()).index();
    }

    double now(String name) {
        return execution.values()[slot(name)];
    }

    double at(String name, double time) {
        return recorder.trajectory().value(slot(name), time);
    }

    double[] switches() {
        return recorder.trajectory().switchTimes();
    }
}
