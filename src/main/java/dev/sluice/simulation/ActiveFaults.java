package dev.sluice.simulation;

/** The faults of one run, as the sampled loop meets them. */
final class ActiveFaults {
    private final Recorder recorder;
    private final SampleClock clock;
    private final FaultySensor[] sensors;
    private final FaultyActuator[] actuators;
    private final boolean[] diverted;

    ActiveFaults(Recorder recorder, SampleClock clock, FaultySensor[] sensors, FaultyActuator[] actuators) {
        this.recorder = recorder;
        this.clock = clock;
        this.sensors = sensors;
        this.actuators = actuators;
        diverted = new boolean[recorder.width()];
        for (FaultyActuator actuator : actuators) {
            diverted[actuator.input()] = true;
            diverted[actuator.slot()] = true;
        }
    }

    SampleClock clock() {
        return clock;
    }

    /** Whether this slot is filled here, and not straight from the controller's answer. */
    boolean diverts(int slot) {
        return diverted[slot];
    }

    /** The next time at which {@link #happen} has something to do. */
    double nextEvent() {
        double next = Double.POSITIVE_INFINITY;
        for (FaultySensor sensor : sensors) {
            next = Math.min(next, sensor.nextLook());
        }
        for (FaultyActuator actuator : actuators) {
            next = Math.min(next, actuator.nextChange());
        }
        return next;
    }

    /** Delivers the commands that are due, and takes the readings that will be needed later. */
    void happen(double time) {
        if (deliver(time)) {
            recorder.plant().settle();
        }
        for (FaultySensor sensor : sensors) {
            sensor.look(time, recorder.plant().values());
        }
    }

    /** Takes the readings of a sample, and shows them unless it is missed. */
    void sense(long n, double time, boolean missed) {
        for (FaultySensor sensor : sensors) {
            double reading = sensor.read(n, time, recorder.plant().values());
            if (!missed) {
                recorder.hold(sensor.slot(), reading);
            }
        }
    }

    /** Takes the controller's answer, and says whether an input of the plant has changed. */
    boolean command(double time, double[] answer) {
        for (FaultyActuator actuator : actuators) {
            double value = answer[actuator.input()];
            actuator.command(time, value, recorder.plant().values()[actuator.input()]);
            recorder.hold(actuator.slot(), value);
        }
        return deliver(time);
    }

    private boolean deliver(double time) {
        boolean changed = false;
        for (FaultyActuator actuator : actuators) {
            double present = recorder.plant().values()[actuator.input()];
            double value = actuator.output(time, present);
            if (!Double.isNaN(value) && value != present) {
                recorder.hold(actuator.input(), value);
                changed = true;
            }
        }
        return changed;
    }
}
