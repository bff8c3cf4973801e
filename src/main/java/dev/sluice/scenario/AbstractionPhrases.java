package dev.sluice.scenario;

import dev.sluice.correspondence.chains.Chain;
import dev.sluice.correspondence.chains.Mapping;
import dev.sluice.correspondence.chains.Nesting;
import dev.sluice.correspondence.chains.Sampling;
import dev.sluice.correspondence.chains.TimeChange;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Mappings, chains of refinements, changes of the time variable, and the trust in a sampling period. */
final class AbstractionPhrases {
    static final Setup.Key<Mapping> MAPPING = new Setup.Key<>("the mapping", null);
    private static final Pattern DEFINITION =
            Pattern.compile("\\h*+(?:([\\p{L}_][\\p{L}\\p{N}_.]*+)|`([^`]++)`)\\h*+=(?!=)\\h*+(\\H.*)");
    private static final Pattern LINK =
            Pattern.compile("\\h*+refines\\h++(\"[^\"]*+\"|'[^']*+')(?:\\h++where)?\\h*+:?\\h*+");

    private AbstractionPhrases() {}

    static List<Phrase> all() {
        return List.of(
                Phrase.given(
                                "the mapping:",
                                "the mapping:",
                                "Every requirement sees the doc string's signals, one `name = expression` a line.",
                                AbstractionPhrases::mapping)
                        .taking(Phrase.Attachment.DOC_STRING),
                Phrase.then(
                                "the run refines the chain[ where:]",
                                "the run refines the chain where:",
                                "Each link of the doc string holds, on well-nested timelines that last as long as the run.",
                                AbstractionPhrases::chain)
                        .taking(Phrase.Attachment.DOC_STRING),
                Phrase.then(
                        "the run is well-nested in FILE",
                        "the run is well-nested in \"automaton.model\"",
                        "The model switches only when the run does.",
                        (step, models) -> against(models.read(step, 0), Nesting::in)),
                Phrase.then(
                                "the run at t refines FILE at VALUE[ where:]",
                                "the run at t refines \"linear.model\" at log(1 + t) where:",
                                "At every instant the run is related to the model at a rising function of the time.",
                                (step, models) -> against(
                                        models.read(step, 0),
                                        model -> TimeChange.refines(model, step.expression(1), step.conditions())))
                        .taking(Phrase.Attachment.DOC_STRING),
                Phrase.then(
                                "sampling[ every PERIOD] can be trusted against FILE[ where:]",
                                "sampling every 100 ms can be trusted against \"automaton.model\" where:",
                                "The samples, by default the controller's, miss no switch and no break of the relation.",
                                AbstractionPhrases::sampling)
                        .taking(Phrase.Attachment.DOC_STRING));
    }

    /** The run as the requirements see it: through the scenario's mapping, if it has one. */
    static Observation mapped(Observation run, Setup setup) {
        return setup.get(MAPPING)
                .map(mapping ->
                        new Observation(mapping.over(run.scope()), run.tolerance(), run.continuous(), run.controlled()))
                .orElse(run);
    }

    private static Requirement against(Function<Scope, Automaton> model, Function<Automaton, Requirement> check) {
        return observation -> check.apply(model.apply(observation.scope())).start(observation);
    }

    private static void mapping(Arguments step, Setup setup) {
        List<Mapping.Line> lines = new ArrayList<>();
        for (Step.Text line : lines(step.step(), "one signal a line, such as level = height / 100")) {
            Matcher parts = DEFINITION.matcher(Quotes.scan(line.value()).plain());
            if (!parts.matches()) {
                throw new InputException(
                        line.place(),
                        "A line of a mapping is a name, one = and an expression, such as level = height" + " / 100.");
            }
            lines.add(new Mapping.Line(
                    parts.group(1) != null ? parts.group(1) : parts.group(2),
                    Syntax.parse(parts.group(3), line.place().plus(parts.start(3))),
                    line.place()));
        }
        setup.set(MAPPING, new Mapping(lines), step);
    }

    private static Requirement chain(Arguments arguments, Models models) {
        Step step = arguments.step();
        String form = "a line such as refines \"automaton.model\": for each link, with its conditions under it";
        List<Step.Text> lines = lines(step, form);
        List<Chain.Link> links = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            Step.Text heading = lines.get(next++);
            int first = next;
            while (next < lines.size() && !link(lines.get(next)).matches()) {
                next++;
            }
            Matcher file = link(heading);
            if (!file.matches() || next == first) {
                throw new InputException(heading.place(), "A chain has " + form + ".");
            }
            Arguments link = new Arguments(
                    new Step(
                            step.keyword(),
                            step.text(),
                            heading.place(),
                            lines.subList(first, next),
                            List.of(),
                            step.section()),
                    List.of(new Arguments.Argument(
                            Blank.FILE, file.group(1), heading.place().plus(file.start(1)))));
            links.add(new Chain.Link(models.read(link, 0), link.conditions()));
        }
        return Chain.of(links);
    }

    private static Matcher link(Step.Text line) {
        return LINK.matcher(Quotes.scan(line.value()).plain());
    }

    private static Requirement sampling(Arguments step, Models models) {
        Span period = step.has(0)
                ? step.period(0)
                : models.setup()
                        .get(SimulatedRun.CONTROLLER)
                        .map(SimulatedRun.Control::period)
                        .or(() -> models.setup().get(SimulatedRun.PERIOD))
                        .orElseThrow(() -> new InputException(
                                step.step().place(),
                                "No controller gives a period here. State one: sampling every 100 ms can be trusted"
                                        + " against ..."));
        List<Syntax> relation = step.conditions();
        return against(models.read(step, 1), model -> Sampling.trusted(model, relation, period.seconds()));
    }

    private static List<Step.Text> lines(Step step, String form) {
        List<Step.Text> lines = Objects.requireNonNullElse(step.docString(), List.<Step.Text>of()).stream()
                .filter(line -> !line.value().isBlank() && !line.value().strip().startsWith("#"))
                .toList();
        if (lines.isEmpty()) {
            throw new InputException(
                    step.place(), "This step needs a doc string under it, between two lines of \"\"\": " + form + ".");
        }
        return lines;
    }
}
