package dev.sluice.scenario;

import dev.sluice.controller.adapter.ControllerSource;
import dev.sluice.correspondence.Refinement;
import dev.sluice.correspondence.runs.Runs;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.InputException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The requirements that relate the run to an abstract model or to another run. */
final class CorrespondencePhrases {
    private CorrespondencePhrases() {}

    static List<Phrase> all() {
        return Stream.of(
                        Phrase.then(
                                "the samples refine FILE[ where:]",
                                "the samples refine \"allowed.model\" where:",
                                "Some run of the abstract model meets the doc string's conditions at every sample.",
                                CorrespondencePhrases::samplesRefine),
                        Phrase.then(
                                "the run refines FILE[ within DURATION][ where:]",
                                "the run refines \"automaton.model\" where:",
                                "Some run of the abstract model meets the doc string's conditions at every instant.",
                                CorrespondencePhrases::runRefines),
                        Phrase.then(
                                "the run matches the log FILE[ within DURATION][ where:]",
                                "the run matches the log \"golden.csv\" within 200 ms where:",
                                "The run and a recorded baseline meet the conditions at every row.",
                                CorrespondencePhrases::matchesLog),
                        Phrase.then(
                                "the run matches the controller TEXT[ sampled every|at PERIOD][ within DURATION][ where:]",
                                "the run matches the controller \"hysteresis.model\" where:",
                                "The run and that of a second controller on the same plant meet the conditions.",
                                (step, models) -> matchesController(step, models.setup(), false)),
                        Phrase.then(
                                "the run matches the controller command TEXT[ sampled every|at PERIOD][ within DURATION][ where:]",
                                "the run matches the controller command \"python3 hysteresis.py\" where:",
                                "The same, with a program as the second controller.",
                                (step, models) -> matchesController(step, models.setup(), true)))
                .map(phrase -> phrase.taking(Phrase.Attachment.DOC_STRING))
                .toList();
    }

    private static Requirement runRefines(Arguments step, Models models) {
        Function<Scope, Automaton> specification = models.read(step, 0);
        List<Syntax> relation = step.conditions();
        double slack = slack(step, 1);
        boolean running = isRunning(models);
        return Refinement.shared(
                observation -> Runs.refines(specification.apply(observation.scope()), relation, slack, running));
    }

    private static Requirement matchesLog(Arguments step, Models models) {
        NamedFile log = models.setup().file(step, 0);
        Setup setup = models.setup().with(RecordedRun.LOG, log, step);
        return matches(step, log.shownAs(), RecordedRun::new, setup, slack(step, 1));
    }

    private static Requirement matchesController(Arguments step, Setup setup, boolean isCommand) {
        SimulatedRun.Control own = setup.get(SimulatedRun.CONTROLLER)
                .orElseThrow(() -> new InputException(
                        step.place(0),
                        "A second controller takes the place of the first on the same plant, and this scenario has no"
                                + " first. To compare a log with a controller, simulate the controller and write: the"
                                + " run matches the log \"...\" where:"));
        String name = step.text(0);
        SimulatedRun.Control second = new SimulatedRun.Control(
                () -> isCommand
                        ? ControllerSource.command(name, setup.folder(), step.place(0))
                        : ControllerSource.named(name, setup.folder(), step.place(0), NativePhrases.isolated(setup)),
                step.has(1) ? step.period(1) : own.period());
        return matches(
                step,
                "the run under " + name,
                SimulatedRun::new,
                // A mutant breaks only the first controller; the scenario's own faults reach both.
                setup.without(FaultPhrases.FAULT, FaultPhrases.ADDED).with(SimulatedRun.CONTROLLER, second, step),
                slack(step, 2));
    }

    private static Requirement matches(Arguments step, String name, Run.Source source, Setup setup, double slack) {
        List<Syntax> relation = step.conditions();
        return observation -> {
            try (Run baseline = source.open(setup, setup.all(Models.PARAMETER).keySet())) {
                return Runs.matches(observation, name, baseline.observation(), baseline::play, relation, slack);
            }
        };
    }

    private static double slack(Arguments step, int index) {
        return step.has(index) ? step.duration(index).seconds() : 0;
    }

    private static Requirement samplesRefine(Arguments step, Models models) {
        Function<Scope, Automaton> specification = models.read(step, 0);
        List<Syntax> relation = step.conditions();
        boolean running = isRunning(models);
        return Refinement.shared(
                observation -> Refinement.ofSamples(specification.apply(observation.scope()), relation, running));
    }

    private static boolean isRunning(Models models) {
        return models.setup().get(JoinPhrases.RUNNING).orElse(false);
    }
}
