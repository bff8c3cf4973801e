package dev.sluice.simulation;

import dev.sluice.controller.adapter.Constants;
import dev.sluice.expression.Scope;
import dev.sluice.model.Automaton;
import dev.sluice.text.InputException;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The values that the scenario gives to inputs, all in order of time. */
final class Schedule {
    private final Step[] steps;

    /** From this time on, the slot of the run has this value. */
    record Step(double time, int slot, double value) {}

    /** @param declared the inputs of the plant and of the controller, by their slots in the scope */
    Schedule(List<Input> inputs, List<Automaton.Input> declared, Scope scope) {
        Map<String, Automaton.Input> byName = new LinkedHashMap<>();
        declared.forEach(input -> byName.put(scope.signals().get(input.slot()).name(), input));
        Set<String> seen = new HashSet<>();
        List<Step> all = new ArrayList<>();
        for (Input input : inputs) {
            Automaton.Input target = byName.get(input.name());
            if (target == null) {
                throw new InputException(
                        input.place(),
                        "No model here has an input \"" + input.name() + "\"."
                                + Spelling.hint(input.name(), byName.keySet()));
            }
            if (!seen.add(input.name())) {
                throw new InputException(
                        input.place(), "The input " + input.name() + " is set twice. Keep one of the two.");
            }
            if (input.changes().get(0).time() > 0 && Double.isNaN(target.byDefault())) {
                throw new InputException(
                        input.place(),
                        "The input " + input.name() + " has no default, so its first row must be at time 0.");
            }
            Type type = scope.signals().get(target.slot()).type();
            input.changes()
                    .forEach(change ->
                            all.add(new Step(change.time(), target.slot(), Constants.value(change.value(), type))));
        }
        all.sort(Comparator.comparingDouble(Step::time));
        steps = all.toArray(Step[]::new);
    }

    /** Infinite past the last step. */
    double time(int index) {
        return index < steps.length ? steps[index].time() : Double.POSITIVE_INFINITY;
    }

    Step step(int index) {
        return steps[index];
    }
}
