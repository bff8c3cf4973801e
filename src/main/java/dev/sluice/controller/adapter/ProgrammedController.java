package dev.sluice.controller.adapter;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** A wired controller in Java or C. A run shows its outputs and the parameters that it declared, and none of its state. */
record ProgrammedController(
        Wiring wiring,
        Sensors sensors,
        Actuators actuators,
        Map<String, Term> declared,
        Supplier<RunningController> starter)
        implements WiredController {

    @Override
    public Scope scope() {
        Scope scope = actuators.expose(wiring.plant());
        for (Map.Entry<String, Term> parameter : declared.entrySet()) {
            scope = Wiring.expose(scope, parameter.getKey(), parameter.getValue());
        }
        return scope;
    }

    @Override
    public Set<String> parameters() {
        return declared.keySet();
    }

    @Override
    public boolean mayHaveRead(String signal) {
        return sensors.wasRead(signal);
    }

    @Override
    public RunningController start() {
        return starter.get();
    }
}
