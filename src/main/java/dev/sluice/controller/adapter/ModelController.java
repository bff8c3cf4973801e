package dev.sluice.controller.adapter;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A {@code .model} as a controller. Its inputs and outputs are wired to the plant by name. */
final class ModelController implements ControllerSource {
    private static final Observer NOBODY = new Observer() {};

    private final String name;
    private final Model model;
    private final Place place;

    /** Carries a value into a slot. */
    private record Wire(Evaluator from, int to) {}

    /** Carries an output to the plant's input of that name. */
    private record Output(String name, Type type, Sensors.Sensor from) {}

    ModelController(String name, Model model, Place place) {
        this.name = name;
        this.model = model;
        this.place = place;
    }

    @Override
    public WiredController wire(Wiring wiring) {
        return new Wired(wiring);
    }

    @Override
    public Map<String, Type> outputTypes(Map<String, Syntax> parameters, Span period) {
        try {
            Automaton alone = model.automaton(new Surroundings(parameters, Map.of(), period.seconds()));
            return alone.outputs().stream()
                    .collect(Collectors.toMap(
                            output -> output,
                            output -> alone.scope().find(output).orElseThrow().type()));
        } catch (InputException needsThePlant) {
            // If the fault is the model's own, wiring it reports that.
            return Map.of();
        }
    }

    @Override
    public boolean isNondeterministic() {
        return !model.freedoms().isEmpty();
    }

    private static boolean fits(Type from, Type to) {
        return to.isName()
                ? from.isName() && (!to.closed() || to.names().containsAll(from.names()))
                : from.kind() == to.kind() || (from.kind() == Type.Kind.TRUTH && to.kind() == Type.Kind.NUMBER);
    }

    private final class Wired implements WiredController {
        private final Wiring wiring;
        private final Automaton automaton;
        private final Actuators actuators;
        private final List<Automaton.Input> ownInputs = new ArrayList<>();
        private final Wire[] inputs;
        private final Output[] outputs;
        private final Wire[] state;
        private Scope scope;

        Wired(Wiring wiring) {
            this.wiring = wiring;
            scope = wiring.plant();
            Map<String, Type> neighbours = new HashMap<>();
            scope.terms().forEach((each, term) -> neighbours.put(each, term.type()));
            automaton = model.automaton(new Surroundings(
                    wiring.parameters(), neighbours, wiring.period().seconds()));
            actuators = new Actuators(wiring, place);
            inputs = automaton.inputs().stream().map(this::connect).toArray(Wire[]::new);
            outputs = automaton.outputs().stream().map(this::output).toArray(Output[]::new);
            checkEveryInputIsDriven();
            state = record();
        }

        private Wire connect(Automaton.Input input) {
            Signal signal = automaton.scope().signals().get(input.slot());
            if (wiring.plant().find(signal.name()).isEmpty()) {
                if (Double.isNaN(input.byDefault()) && !wiring.given().contains(signal.name())) {
                    throw new InputException(
                            input.place(),
                            "The plant has no signal \"" + signal.name()
                                    + "\", and this input has no default and no value from the scenario."
                                    + Spelling.hint(
                                            signal.name(),
                                            wiring.plant().terms().keySet()));
                }
                ownInputs.add(new Automaton.Input(scope.width(), input.byDefault(), input.place()));
                scope = scope.with(List.of(signal));
            }
            Term source = scope.find(signal.name()).orElseThrow();
            if (!fits(source.type(), signal.type())) {
                throw new InputException(
                        input.place(),
                        "This input is " + signal.type() + ", but the plant's " + signal.name() + " is " + source.type()
                                + ".");
            }
            return new Wire(Evaluator.of(source, wiring.tolerance()), input.slot());
        }

        private Output output(String output) {
            Term term = automaton.scope().find(output).orElseThrow();
            if (wiring.given().contains(output)) {
                throw new InputException(
                        place, name + " drives " + output + ", which the scenario sets too. Only one of them may.");
            }
            if (!actuators.names().contains(output)) {
                throw new InputException(
                        place,
                        name + " has the output \"" + output + "\", which is no input of the plant."
                                + Spelling.hint(output, actuators.names())
                                + " A signal that drives nothing is declared with let.");
            }
            Type wanted = wiring.plant().find(output).orElseThrow().type();
            if (!fits(term.type(), wanted)) {
                throw new InputException(
                        place,
                        "The output " + output + " of " + name + " is " + term.type() + ", but the plant takes "
                                + wanted + ".");
            }
            return new Output(output, term.type(), new Sensors.Sensor(term, wiring.tolerance()));
        }

        private void checkEveryInputIsDriven() {
            if (automaton.outputs().isEmpty()) {
                throw new InputException(
                        place,
                        name + " drives no input of the plant. Give it an output, as in \"output "
                                + actuators.names().iterator().next() + " = ...\".");
            }
            for (Automaton.Input input : wiring.inputs()) {
                String each = wiring.plant().signals().get(input.slot()).name();
                if (Double.isNaN(input.byDefault())
                        && !wiring.given().contains(each)
                        && !automaton.outputs().contains(each)) {
                    throw new InputException(
                            input.place(),
                            "The input " + each + " has no default, and neither the scenario nor " + name
                                    + " sets it.");
                }
            }
        }

        /** Gives a slot of the run to each name whose value the run does not show already. They hold between samples. */
        private Wire[] record() {
            List<Wire> wires = new ArrayList<>();
            automaton.scope().terms().forEach((each, term) -> {
                if (automaton.outputs().contains(each)) {
                    scope = Wiring.expose(scope, each, wiring.plant().find(each).orElseThrow());
                } else if (term.bare() instanceof Term.Constant) {
                    scope = Wiring.expose(scope, each, term);
                } else if (!model.inputs().contains(each)) {
                    int slot = scope.width();
                    wires.add(new Wire(Evaluator.of(term, wiring.tolerance()), slot));
                    scope = Wiring.expose(
                            scope.with(List.of(new Signal("controller." + each, term.type()))),
                            each,
                            new Term.Slot(slot, term.type()));
                    for (String output : automaton.outputs()) {
                        if (automaton.scope().find(output).orElseThrow().bare().equals(term.bare())) {
                            scope = scope.echoing(
                                    new Term.Slot(slot, term.type()),
                                    wiring.plant().find(output).orElseThrow());
                        }
                    }
                }
            });
            return wires.toArray(Wire[]::new);
        }

        @Override
        public Scope scope() {
            return scope;
        }

        @Override
        public Set<String> parameters() {
            return new LinkedHashSet<>(model.parameters());
        }

        @Override
        public List<Automaton.Input> inputs() {
            return ownInputs;
        }

        @Override
        public boolean mayRead(String signal) {
            return model.inputs().contains(signal);
        }

        @Override
        public RunningController start() {
            return new Running(this, Execution.asController(automaton, wiring.tolerance()));
        }
    }

    private final class Running implements RunningController {
        private final Wired wired;
        private final Execution execution;
        private final double[] held;
        private boolean first = true;

        Running(Wired wired, Execution execution) {
            this.wired = wired;
            this.execution = execution;
            this.held = new double[wired.outputs.length];
        }

        @Override
        public void sample(double time, double[] seen, double[] answer) {
            try {
                if (!first) {
                    execution.advance(time, NOBODY);
                }
                for (Wire input : wired.inputs) {
                    execution.hold(input.to, input.from.at(time, seen));
                }
                execution.settle();
                double[] values = execution.values();
                for (int i = 0; i < held.length; i++) {
                    Output output = wired.outputs[i];
                    double value = output.from.at(time, values);
                    if (!first && Double.compare(value, held[i]) == 0) {
                        continue;
                    }
                    held[i] = value;
                    if (output.type.isName() && !Double.isNaN(value)) {
                        wired.actuators.named(output.name, output.from.name(value), answer, first);
                    } else {
                        wired.actuators.number(output.name, value, answer, first);
                    }
                }
                for (Wire signal : wired.state) {
                    answer[signal.to] = signal.from.at(time, values);
                }
                first = false;
            } catch (Misconduct e) {
                throw e.at(time, name, "");
            } catch (RunException e) {
                throw new Misconduct("could not go on. " + e.getMessage()).at(time, name, "");
            }
        }

        @Override
        public Optional<Execution> execution() {
            return Optional.of(execution);
        }

        @Override
        public boolean stopped() {
            return execution.stopped();
        }
    }
}
