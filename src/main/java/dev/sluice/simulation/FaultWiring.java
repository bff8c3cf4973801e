package dev.sluice.simulation;

import dev.sluice.controller.adapter.Constants;
import dev.sluice.controller.adapter.WiredController;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Faults, checked against a plant. The run's slots are the plant's, one for each faulty sensor's reading, the
 * controller's, and one for each faulty actuator's command.
 */
final class FaultWiring {
    private final Experiment experiment;
    private final Automaton plant;
    private final List<Fault> faults;
    private final long seed;
    private final Map<String, Automaton.Input> drivable = new LinkedHashMap<>();
    private final Map<String, Channel> sensors = new LinkedHashMap<>();
    private final Map<String, Channel> actuators = new LinkedHashMap<>();

    /**
     * The faults of one signal, in the order in which they apply.
     *
     * @param term the true signal
     * @param slot shows the controller's side of it
     */
    record Channel(List<Fault> faults, Term term, int slot, double byDefault) {
        /** By fault: the value that it names, or NaN. */
        double[] stuckValues() {
            return faults.stream()
                    .mapToDouble(f -> f.value() == null ? Double.NaN : Constants.value(f.value(), term.type()))
                    .toArray();
        }
    }

    FaultWiring(Experiment experiment, Automaton plant, Set<String> given, List<Fault> faults, long seed) {
        this.experiment = experiment;
        this.plant = plant;
        this.faults = faults;
        this.seed = seed;
        plant.inputs()
                .forEach(input ->
                        drivable.put(plant.scope().signals().get(input.slot()).name(), input));
        drivable.keySet().removeAll(given);
        faults.forEach(fault -> check(fault, given));
        bySignal(Fault.Site.SENSOR)
                .forEach((name, list) ->
                        sensors.put(name, channel(list, plant.scope().width() + sensors.size())));
    }

    /** The plant's names as the controller knows them: a faulty sensor's stands for its reading. */
    Scope sensed() {
        List<Signal> readings = new ArrayList<>();
        sensors.forEach(
                (name, channel) -> readings.add(new Signal(name, channel.term().type())));
        return plant.scope().with(readings);
    }

    /** Completes the wiring, and returns the names for requirements: the plant's own are the true ones again. */
    Scope connect(WiredController controller) {
        Scope wired = controller.scope();
        if (faults.isEmpty()) {
            return wired;
        }
        List<Signal> signals = new ArrayList<>(wired.signals());
        Map<String, Term> terms = new LinkedHashMap<>(wired.terms());
        sensors.forEach((name, channel) -> {
            if (!controller.mayRead(name)) {
                throw new InputException(
                        channel.faults().get(0).place(),
                        "The controller does not read " + name + ", so this fault would change nothing. Put it on a"
                                + " signal that the controller has as an input.");
            }
            signals.set(
                    channel.slot(), new Signal("sensed." + name, channel.term().type()));
            terms.put(name, channel.term());
        });
        bySignal(Fault.Site.ACTUATOR).forEach((name, list) -> {
            Channel channel = channel(list, signals.size());
            actuators.put(name, channel);
            signals.add(new Signal("commanded." + name, channel.term().type()));
            terms.put(
                    "controller." + name,
                    new Term.Slot(channel.slot(), channel.term().type()));
        });
        Scope scope = Scope.of(signals);
        for (Map.Entry<String, Term> each : terms.entrySet()) {
            scope = scope.define(each.getKey(), each.getValue());
            Term original = wired.original(each.getValue());
            if (!original.equals(each.getValue().bare())) {
                scope = scope.echoing(each.getValue(), commanded(original));
            }
        }
        return scope;
    }

    /** A warning for each faulty sensor that the controller has not read. */
    List<String> unread(WiredController controller) {
        return sensors.entrySet().stream()
                .filter(each -> !controller.mayHaveRead(each.getKey()))
                .map(each -> {
                    Place place = each.getValue().faults().get(0).place();
                    return place.file() + ":" + place.line() + ": The controller never read " + each.getKey()
                            + " in this run, so the fault on it changed nothing. Put it on a signal that the controller reads.";
                })
                .toList();
    }

    /** What the controller asked of an input, which a faulty actuator does not pass on as it is. */
    private Term commanded(Term input) {
        return actuators.entrySet().stream()
                .filter(each ->
                        plant.scope().find(each.getKey()).orElseThrow().bare().equals(input))
                .<Term>map(each -> new Term.Slot(
                        each.getValue().slot(), each.getValue().term().type()))
                .findFirst()
                .orElse(input);
    }

    /** The slots that the controller does not fill, before its own. */
    int readings() {
        return sensors.size();
    }

    /** The faults' state for one run. */
    ActiveFaults start(Recorder recorder) {
        SampleClock clock = new SampleClock(experiment.period(), faults, seed);
        long lastSample =
                (long) (experiment.duration().seconds() / experiment.period().seconds()) + 1;
        List<FaultyActuator> driven = new ArrayList<>();
        drivable.forEach((name, input) -> {
            Channel channel = actuators.get(name);
            if (channel != null) {
                driven.add(new FaultyActuator(channel, input.slot(), clock));
            }
        });
        return new ActiveFaults(
                recorder,
                clock,
                sensors.values().stream()
                        .map(each -> new FaultySensor(
                                each, Evaluator.of(each.term(), experiment.tolerance()), clock, seed, lastSample))
                        .toArray(FaultySensor[]::new),
                driven.toArray(FaultyActuator[]::new));
    }

    boolean isEmpty() {
        return faults.isEmpty();
    }

    private Map<String, List<Fault>> bySignal(Fault.Site site) {
        Map<String, List<Fault>> found = new LinkedHashMap<>();
        faults.stream()
                .filter(fault -> fault.kind().site() == site)
                .sorted(Comparator.comparing(Fault::kind))
                .forEach(fault -> found.computeIfAbsent(fault.signal(), name -> new ArrayList<>())
                        .add(fault));
        return found;
    }

    private Channel channel(List<Fault> list, int slot) {
        Term term = plant.scope().find(list.get(0).signal()).orElseThrow();
        for (Fault fault : list) {
            boolean mirrors = fault.kind() == Fault.Kind.INVERSION && fault.size() != 0;
            if ((fault.kind().needsANumber() || mirrors) && term.type().kind() != Type.Kind.NUMBER) {
                throw new InputException(
                        fault.place(),
                        "This fault needs a number, but " + fault.signal() + " is " + term.type()
                                + ". Such a signal can be delayed or stuck.");
            }
            if (fault.value() != null) {
                Constants.value(fault.value(), term.type());
            }
        }
        Automaton.Input input = drivable.get(list.get(0).signal());
        return new Channel(list, term, slot, input == null ? Double.NaN : input.byDefault());
    }

    private void check(Fault fault, Set<String> given) {
        String name = fault.signal();
        List<String> readable = new ArrayList<>(plant.scope().terms().keySet());
        readable.removeAll(experiment.plant().parameters());
        String problem = null;
        if (fault.kind().site() == Fault.Site.SENSOR && !readable.contains(name)) {
            problem = "The plant has no signal \"" + name + "\"." + Spelling.hint(name, readable);
        } else if (fault.kind().site() == Fault.Site.ACTUATOR && !drivable.containsKey(name)) {
            problem = given.contains(name)
                    ? "The scenario sets " + name + ", and the controller does not" + Fault.NOT_DRIVEN
                    : "The plant has no input \"" + name + "\"." + Spelling.hint(name, drivable.keySet());
        } else if (fault.kind() == Fault.Kind.JITTER
                && fault.size() > experiment.period().seconds()) {
            problem = "Jitter can be at most the period, " + experiment.period()
                    + ", or samples would change places. For longer gaps write: samples are missed";
        }
        if (problem == null && fault.from() > experiment.duration().seconds()) {
            problem = "This fault begins after the run has ended, at " + experiment.duration()
                    + ". Begin it earlier, or lengthen the run.";
        }
        if (problem != null) {
            throw new InputException(fault.place(), problem);
        }
    }
}
