package dev.sluice.model;

import dev.sluice.fmi.Fmu;
import dev.sluice.fmi.FmuInstance;
import dev.sluice.fmi.Variable;
import dev.sluice.text.Numbers;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Sample;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of an FMU. The standard forbids a read between a write and a step, so an input shows in outputs a step later. */
final class FmuPlant implements Plant {
    /** The share of a step within which two instants are one. */
    private static final double SAME = 1e-6;

    private final Fmu fmu;
    private final List<Variable> signals;
    private final Map<Integer, Double> settings;
    private final Span step;
    private final int[] read;
    private final double[] values;
    private final double[] sent;
    private final Sample sample;
    private @Nullable FmuInstance instance;
    private double time;
    private long steps;
    private boolean stopped;

    FmuPlant(Fmu fmu, List<Variable> signals, Map<Integer, Double> settings, Span step) {
        this.fmu = fmu;
        this.signals = signals;
        this.settings = settings;
        this.step = step;
        read = signals.stream()
                .filter(each -> each.role() != Variable.Role.INPUT)
                .mapToInt(Variable::index)
                .toArray();
        values = signals.stream().mapToDouble(each -> each.toRun(each.start())).toArray();
        sent = values.clone();
        sample = new Sample(values.length);
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public void hold(int slot, double value) {
        values[slot] = value;
    }

    @Override
    public void settle() {
        if (instance == null) {
            try {
                FmuInstance made = fmu.instantiate();
                instance = made;
                settings.forEach(made::set);
                send(made);
                made.initialise(0);
                fetch(made);
            } catch (FmuInstance.Failure e) {
                throw error(e.getMessage());
            }
        }
    }

    @Override
    public void advance(double until, Observer observer) {
        FmuInstance running = Objects.requireNonNull(instance);
        double near = SAME * step.seconds();
        try {
            while (!stopped && until - time > near) {
                show(observer);
                double grid = step.times(steps + 1);
                double next = grid < until - near ? grid : until;
                boolean whole = Math.abs(next - time - step.seconds()) <= 2 * near;
                if (!whole && !fmu.description().variableStep()) {
                    throw error("can take only steps of one size, here " + step + ", but something happens at "
                            + Numbers.seconds(next) + ". Put each change, and the end of the run, on a whole step.");
                }
                send(running);
                double ended = running.step(time, fmu.description().variableStep() ? next - time : step.seconds());
                stopped = !Double.isNaN(ended);
                time = stopped && ended < next - near ? ended : next;
                steps += grid <= next + near ? 1 : 0;
                fetch(running);
            }
        } catch (FmuInstance.Failure e) {
            throw error(e.getMessage());
        }
        time = stopped ? time : until;
    }

    private void send(FmuInstance to) {
        for (int slot = 0; slot < values.length; slot++) {
            Variable each = signals.get(slot);
            if (each.role() == Variable.Role.INPUT && values[slot] != sent[slot]) {
                to.set(each.index(), each.toFmu(values[slot]));
                sent[slot] = values[slot];
            }
        }
    }

    private void fetch(FmuInstance from) {
        double[] got = from.get(read);
        int next = 0;
        for (int slot = 0; slot < values.length; slot++) {
            Variable each = signals.get(slot);
            if (each.role() != Variable.Role.INPUT) {
                values[slot] = each.toRun(got[next++]);
                if (each.role() == Variable.Role.OUTPUT && !Double.isFinite(values[slot])) {
                    throw error("gave its output " + each.name() + " the value " + values[slot] + ".");
                }
            }
        }
    }

    private void show(Observer observer) {
        System.arraycopy(values, 0, sample.values(), 0, values.length);
        observer.sample(sample.at(time, 0));
    }

    private RunException error(@Nullable String what) {
        return new RunException(
                RunException.Culprit.MODEL,
                time,
                "At " + Numbers.seconds(time) + " the plant \"" + fmu.name() + "\" " + what);
    }

    @Override
    public boolean stopped() {
        return stopped;
    }

    @Override
    public void finish(Observer observer, boolean complete) {
        if (complete) {
            try {
                Objects.requireNonNull(instance).finish();
            } catch (FmuInstance.Failure e) {
                throw error(e.getMessage());
            }
            show(observer);
        }
    }

    @Override
    public void close() {
        if (instance != null) {
            instance.close();
        }
    }
}
