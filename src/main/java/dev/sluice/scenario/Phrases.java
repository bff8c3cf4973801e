package dev.sluice.scenario;

import dev.sluice.expression.Tokens;
import dev.sluice.scenario.gherkin.Placeholders;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The one table of phrases. Where a step has the shape of two, the first in the table takes it, so a phrase that opens
 * with fixed words goes before one that opens with a blank.
 */
@API(status = API.Status.INTERNAL)
public final class Phrases {
    private static final List<Section> SECTIONS = List.of(
            new Section(Topic.SEARCH, SearchPhrases.all()),
            new Section(Topic.SWEEPS, SweepPhrases.all()),
            new Section(Topic.SIMULATIONS, SimulationPhrases.all()),
            new Section(Topic.SIMULATIONS, NativePhrases.all()),
            new Section(Topic.FAULTS, FaultPhrases.all()),
            new Section(Topic.SEARCH, PlantChoices.phrases()),
            new Section(Topic.LOGS, LogPhrases.all()),
            new Section(Topic.LIVE, LivePhrases.all()),
            new Section(Topic.LIVE, ConnectorPhrases.all()),
            new Section(Topic.REQUIREMENTS, ExpectedViolation.phrases()),
            new Section(Topic.REQUIREMENTS, FormulaPhrases.all()),
            new Section(Topic.SYSTEMS, SystemPhrases.all()),
            new Section(Topic.ABSTRACTION, AbstractionPhrases.all()),
            new Section(Topic.REFINEMENT, CorrespondencePhrases.all()),
            new Section(Topic.REFINEMENT, JoinPhrases.all()),
            new Section(Topic.REFINEMENT, SpaceExPhrases.all()),
            new Section(Topic.COVERAGE, CoveragePhrases.all()),
            new Section(Topic.LOGS, List.of(ControlPhrases.STATED_RATE)),
            new Section(Topic.SCOPES, ScopePhrases.scopes()),
            new Section(Topic.REQUIREMENTS, ScopePhrases.confined()));
    private static final List<Phrase> TABLE =
            SECTIONS.stream().flatMap(section -> section.phrases().stream()).toList();

    private record Section(Topic topic, List<Phrase> phrases) {}

    /** A step with the phrase that takes it. */
    record Match(Phrase phrase, Arguments arguments) {}

    private Phrases() {}

    public static List<Phrase> all() {
        return TABLE;
    }

    /** The phrases of one topic. Each phrase of the table is on exactly one. */
    public static List<Phrase> on(Topic topic) {
        return SECTIONS.stream()
                .filter(section -> section.topic() == topic)
                .flatMap(section -> section.phrases().stream())
                .toList();
    }

    /** The phrase that takes a step, given without its keyword. */
    public static Optional<Phrase> find(String text) {
        return search(bare(text)).map(Match::phrase);
    }

    /**
     * One anchored regular expression, with no capturing group, for every step that some phrase takes. Cucumber calls
     * a step that two patterns match ambiguous, so give it this one.
     */
    public static String pattern() {
        return TABLE.stream().map(ScopePhrases::shape).collect(Collectors.joining("|", "^(?:", ")$"));
    }

    /** Finds a step's phrase, or says what is nearest to it. */
    static Match match(Step step) {
        return search(step)
                .orElseThrow(
                        () -> ScopePhrases.bareCondition(step).orElseGet(() -> UnknownPhrase.refusal(step, TABLE)));
    }

    /** Whether some words are a step beyond doubt: they have a phrase's shape, and its expressions parse. */
    static boolean isWellFormed(String text) {
        try {
            // An outline's placeholder may stand for a name or for a number.
            return Stream.of("x", "1")
                    .flatMap(filler -> search(bare(Placeholders.fill(text, filler))).stream())
                    .findFirst()
                    .map(match -> match.arguments().expressions())
                    .isPresent();
        } catch (InputException prose) {
            return false;
        }
    }

    private static Optional<Match> search(Step step) {
        if (step.text().length() > Tokens.LONGEST) {
            return Optional.empty();
        }
        Quotes.Scanned text = Quotes.scan(step.text());
        return TABLE.stream()
                .flatMap(phrase -> phrase.template().match(text, step).map(found -> new Match(phrase, found)).stream())
                .filter(match ->
                        !match.phrase().equals(ControlPhrases.STATED_RATE) || step.keyword() == Step.Keyword.GIVEN)
                .filter(ScopePhrases::admits)
                .findFirst();
    }

    private static Step bare(String text) {
        return new Step(Step.Keyword.ANY, TextFile.plain(text), Place.of("step"), null, List.of(), 0);
    }
}
