package dev.sluice.controller.adapter;

import dev.sluice.controller.Settings;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a Java controller the scenario's parameters, and notes which it asks for. */
final class ScenarioSettings implements Settings {
    private final Wiring wiring;
    private final Map<String, Term> declared = new LinkedHashMap<>();
    private @Nullable InputException wrongValue;
    private boolean ended;

    ScenarioSettings(Wiring wiring) {
        this.wiring = wiring;
    }

    Map<String, Term> declared() {
        return declared;
    }

    /** Start-up is over. A value of the wrong type is the scenario's fault, whatever the controller made of it. */
    void end() {
        ended = true;
        if (wrongValue != null) {
            throw wrongValue;
        }
    }

    @Override
    public double period() {
        return wiring.period().seconds();
    }

    @Override
    public double number(String parameter, double byDefault) {
        return value(parameter, byDefault, Type.NUMBER);
    }

    @Override
    public boolean truth(String parameter, boolean byDefault) {
        return value(parameter, byDefault ? 1 : 0, Type.TRUTH) != 0;
    }

    @Override
    public String named(String parameter, String byDefault) {
        return NamedValue.name(value(parameter, NamedValue.code(byDefault), Type.anyName(List.of(byDefault))));
    }

    private double value(String parameter, double byDefault, Type type) {
        if (ended) {
            throw new Misconduct("asked for the parameter " + parameter + " too late. Ask for it in start.");
        }
        Syntax given = wiring.parameters().get(parameter);
        double value = byDefault;
        if (given != null) {
            try {
                value = Constants.value(given, type);
            } catch (InputException e) {
                wrongValue = e;
            }
        }
        declared.put(parameter, new Term.Labelled(parameter, new Term.Constant(value, type), true));
        return value;
    }
}
