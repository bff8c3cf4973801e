package dev.sluice.scenario;

import dev.sluice.expression.Tokens;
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
    private static final List<Phrase> TABLE = Stream.of(
                    SearchPhrases.all(),
                    SweepPhrases.all(),
                    SimulationPhrases.all(),
                    FaultPhrases.all(),
                    PlantChoices.phrases(),
                    LogPhrases.all(),
                    LivePhrases.all(),
                    ConnectorPhrases.all(),
                    ExpectedViolation.phrases(),
                    FormulaPhrases.all(),
                    SystemPhrases.all(),
                    AbstractionPhrases.all(),
                    CorrespondencePhrases.all(),
                    JoinPhrases.all(),
                    CoveragePhrases.all(),
                    List.of(ControlPhrases.STATED_RATE),
                    ScopePhrases.all())
            .flatMap(List::stream)
            .toList();

    /** A step with the phrase that takes it. */
    record Match(Phrase phrase, Arguments arguments) {}

    private Phrases() {}

    public static List<Phrase> all() {
        return TABLE;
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
        return search(step).orElseThrow(() -> UnknownPhrase.refusal(step, TABLE));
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
