package dev.sluice.simulation;

import dev.sluice.controller.adapter.RunningController;
import dev.sluice.model.Automaton;
import dev.sluice.model.Plant;
import dev.sluice.text.Span;
import dev.sluice.trajectory.RunException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run under zero-order hold. At each sample the scenario's inputs change first, then the controller reads the plant,
 * its outputs apply at once, and the recorded sample shows them.
 */
final class SampledRun {
    private final Experiment experiment;
    private final Schedule schedule;
    private final Recorder recorder;
    private final Plant plant;
    private final RunningController controller;
    private final int[] plantInputs;
    private final int firstStateSlot;
    private final double[] seen;
    private final double[] answer;
    private final @Nullable ActiveFaults faults;
    private int nextStep;

    SampledRun(
            Experiment experiment,
            Schedule schedule,
            List<Automaton.Input> plantInputs,
            int slotsBeforeState,
            Recorder recorder,
            RunningController controller,
            @Nullable ActiveFaults faults) {
        this.faults = faults;
        this.experiment = experiment;
        this.schedule = schedule;
        this.recorder = recorder;
        this.plant = recorder.plant();
        this.controller = controller;
        this.plantInputs = plantInputs.stream().mapToInt(Automaton.Input::slot).toArray();
        firstStateSlot = recorder.plantWidth() + slotsBeforeState;
        seen = new double[recorder.width()];
        answer = new double[recorder.width()];
        Arrays.fill(answer, Double.NaN);
    }

    void run() {
        try {
            controller.supervise(this::loop);
        } catch (RunException e) {
            recorder.end(false);
            throw e;
        }
        recorder.end(true);
    }

    private void loop() {
        Span period = experiment.period();
        double duration = experiment.duration().seconds();
        applySteps(0);
        plant.settle();
        for (long n = 0; !controller.stopped(); n++) {
            double time = faults == null ? period.times(n) : faults.clock().time(n);
            moveTo(Math.min(time, duration));
            if (time > duration) {
                break;
            }
            if (plant.stopped()) {
                // A stop on the grid is the last sample. It is too late for the controller to act.
                if (experiment.tolerance().equal(plant.time(), time) && time - plant.time() < period.seconds() / 2) {
                    recorder.sample(plant.time());
                }
                break;
            }
            boolean missed = faults != null && faults.clock().isMissed(n);
            if (faults != null) {
                faults.sense(n, time, missed);
            }
            if (!missed) {
                recorder.read(seen);
                controller.sample(time, seen, answer);
                actuate(time);
            }
            recorder.sample(time);
            if (plant.stopped()) {
                break;
            }
        }
        controller.finish(plant.time());
    }

    private void moveTo(double time) {
        while (!plant.stopped() && nextEvent() <= time) {
            double change = nextEvent();
            recorder.advance(change);
            if (!plant.stopped() && schedule.time(nextStep) <= change) {
                applySteps(change);
                plant.settle();
            }
            if (!plant.stopped() && faults != null) {
                faults.happen(change);
            }
        }
        if (!plant.stopped()) {
            recorder.advance(time);
        }
    }

    private double nextEvent() {
        return faults == null ? schedule.time(nextStep) : Math.min(schedule.time(nextStep), faults.nextEvent());
    }

    private boolean isDirect(int slot) {
        return faults == null || !faults.diverts(slot);
    }

    private void applySteps(double time) {
        while (schedule.time(nextStep) <= time) {
            Schedule.Step step = schedule.step(nextStep++);
            recorder.hold(step.slot(), step.value());
        }
    }

    private void actuate(double time) {
        for (int slot = firstStateSlot; slot < answer.length; slot++) {
            if (isDirect(slot)) {
                recorder.hold(slot, answer[slot]);
            }
        }
        boolean changed = faults != null && faults.command(time, answer);
        for (int slot : plantInputs) {
            if (isDirect(slot) && !Double.isNaN(answer[slot]) && answer[slot] != plant.values()[slot]) {
                recorder.hold(slot, answer[slot]);
                changed = true;
            }
        }
        if (changed) {
            plant.settle();
        }
    }
}
