package dev.sluice.controller.adapter;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The plant's signals by name, for a controller to read. */
final class Sensors {
    private final Map<String, Sensor> byName = new LinkedHashMap<>();

    /** One signal. It keeps its own table of names, since the global one allocates on each look-up. */
    static final class Sensor {
        private final Type type;
        private final Evaluator evaluator;
        private final double[] codes;
        private boolean read;

        Sensor(Term term, Tolerance tolerance) {
            type = term.type();
            evaluator = Evaluator.of(term, tolerance);
            codes = type.names().stream().mapToDouble(NamedValue::code).toArray();
        }

        Type type() {
            return type;
        }

        double at(double time, double[] seen) {
            return evaluator.at(time, seen);
        }

        String name(double code) {
            for (int i = 0; i < codes.length; i++) {
                if (codes[i] == code) {
                    return type.names().get(i);
                }
            }
            return NamedValue.name(code);
        }
    }

    Sensors(Wiring wiring) {
        wiring.plant().terms().forEach((name, term) -> {
            if (!wiring.plantParameters().contains(name)) {
                byName.put(name, new Sensor(term, wiring.tolerance()));
            }
        });
    }

    Map<String, Sensor> all() {
        return byName;
    }

    Sensor find(String name, Type.Kind kind) {
        Sensor sensor = byName.get(name);
        if (sensor == null) {
            throw new Misconduct("read \"" + name + "\", which is no signal of the plant."
                    + Spelling.hint(String.valueOf(name), byName.keySet()));
        }
        if (sensor.type.kind() != kind) {
            throw new Misconduct(
                    "read " + name + " as " + new Type(kind, List.of(), true) + ", but it is " + sensor.type + ".");
        }
        sensor.read = true;
        return sensor;
    }

    /** Whether a run that is over has asked for this signal by name. */
    boolean wasRead(String name) {
        Sensor sensor = byName.get(name);
        return sensor != null && sensor.read;
    }
}
