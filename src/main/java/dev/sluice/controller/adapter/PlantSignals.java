package dev.sluice.controller.adapter;

import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;
import dev.sluice.trajectory.Type;
import org.jspecify.annotations.Nullable;

/** What a Java controller is handed at each sample. It remembers a misuse, so that catching the exception hides nothing. */
final class PlantSignals implements Signals {
    private final Sensors sensors;
    private final Actuators actuators;
    private final double period;
    private double time;
    private double[] seen = {};
    private double[] answer = {};
    private boolean first;
    private @Nullable Misconduct misuse;

    PlantSignals(Sensors sensors, Actuators actuators, double period) {
        this.sensors = sensors;
        this.actuators = actuators;
        this.period = period;
    }

    void show(Controller controller, double time, double[] seen, double[] answer, boolean first) {
        this.time = time;
        this.seen = seen;
        this.answer = answer;
        this.first = first;
        controller.sample(this);
        if (misuse != null) {
            throw misuse;
        }
        if (first) {
            actuators.checkFirst(answer);
        }
    }

    /** Whether a signal that was read before has a value now. Asking is no misuse. */
    boolean has(String signal, Type.Kind kind) {
        return !Double.isNaN(sensor(signal, kind).at(time, seen));
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double period() {
        return period;
    }

    @Override
    public double number(String signal) {
        return sensor(signal, Type.Kind.NUMBER).at(time, seen);
    }

    @Override
    public boolean truth(String signal) {
        return present(signal, sensor(signal, Type.Kind.TRUTH)) != 0;
    }

    @Override
    public String named(String signal) {
        Sensors.Sensor sensor = sensor(signal, Type.Kind.NAME);
        return sensor.name(present(signal, sensor));
    }

    @Override
    public void set(String input, double value) {
        try {
            actuators.number(input, value, answer, first);
        } catch (Misconduct e) {
            throw noted(e);
        }
    }

    @Override
    public void set(String input, boolean value) {
        try {
            actuators.truth(input, value, answer, first);
        } catch (Misconduct e) {
            throw noted(e);
        }
    }

    @Override
    public void set(String input, String value) {
        try {
            actuators.named(input, value, answer, first);
        } catch (Misconduct e) {
            throw noted(e);
        }
    }

    private Sensors.Sensor sensor(String signal, Type.Kind kind) {
        try {
            return sensors.find(signal, kind);
        } catch (Misconduct e) {
            throw noted(e);
        }
    }

    private double present(String signal, Sensors.Sensor sensor) {
        double value = sensor.at(time, seen);
        if (Double.isNaN(value)) {
            throw noted(new Misconduct("read " + signal + ", which has no value yet."));
        }
        return value;
    }

    private Misconduct noted(Misconduct misconduct) {
        misuse = misconduct;
        return misconduct;
    }
}
