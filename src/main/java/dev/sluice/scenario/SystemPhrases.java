package dev.sluice.scenario;

import dev.sluice.correspondence.systems.Property;
import dev.sluice.correspondence.systems.SamplingProperty;
import dev.sluice.correspondence.unfolding.Unfolding;
import dev.sluice.model.Surroundings;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.scenario.tables.SystemTable;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.verdict.Judgement;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The steps that give two hybrid transition systems and a relation, and ask how they correspond. */
final class SystemPhrases {
    private static final int DEFAULT_TRIES = 10;
    private static final List<String> NUMBERS = List.of("63", "69", "70", "71", "71d");
    private static final List<SamplingProperty> HYPOTHESES = List.of(
            SamplingProperty.ALIGNMENT,
            SamplingProperty.NO_ISOLATED_STATE,
            SamplingProperty.COMMON_END,
            SamplingProperty.COMPATIBILITY,
            SamplingProperty.COMMON_SWITCH);
    private static final List<Phrase> ALL = Stream.of(side("concrete"), side("abstract"), both(), derived())
            .flatMap(List::stream)
            .toList();

    private SystemPhrases() {}

    static List<Phrase> all() {
        return ALL;
    }

    /** Whether a step is one of these, or expects one of these to be violated. */
    static boolean takes(Step step) {
        Phrases.Match match = Phrases.match(step);
        return ALL.contains(match.phrase())
                || (match.phrase().form().contains(Blank.REQUIREMENT.name())
                        && takes(match.arguments().inner(0)));
    }

    private static List<Phrase> side(String side) {
        String system = "the " + side + " system";
        return List.of(
                Phrase.given(
                                system + ":",
                                system + ":",
                                "Gives it as a table, one configuration a row.",
                                (step, setup) -> {
                                    Unfolding table = SystemTable.read(step.step());
                                    give(side, new SystemsRun.Side(List::of, parameters -> table), step, setup);
                                })
                        .taking(Phrase.Attachment.TABLE),
                Phrase.given(
                        system + " is FILE unfolded to DURATION[, trying every PERIOD]",
                        system + " is \"automaton.model\" unfolded to 30 s",
                        "Gives it as the runs of a model up to a horizon.",
                        (step, setup) -> unfold(side, step, setup)),
                discretization(side, "samples"),
                discretization(side, "edges"));
    }

    private static void unfold(String side, Arguments step, Setup setup) {
        NamedFile file = setup.file(step, 0);
        double horizon = step.duration(1).seconds();
        double every = step.has(2) ? step.period(2).seconds() : horizon / DEFAULT_TRIES;
        give(
                side,
                new SystemsRun.Side(
                        () -> SpaceExPhrases.configured(file, setup).model().parameters(),
                        parameters -> Unfolding.of(
                                SpaceExPhrases.configured(file, setup)
                                        .model()
                                        .automaton(new Surroundings(parameters, Map.of(), Double.NaN)),
                                horizon,
                                every)),
                step,
                setup);
    }

    private static void give(String side, SystemsRun.Side system, Arguments step, Setup setup) {
        setup.set(SystemsRun.SYSTEM, side, system, step);
        if (!setup.all(Run.SOURCE).containsKey("system")) {
            setup.set(Run.SOURCE, "system", SystemsRun.KIND, step);
        }
    }

    private static Phrase discretization(String side, String what) {
        String form = "the " + side + " system sampled every PERIOD has the " + what + ":";
        return Phrase.then(
                        form,
                        form.replace("PERIOD", "1 s"),
                        "The table lists exactly the " + what + " that its discretization reaches.",
                        (step, models) -> {
                            Span period = step.period(0);
                            return SystemCheck.requirement(step.step().place(), () -> {
                                Unfolding system = SystemsRun.system(
                                        models.setup(), side, step.step().place());
                                return SystemCheck.hedged(
                                        DiscretizationTable.compare(step.step(), system, period, what.equals("edges")),
                                        side,
                                        system,
                                        true);
                            });
                        })
                .taking(Phrase.Attachment.TABLE);
    }

    private static List<Phrase> both() {
        return List.of(
                Phrase.given(
                                "the relation:",
                                "the relation:",
                                "Relates the states of the two systems by the doc string's conditions.",
                                (step, setup) -> setup.set(SystemsRun.RELATION, step.conditions(), step))
                        .taking(Phrase.Attachment.DOC_STRING),
                has(
                        "the relation is a simulation",
                        "From related configurations the abstract side can follow each concrete step, to the end.",
                        Property.SIMULATION_TO_THE_END),
                has(
                        "the relation is a plain simulation",
                        "The same as printed (51): a final concrete configuration owes nothing.",
                        Property.SIMULATION),
                has(
                        "the relation is a simulation without waiting",
                        "Each concrete step is answered by an abstract step (61).",
                        Property.SIMULATION_WITHOUT_WAITING),
                has(
                        "the relation is a synchronous simulation",
                        "The synchronous form of simulation (52).",
                        Property.SYNCHRONOUS_SIMULATION),
                has("the relation is a bisimulation", "Each side can follow the other (73).", Property.BISIMULATION),
                has(
                        "the relation is a preservation",
                        "Every choice of steps keeps the relation (74).",
                        Property.PRESERVATION),
                has(
                        "the relation meets the progress condition",
                        "The abstract side can step if the concrete side can (76).",
                        Property.PROGRESS),
                has(
                        "the relation meets the initialization condition",
                        "Each concrete start is related to an abstract start (56).",
                        Property.INITIALIZATION),
                has(
                        "the relation meets the blocking condition",
                        "The abstract side is final if the concrete side is (57).",
                        Property.BLOCKING),
                has(
                        "the systems are well nested",
                        "A concrete configuration lies inside each abstract one that it meets (59).",
                        Property.WELL_NESTING),
                has(
                        "the concrete runs refine the abstract runs",
                        "Each concrete run is related to some abstract run at every shared instant.",
                        Property.REFINEMENT));
    }

    /** The fixpoints, and the checks at a period. */
    private static List<Phrase> derived() {
        return List.of(
                check(
                        "the greatest simulation relates the initial configurations",
                        "Some simulation inside the relation covers every concrete start.",
                        (step, check) -> check.startsInGreatest(Property.SIMULATION_TO_THE_END)),
                check(
                        "the greatest preservation relates the initial configurations",
                        "Some preservation inside the relation covers every concrete start.",
                        (step, check) -> check.startsInGreatest(Property.PRESERVATION)),
                check(
                        "the systems meet the sampling hypotheses at a period of PERIOD",
                        "All that Theorem 7 needs holds at this period.",
                        (step, check) ->
                                check.survives(HYPOTHESES, step.period(0).seconds())),
                check(
                        "the systems meet hypothesis TEXT at a period of PERIOD",
                        "One of them holds: 63, 69, 70, 71 or 71d.",
                        (step, check) -> check.survives(
                                List.of(hypothesis(step)), step.period(1).seconds())),
                check(
                        "the relation is a discrete simulation at a period of PERIOD",
                        "The sampled abstract system follows the sampled concrete one (72).",
                        (step, check) -> check.survives(
                                List.of(SamplingProperty.DISCRETE_SIMULATION),
                                step.period(0).seconds())));
    }

    private static SamplingProperty hypothesis(Arguments step) {
        int index = NUMBERS.indexOf(step.text(0));
        if (index < 0) {
            throw new InputException(step.place(0), "The hypotheses are " + String.join(", ", NUMBERS) + ".");
        }
        return HYPOTHESES.get(index);
    }

    private static Phrase has(String form, String meaning, Property property) {
        return check(form, meaning, (step, check) -> check.has(property));
    }

    private static Phrase check(String form, String meaning, BiFunction<Arguments, SystemCheck, Judgement> question) {
        return Phrase.then(
                form,
                form.replace("PERIOD", "1 s").replace("TEXT", "\"70\""),
                meaning,
                (step, models) -> SystemCheck.requirement(
                        step.step().place(),
                        () -> question.apply(
                                step,
                                new SystemCheck(models.setup(), step.step().place()))));
    }
}
