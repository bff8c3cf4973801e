package dev.sluice.scenario;

import dev.sluice.controller.adapter.ControllerSource;
import dev.sluice.model.Execution;
import dev.sluice.model.FmuModel;
import dev.sluice.monitor.Observation;
import dev.sluice.simulation.ClosedLoop;
import dev.sluice.simulation.Experiment;
import dev.sluice.simulation.Fault;
import dev.sluice.simulation.Input;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Tolerance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A plant, with or without a controller, as the run. */
final class SimulatedRun implements Run {
    static final Setup.Key<NamedFile> PLANT = new Setup.Key<>("a plant", null);
    static final Setup.Key<Control> CONTROLLER = new Setup.Key<>("the controller", PLANT);
    static final Setup.Key<Span> PERIOD = new Setup.Key<>("the sampling period", PLANT);
    static final Setup.Key<Span> STEP = new Setup.Key<>("the step of the plant", PLANT);
    static final Setup.Key<Input> INPUT = new Setup.Key<>("the input", PLANT);
    static final Setup.Key<Duration> TIMEOUT = new Setup.Key<>("the time to answer", PLANT);
    static final Setup.Key<Span> DURATION = new Setup.Key<>("the length of the run", PLANT);

    /** The controller is looked for only when it is used, since a scenario may override its background's. */
    record Control(Supplier<ControllerSource> source, Span period) {}

    private final Setup setup;
    private final ClosedLoop loop;
    private final Observation observation;
    private final List<String> notes = new ArrayList<>();
    private List<String> warnings = List.of();
    private Consumer<Execution> ofPlant = run -> {};
    private Consumer<Execution> ofController = run -> {};

    SimulatedRun(Setup setup, Set<String> otherParameters) {
        Span duration = setup.get(DURATION)
                .orElseThrow(() -> new InputException(
                        setup.place(DURATION),
                        "Nothing says how long to simulate. Before the first Then, add a step such as: When it runs"
                                + " for 60 s"));
        Tolerance tolerance = setup.get(TOLERANCE).orElse(Tolerance.DEFAULT);
        Experiment experiment = Experiment.of(PlantChoices.plant(setup), duration)
                .withParameters(setup.all(Models.PARAMETER))
                .withOtherParameters(otherParameters)
                .withInputs(List.copyOf(setup.all(INPUT).values()))
                .withTolerance(tolerance)
                .withAnswerTimeout(setup.get(TIMEOUT).orElse(Experiment.DEFAULT_ANSWER_TIMEOUT));
        List<Fault> faults = List.copyOf(setup.all(FaultPhrases.FAULT).values());
        experiment = stepped(sampled(experiment, setup), setup);
        this.loop = ClosedLoop.prepare(
                experiment, faults, setup.get(FaultPhrases.SEED).orElse(0L));
        // A missed sample is still judged, but no explanation may say that the controller looked then.
        boolean looksAtEach = faults.stream().noneMatch(fault -> fault.kind() == Fault.Kind.MISSED_SAMPLES);
        if (experiment.plant() instanceof FmuModel fmu) {
            looksAtEach &= fmu.step(experiment.period()).seconds()
                    == experiment.period().seconds();
        }
        this.setup = setup;
        PlantChoices.assumed(setup, experiment.plant()).ifPresent(notes::add);
        ControllerSource controller = experiment.controller();
        if (controller != null && controller.isNondeterministic()) {
            notes.add("The controller has a range or a may, which no search varies. " + PlantChoices.ONE_RUN);
        }
        this.observation = new Observation(
                loop.scope(),
                tolerance,
                !(experiment.plant() instanceof FmuModel),
                setup.get(CONTROLLER).isPresent() && looksAtEach);
    }

    private static Experiment stepped(Experiment experiment, Setup setup) {
        Optional<Span> step = setup.get(STEP);
        if (!(experiment.plant() instanceof FmuModel fmu)) {
            if (step.isPresent()) {
                throw new InputException(
                        setup.place(STEP),
                        "Only an FMU has a step: a model is judged at every instant. Remove this line.");
            }
            return experiment;
        }
        if (step.isEmpty()) {
            return experiment.controller() == null
                    ? experiment
                    : experiment.withPlant(fmu.steppingWithin(experiment.period()));
        }
        return experiment.controller() == null && setup.get(PERIOD).isEmpty()
                ? experiment.withPeriod(step.get())
                : experiment.withPlant(fmu.stepping(step.get(), experiment.period(), setup.place(STEP)));
    }

    private static Experiment sampled(Experiment experiment, Setup setup) {
        Optional<Control> control = setup.get(CONTROLLER);
        if (control.isEmpty()) {
            return setup.get(PERIOD).map(experiment::withPeriod).orElse(experiment);
        }
        if (setup.get(PERIOD).isPresent()) {
            throw new InputException(
                    setup.place(PERIOD),
                    "The controller on line " + setup.place(CONTROLLER).line()
                            + " already sets the sampling period. Remove this step.");
        }
        Supplier<ControllerSource> source = control.get().source();
        return experiment.withController(
                setup.once(source, ControllerSource.class, source),
                control.get().period());
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public void watchModels(Consumer<Execution> plant, Consumer<Execution> controller) {
        ofPlant = plant;
        ofController = controller;
    }

    @Override
    public void play(Observer observer) {
        double end = loop.run(observer, plant -> PlantChoices.of(setup, plant), ofPlant, ofController);
        Span asked = setup.get(DURATION).orElseThrow();
        if (end < asked.seconds() && !Tolerance.DEFAULT.equal(end, asked.seconds())) {
            notes.add("A model stopped the run at " + Numbers.seconds(end) + " of " + asked
                    + ", so nothing later was judged.");
        }
        warnings = loop.warnings();
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
