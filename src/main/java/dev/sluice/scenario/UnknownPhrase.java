package dev.sluice.scenario;

import dev.sluice.expression.Tokens;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what a step that no phrase takes was probably meant to be. */
final class UnknownPhrase {
    /** The extension of a file is not a word. */
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}.])\\p{L}++");

    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("(?<![\\p{L}\\d_.])[\\d.]++,\\d++");

    private UnknownPhrase() {}

    static InputException refusal(Step step, List<Phrase> table) {
        if (step.text().length() > Tokens.LONGEST) {
            return new InputException(
                    step.place(),
                    "This step is " + step.text().length() + " characters long. The limit is " + Tokens.LONGEST + ".");
        }
        String masked = Quotes.scan(step.text()).masked();
        Matcher comma = COMMA_IN_NUMBER.matcher(masked);
        if (comma.find()) {
            Numbers.exact(comma.group(), step.place().plus(comma.start()));
        }
        List<String> words =
                WORD.matcher(masked).results().map(found -> found.group()).toList();
        boolean quoted = masked.contains("\"") || masked.contains("'");
        ToDoubleFunction<Phrase> score = phrase -> likeness(words, phrase)
                + (phrase.keyword() == step.keyword() ? 2 : 0)
                + (phrase.template().takesQuotes() == quoted ? 2 : 0);
        Phrase nearest = table.stream()
                .filter(phrase -> !phrase.form().contains(Blank.PHRASE.name())
                        || (!words.isEmpty() && phrase.form().startsWith(words.get(0) + " ")))
                .max(Comparator.comparingDouble(score)
                        .thenComparingInt(phrase -> -Spelling.distance(step.text(), phrase.example())))
                .orElseThrow();
        String advice = likeness(words, nearest) > 0
                ? " Did you mean: " + nearest.form() + "?"
                : " The nearest is: " + nearest.form() + ".";
        return new InputException(step.place(), "Unknown phrase." + advice + " For example: " + nearest.example());
    }

    /** Counts the letters of the phrase's fixed words that the step has, less a share of those that it lacks. */
    private static double likeness(List<String> words, Phrase phrase) {
        return phrase.template().words().stream()
                .mapToDouble(choices -> choices.stream()
                        .mapToDouble(fixed -> likeness(words, fixed))
                        .max()
                        .orElseThrow())
                .sum();
    }

    private static double likeness(List<String> words, String fixed) {
        int edits = words.stream()
                .mapToInt(word -> Spelling.distance(word, fixed))
                .min()
                .orElse(fixed.length());
        return edits <= fixed.length() / 3 ? fixed.length() - edits : -fixed.length() / 4.0;
    }
}
