package dev.sluice.controller.adapter;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Tolerance;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * What a controller is to be connected to.
 *
 * @param plant the plant's names; its slots come first in the run
 * @param plantParameters those of its names that are parameters
 * @param inputs the plant's inputs
 * @param given the names of the inputs that the scenario sets
 * @param parameters the scenario's values; names that the controller lacks are ignored
 * @param answerTimeout how long, in real time, one sample may take
 */
@API(status = API.Status.INTERNAL)
public record Wiring(
        Scope plant,
        Set<String> plantParameters,
        List<Automaton.Input> inputs,
        Set<String> given,
        Map<String, Syntax> parameters,
        Span period,
        Tolerance tolerance,
        Duration answerTimeout) {

    /** The scope with one of the controller's names: always under {@code controller.}, and bare if that is free. */
    static Scope expose(Scope scope, String name, Term meaning) {
        Scope prefixed = scope.define("controller." + name, meaning);
        return scope.find(name).isPresent() ? prefixed : prefixed.define(name, meaning);
    }
}
