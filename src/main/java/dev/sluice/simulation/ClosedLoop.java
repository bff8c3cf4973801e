package dev.sluice.simulation;

import dev.sluice.controller.adapter.ControllerSource;
import dev.sluice.controller.adapter.RunningController;
import dev.sluice.controller.adapter.WiredController;
import dev.sluice.controller.adapter.Wiring;
import dev.sluice.expression.Scope;
import dev.sluice.model.Automaton;
import dev.sluice.model.Choices;
import dev.sluice.model.Execution;
import dev.sluice.model.FmuModel;
import dev.sluice.model.Plant;
import dev.sluice.model.Surroundings;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** An experiment whose wiring has been checked. It can be run any number of times, on any threads. */
@API(status = API.Status.INTERNAL)
public final class ClosedLoop {
    private static final double MOST_SAMPLES = 1e10;

    private final Experiment experiment;
    private final Automaton plant;
    private final WiredController controller;
    private final Scope scope;
    private final Schedule schedule;
    private final FaultWiring faulty;

    private ClosedLoop(Experiment experiment, List<Fault> faults, long seed) {
        this.experiment = experiment;
        plant = plant(experiment);
        Set<String> given = experiment.inputs().stream().map(Input::name).collect(Collectors.toSet());
        ControllerSource source = experiment.controller();
        if (source == null && !faults.isEmpty()) {
            throw new InputException(
                    faults.get(0).place(),
                    "A fault sits between the plant and the controller, and this scenario has no controller. Did you mean to"
                            + " add one, as in: Given the controller \"pid.model\" sampled every 100 ms");
        }
        faulty = new FaultWiring(experiment, plant, given, faults, seed);
        controller = source == null
                ? new NoController(plant.scope())
                : source.wire(new Wiring(
                        faulty.sensed(),
                        Set.copyOf(experiment.plant().parameters()),
                        plant.inputs(),
                        given,
                        experiment.parameters(),
                        experiment.period(),
                        experiment.tolerance(),
                        experiment.answerTimeout()));
        scope = faulty.connect(controller);
        schedule = new Schedule(
                experiment.inputs(),
                Stream.concat(plant.inputs().stream(), controller.inputs().stream())
                        .toList(),
                scope);
        checkParameters();
        if (source == null) {
            checkEveryInputHasAValue(given);
        }
        Span finest = experiment.plant() instanceof FmuModel fmu ? fmu.step(experiment.period()) : experiment.period();
        if (experiment.duration().seconds() / finest.seconds() > MOST_SAMPLES) {
            throw new InputException(
                    Place.of(plant.name()),
                    "A run of " + experiment.duration() + " sampled every " + finest
                            + " is past the limit of ten billion samples. Shorten the run, or lengthen the period.");
        }
    }

    /**
     * Checks the wiring before anything runs.
     *
     * @throws InputException if a name, a type or a value does not fit
     * @throws RunException if a Java controller fails while it is asked for its parameters
     */
    public static ClosedLoop prepare(Experiment experiment) {
        return prepare(experiment, List.of(), 0);
    }

    /** The same with faults, of which a sensor may have at most one delay. The seed decides the random ones. */
    public static ClosedLoop prepare(Experiment experiment, List<Fault> faults, long seed) {
        return new ClosedLoop(experiment, List.copyOf(faults), seed);
    }

    /**
     * The names that requirements may use: the plant's, and the controller's under {@code controller.}, or bare where the
     * plant has no such name.
     */
    public Scope scope() {
        return scope;
    }

    /**
     * Runs it. The observer's {@code end} is called once, also before a {@link RunException} is thrown. The observer may be
     * called on another thread, but never on two at once, nor after this returns.
     */
    public void run(Observer observer) {
        run(observer, open -> Choices.DEFAULT, ofPlant -> {}, ofController -> {});
    }

    /**
     * The same, after handing over the run of the plant, and that of the controller if it is a model.
     *
     * @param choices settle what the plant leaves open
     * @return the time at which it ended, which is early if the plant or the controller stopped it
     */
    public double run(
            Observer observer,
            Function<Automaton, Choices> choices,
            Consumer<Execution> ofPlant,
            Consumer<Execution> ofController) {
        try (Plant running = experiment.plant() instanceof FmuModel fmu
                        ? fmu.start(experiment.parameters(), experiment.period())
                        : new Execution(plant, experiment.tolerance(), choices.apply(plant));
                RunningController started = controller.start()) {
            if (running instanceof Execution execution) {
                execution.plan(
                        experiment.duration().seconds(), experiment.period().seconds());
                ofPlant.accept(execution);
            }
            started.execution().ifPresent(ofController);
            Recorder recorder = new Recorder(running, plant.scope().width(), scope.width(), observer);
            controller.inputs().forEach(input -> recorder.hold(input.slot(), input.byDefault()));
            new SampledRun(
                            experiment,
                            schedule,
                            plant.inputs(),
                            faulty.readings() + controller.inputs().size(),
                            recorder,
                            started,
                            faulty.isEmpty() ? null : faulty.start(recorder))
                    .run();
            return running.time();
        }
    }

    /** What deserves a look after a complete run. */
    public List<String> warnings() {
        return faulty.unread(controller);
    }

    /** An input that declares no type is a number, unless the controller's output of that name says otherwise. */
    private static Automaton plant(Experiment experiment) {
        ControllerSource source = experiment.controller();
        Map<String, Type> offered =
                source == null ? Map.of() : source.outputTypes(experiment.parameters(), experiment.period());
        return experiment.plant().automaton(new Surroundings(experiment.parameters(), offered, Double.NaN));
    }

    private void checkParameters() {
        Set<String> known = new LinkedHashSet<>(experiment.plant().parameters());
        known.addAll(controller.parameters());
        known.addAll(new TreeSet<>(experiment.otherParameters()));
        experiment.parameters().forEach((name, value) -> {
            if (!known.contains(name)) {
                String hint = experiment.plant().inputs().contains(name)
                        ? " It is an input: write \"the input " + name + " is ...\"."
                        : Spelling.hint(name, known);
                throw new InputException(
                        value.place(), "No model or controller here has a parameter \"" + name + "\"." + hint);
            }
        });
    }

    private void checkEveryInputHasAValue(Set<String> given) {
        for (Automaton.Input input : plant.inputs()) {
            String name = scope.signals().get(input.slot()).name();
            if (Double.isNaN(input.byDefault()) && !given.contains(name)) {
                throw new InputException(
                        input.place(),
                        "Nothing sets the input " + name
                                + ". Give it a default here, a value for the run, or a controller.");
            }
        }
    }

    /** An open loop. */
    private record NoController(Scope scope) implements WiredController {
        @Override
        public RunningController start() {
            return (time, seen, answer) -> {};
        }
    }
}
