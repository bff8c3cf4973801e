package dev.sluice.controller.adapter;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The plant's inputs by name, for a controller to drive. It refuses every answer that the plant could not take. */
final class Actuators {
    private final Map<String, Actuator> byName = new LinkedHashMap<>();
    private final Set<String> given;

    private record Actuator(int slot, Type type, Map<String, Double> codes, boolean hasDefault) {}

    /** Throws an {@link InputException} at the place if there is nothing to drive. */
    Actuators(Wiring wiring, Place place) {
        given = wiring.given();
        for (Automaton.Input input : wiring.inputs()) {
            Signal signal = wiring.plant().signals().get(input.slot());
            if (!given.contains(signal.name())) {
                Map<String, Double> codes = new HashMap<>();
                signal.type().names().forEach(name -> codes.put(name, NamedValue.code(name)));
                byName.put(
                        signal.name(),
                        new Actuator(input.slot(), signal.type(), codes, !Double.isNaN(input.byDefault())));
            }
        }
        if (byName.isEmpty()) {
            throw new InputException(
                    place,
                    wiring.inputs().isEmpty()
                            ? "The controller has nothing to drive: the plant has no input. Declare one, as in \"input u = 0\"."
                            : "The controller has nothing to drive: the scenario sets every input of the plant.");
        }
    }

    Set<String> names() {
        return byName.keySet();
    }

    /** The scope in which each input that may be driven is also known as the controller's. */
    Scope expose(Scope scope) {
        Scope exposed = scope;
        for (Map.Entry<String, Actuator> each : byName.entrySet()) {
            exposed = Wiring.expose(exposed, each.getKey(), new Term.Slot(each.getValue().slot, each.getValue().type));
        }
        return exposed;
    }

    void number(String name, double value, double[] answer, boolean first) {
        Actuator actuator = find(name, answer, first);
        if (!Double.isFinite(value)) {
            throw new Misconduct("set " + name + " to " + Numbers.show(value) + ". An output must be finite.");
        }
        if (actuator.type.isName() || (actuator.type.kind() == Type.Kind.TRUTH && value != 0 && value != 1)) {
            throw mismatch(name, Numbers.show(value), actuator, "");
        }
        answer[actuator.slot] = value;
    }

    void truth(String name, boolean value, double[] answer, boolean first) {
        Actuator actuator = find(name, answer, first);
        if (actuator.type.isName()) {
            throw mismatch(name, String.valueOf(value), actuator, "");
        }
        answer[actuator.slot] = value ? 1 : 0;
    }

    void named(String name, @Nullable String value, double[] answer, boolean first) {
        Actuator actuator = find(name, answer, first);
        if (value == null) {
            throw mismatch(name, "null", actuator, "");
        }
        Double code = actuator.codes.get(value);
        if (code == null && (!actuator.type.isName() || actuator.type.closed())) {
            String hint = Spelling.nearest(value, actuator.type.names())
                    .map(near -> " Did you mean \"" + near + "\"?")
                    .orElse("");
            throw mismatch(name, "\"" + Misconduct.quote(value) + "\"", actuator, hint);
        }
        answer[actuator.slot] = code == null ? NamedValue.code(value) : code;
    }

    /** Checks that the first answer drives something, and leaves no input without a value. */
    void checkFirst(double[] answer) {
        if (byName.values().stream().allMatch(actuator -> Double.isNaN(answer[actuator.slot]))) {
            throw new Misconduct("set no input of the plant. Its first answer must set all that it drives, out of: "
                    + String.join(", ", byName.keySet()) + ".");
        }
        byName.forEach((name, actuator) -> {
            if (!actuator.hasDefault && Double.isNaN(answer[actuator.slot])) {
                throw new Misconduct(
                        "did not set " + name + ", which has no default and gets no value from the scenario.");
            }
        });
    }

    private Actuator find(String name, double[] answer, boolean first) {
        Actuator actuator = byName.get(name);
        if (actuator == null) {
            String shown = Misconduct.quote(String.valueOf(name));
            throw new Misconduct(
                    given.contains(shown)
                            ? "set " + shown + ", which the scenario sets too. Only one of them may."
                            : "set \"" + shown + "\", which is no input of the plant."
                                    + Spelling.hint(shown, byName.keySet()));
        }
        if (!first && Double.isNaN(answer[actuator.slot])) {
            throw new Misconduct(
                    "set " + name + ", which it left out of its first answer. That must set all that it drives.");
        }
        return actuator;
    }

    private static Misconduct mismatch(String name, String value, Actuator actuator, String hint) {
        return new Misconduct("set " + name + " to " + value + ", but it must be " + actuator.type + "." + hint);
    }
}
