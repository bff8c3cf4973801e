package dev.sluice.scenario;

import dev.sluice.controller.adapter.ControllerSource;
import dev.sluice.scenario.tables.InputTable;
import dev.sluice.simulation.Input;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.Tolerance;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The steps that set up a simulation. */
final class SimulationPhrases {
    private static final double LOOSEST_TOLERANCE = 0.1;

    private SimulationPhrases() {}

    static List<Phrase> all() {
        return Stream.of(parts(), values(), running()).flatMap(List::stream).toList();
    }

    private static List<Phrase> parts() {
        return List.of(
                Phrase.given(
                        "the plant|model FILE[ with FILE]",
                        "the plant \"tank.model\"",
                        "The run is a simulation of this model. The second file is the configuration of a SpaceEx model.",
                        (step, setup) -> {
                            NamedFile file = setup.file(step, 0);
                            setup.set(
                                    SimulatedRun.PLANT,
                                    step.has(1) ? file.configuredBy(setup.file(step, 1)) : file,
                                    step);
                            setup.set(Run.SOURCE, "plant", SimulatedRun::new, step);
                        }),
                Phrase.given(
                        "the controller TEXT[ is] sampled every|at PERIOD",
                        "the controller \"hysteresis.model\" sampled every 100 ms",
                        "Closes the loop with a Java class, a .java, .model or .c file, a shared library or an FMU.",
                        (step, setup) -> {
                            String name = step.text(0);
                            control(
                                    step,
                                    setup,
                                    () -> ControllerSource.named(
                                            name, setup.folder(), step.place(0), NativePhrases.isolated(setup)));
                        }),
                Phrase.given(
                        "the controller command TEXT[ is] sampled every|at PERIOD",
                        "the controller command \"python3 hysteresis.py\" sampled every 100 ms",
                        "Closes the loop with a program that speaks JSON lines.",
                        (step, setup) -> {
                            String line = step.text(0);
                            control(step, setup, () -> ControllerSource.command(line, setup.folder(), step.place(0)));
                        }),
                Phrase.given(
                        "the plant|model is sampled every|at PERIOD",
                        "the model is sampled every 10 ms",
                        "Sets the instants of the samples when there is no controller.",
                        (step, setup) -> setup.set(SimulatedRun.PERIOD, step.period(0), step)),
                Phrase.given(
                        "the plant|model is stepped every|at PERIOD",
                        "the plant is stepped every 10 ms",
                        "Sets the step of an FMU, at which requirements are judged.",
                        (step, setup) -> setup.set(SimulatedRun.STEP, step.period(0), step)));
    }

    private static List<Phrase> values() {
        return List.of(
                Phrase.given(
                        "the parameter NAME is VALUE",
                        "the parameter inflow is 1.2",
                        "Sets that parameter in the plant, the controller and every abstract model that has it.",
                        (step, setup) -> setup.set(Models.PARAMETER, step.text(0), step.expression(1), step)),
                Phrase.given(
                        "the input NAME is VALUE",
                        "the input brake is 0.5",
                        "Holds an input at one value.",
                        (step, setup) ->
                                input(step, setup, Input.constant(step.text(0), step.expression(1), step.place(0)))),
                Phrase.given(
                                "the input NAME follows:",
                                "the input brake follows:",
                                "Holds an input at each value of a table, from that row's time on.",
                                (step, setup) -> input(
                                        step,
                                        setup,
                                        new Input(step.text(0), step.place(0), InputTable.changes(step.step()))))
                        .taking(Phrase.Attachment.TABLE));
    }

    private static List<Phrase> running() {
        return List.of(
                PathPhrases.RELATIVE_TO,
                Phrase.given(
                        "the tolerance is NUMBER",
                        "the tolerance is 1e-6",
                        "Values this near count as equal: a share of the larger, and also the absolute floor.",
                        SimulationPhrases::tolerance),
                Phrase.given(
                        "the controller must answer within DURATION",
                        "the controller must answer within 30 s",
                        "The real time that the controller may take over one sample.",
                        SimulationPhrases::timeout),
                Phrase.when("it runs for DURATION", "it runs for 60 s", "Simulates that long, once.", (step, setup) -> {
                    setup.withdrawInherited(SimulatedRun.DURATION, "", step.step());
                    setup.set(SimulatedRun.DURATION, step.duration(0), step);
                }));
    }

    private static void control(Arguments step, Setup setup, Supplier<ControllerSource> source) {
        setup.set(SimulatedRun.CONTROLLER, new SimulatedRun.Control(source, step.period(1)), step);
    }

    private static void input(Arguments step, Setup setup, Input input) {
        setup.set(SimulatedRun.INPUT, input.name(), input, step);
    }

    private static void tolerance(Arguments step, Setup setup) {
        double tolerance = step.number(0);
        if (tolerance < 0 || tolerance > LOOSEST_TOLERANCE) {
            throw new InputException(
                    step.place(0),
                    "The tolerance is a share of a value, from 0 to " + LOOSEST_TOLERANCE + ", such as 1e-6. For"
                            + " more room, widen the requirement's bounds.");
        }
        setup.set(Run.TOLERANCE, new Tolerance(tolerance), step);
    }

    private static void timeout(Arguments step, Setup setup) {
        setup.set(SimulatedRun.TIMEOUT, timeToAnswer(step), step);
    }

    static Duration timeToAnswer(Arguments step) {
        Duration timeout = Duration.ofNanos(Math.round(step.duration(0).seconds() * 1e9));
        if (timeout.isZero() || timeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new InputException(step.place(0), "The time to answer must be above zero, and at most 24 h.");
        }
        return timeout;
    }
}
