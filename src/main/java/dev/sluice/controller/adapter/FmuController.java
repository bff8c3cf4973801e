package dev.sluice.controller.adapter;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.fmi.Fmu;
import dev.sluice.fmi.FmuInstance;
import dev.sluice.fmi.Variable;
import dev.sluice.model.Automaton;
import dev.sluice.model.FmuModel;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An FMU as the controller. At each sample it is given its inputs and stepped by a period, and its outputs apply at once. */
final class FmuController implements ControllerSource {
    /** Names whose truth nobody doubts, false first. Closed and open are not among them: think of a valve and a switch. */
    private static final List<List<String>> PAIRS = List.of(
            List.of("off", "on"), List.of("shut", "open"), List.of("no", "yes"), List.of("disabled", "enabled"));

    private final Fmu fmu;
    private final Place place;
    private final boolean isolated;

    FmuController(Fmu fmu, Place place, boolean isolated) {
        this.isolated = isolated;
        this.fmu = fmu;
        this.place = place;
    }

    @Override
    public WiredController wire(Wiring wiring) {
        return new Wired(wiring);
    }

    private List<String> pair(Variable variable, Type plant) {
        return PAIRS.stream()
                .filter(pair -> !variable.type().isName() && Set.copyOf(pair).equals(Set.copyOf(plant.names())))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        place,
                        variable.name() + " is " + variable.type() + " in "
                                + fmu.name() + ", but " + plant
                                + " in the plant, and nothing says which stands for which."
                                + " Give both the same type, such as an enumeration with the same names."));
    }

    private interface Reading {
        double at(double time, double[] seen);
    }

    private final class Wired implements WiredController {
        private final Wiring wiring;
        private final Actuators actuators;
        private final Map<Integer, Double> settings;
        private final Map<String, Term> parameters;
        private final Map<Variable, Reading> readings = new LinkedHashMap<>();
        private final Map<String, List<String>> pairs = new HashMap<>();
        private final List<Automaton.Input> own = new ArrayList<>();
        private final List<Variable> state;
        private final int firstState;
        private Scope scope;

        Wired(Wiring wiring) {
            this.wiring = wiring;
            actuators = new Actuators(wiring, place);
            settings = new FmuModel(fmu).settings(wiring.parameters());
            parameters = new FmuModel(fmu).constants(wiring.parameters());
            scope = wiring.plant();
            Map<String, Sensors.Sensor> sensors = new Sensors(wiring).all();
            fmu.description().with(Variable.Role.INPUT).forEach(input -> readings.put(input, reading(input, sensors)));
            state = fmu.description().variables().stream()
                    .filter(each -> each.role() == Variable.Role.OUTPUT || each.role() == Variable.Role.LOCAL)
                    .toList();
            firstState = scope.width();
            state.forEach(this::add);
            parameters.forEach((name, value) -> scope = Wiring.expose(scope, name, value));
            for (Variable output : fmu.description().with(Variable.Role.OUTPUT)) {
                if (drives(output)) {
                    Type wanted =
                            wiring.plant().find(output.name()).orElseThrow().type();
                    if (wanted.isName() != output.type().isName()) {
                        pairs.put(output.name(), pair(output, wanted));
                    }
                } else if (wiring.given().contains(output.name())) {
                    throw new InputException(
                            place,
                            fmu.name() + " sets " + output.name()
                                    + ", which the scenario sets too. Only one of them may.");
                }
            }
            if (state.stream().noneMatch(this::drives)) {
                throw new InputException(
                        place,
                        "No output of " + fmu.name() + " is named as an input of the plant: "
                                + String.join(", ", actuators.names()) + ".");
            }
        }

        private boolean drives(Variable variable) {
            return variable.role() == Variable.Role.OUTPUT && actuators.names().contains(variable.name());
        }

        private int add(Variable variable) {
            int slot = scope.width();
            scope = scope.with(List.of(new Signal("controller." + variable.name(), variable.type())));
            scope = Wiring.expose(scope, variable.name(), new Term.Slot(slot, variable.type()));
            variable.aliases()
                    .forEach(alias -> scope = Wiring.expose(scope, alias, new Term.Slot(slot, variable.type())));
            return slot;
        }

        private Reading reading(Variable input, Map<String, Sensors.Sensor> sensors) {
            Sensors.Sensor sensor = sensors.get(input.name());
            if (sensor == null) {
                if (!wiring.given().contains(input.name())) {
                    throw new InputException(
                            place,
                            fmu.name() + " has the input " + input.name()
                                    + ", which is no signal of the plant."
                                    + Spelling.hint(input.name(), sensors.keySet())
                                    + " To give it a value, write: the input " + input.name() + " is ...");
                }
                int slot = add(input);
                own.add(new Automaton.Input(slot, input.toRun(input.start()), input.place()));
                return (time, seen) -> seen[slot];
            }
            if (sensor.type().isName() == input.type().isName()) {
                return sensor::at;
            }
            double truth = NamedValue.code(pair(input, sensor.type()).get(1));
            return (time, seen) -> {
                double value = sensor.at(time, seen);
                return Double.isNaN(value) ? value : value == truth ? 1 : 0;
            };
        }

        @Override
        public Scope scope() {
            return scope;
        }

        @Override
        public Set<String> parameters() {
            return parameters.keySet();
        }

        @Override
        public List<Automaton.Input> inputs() {
            return own;
        }

        @Override
        public boolean mayRead(String signal) {
            return readings.keySet().stream().anyMatch(input -> input.name().equals(signal));
        }

        @Override
        public RunningController start() {
            return new Running(this);
        }
    }

    private final class Running implements RunningController {
        private final Wired wired;
        private final Watchdog watchdog;
        private final int[] read;
        private volatile @Nullable FmuInstance instance;
        private long samples;

        Running(Wired wired) {
            this.wired = wired;
            watchdog = new Watchdog(fmu.name(), wired.wiring.answerTimeout());
            read = wired.state.stream().mapToInt(Variable::index).toArray();
        }

        @Override
        public void supervise(Runnable loop) {
            if (isolated) {
                // The child process keeps time itself.
                loop.run();
                return;
            }
            watchdog.supervise(
                    loop,
                    (time, limit, stack) ->
                            new Misconduct("hung: it did not return within " + limit + ".").at(time, fmu.name(), ""));
        }

        @Override
        public void sample(double time, double[] seen, double[] answer) {
            boolean first = instance == null;
            watchdog.enter(time, first);
            try {
                double[] got = step(time, seen);
                for (int i = 0; i < got.length; i++) {
                    Variable each = wired.state.get(i);
                    answer[wired.firstState + i] = each.toRun(got[i]);
                    if (wired.drives(each)) {
                        drive(each, each.toRun(got[i]), answer, first);
                    }
                }
                if (first) {
                    wired.actuators.checkFirst(answer);
                }
            } catch (FmuInstance.Failure e) {
                throw new Misconduct(String.valueOf(e.getMessage())).at(time, fmu.name(), "");
            } catch (Misconduct e) {
                throw e.at(time, fmu.name(), "");
            } finally {
                watchdog.leave();
            }
        }

        /** The FMU's own clock counts the samples that it took, so it has no gap when one is late or missed. */
        private double[] step(double time, double[] seen) {
            FmuInstance running = instance;
            if (running == null) {
                running = (isolated ? fmu.isolated(wired.wiring.answerTimeout()) : fmu.inProcess()).instantiate();
                instance = running;
                wired.settings.forEach(running::set);
            }
            for (Map.Entry<Variable, Reading> each : wired.readings.entrySet()) {
                double value = each.getValue().at(time, seen);
                boolean passesAsItIs = Double.isNaN(value) && each.getKey().storage() == dev.sluice.fmi.Storage.FLOAT64;
                running.set(
                        each.getKey().index(),
                        passesAsItIs ? value : each.getKey().toFmu(value));
            }
            if (samples == 0) {
                running.initialise(0);
            }
            if (!Double.isNaN(running.step(
                    wired.wiring.period().times(samples++),
                    wired.wiring.period().seconds()))) {
                throw new Misconduct("asked to end the simulation, and so left the plant without control.");
            }
            return running.get(read);
        }

        private void drive(Variable output, double value, double[] answer, boolean first) {
            List<String> pair = wired.pairs.get(output.name());
            if (output.type().isName()) {
                wired.actuators.named(output.name(), NamedValue.name(value), answer, first);
            } else if (pair != null && (value == 0 || value == 1)) {
                wired.actuators.named(output.name(), pair.get((int) value), answer, first);
            } else {
                wired.actuators.number(output.name(), value, answer, first);
            }
        }

        @Override
        public void finish(double time) {
            FmuInstance running = instance;
            try {
                if (running != null) {
                    running.finish();
                }
            } catch (FmuInstance.Failure e) {
                throw new Misconduct(String.valueOf(e.getMessage())).at(time, fmu.name(), "");
            }
        }

        @Override
        public void close() {
            FmuInstance running = instance;
            if (running != null) {
                running.close();
            }
        }
    }
}
