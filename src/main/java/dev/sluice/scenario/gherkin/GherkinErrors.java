package dev.sluice.scenario.gherkin;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.util.List;
import java.util.regex.Pattern;

/** Puts the Gherkin parser's errors, which list the tokens of its grammar, into a user's words. */
final class GherkinErrors {
    private static final List<String> STEPS = List.of("Given", "When", "Then", "And", "But");
    private static final List<String> HEADINGS = List.of("Feature", "Rule", "Background", "Scenario", "Examples");
    private static final Pattern FIRST_WORD = Pattern.compile("\\p{L}*+");

    private GherkinErrors() {}

    static InputException explain(String message, String file, List<String> lines, int reported) {
        int line = Math.max(1, Math.min(reported, lines.size()));
        String text = lines.isEmpty() ? "" : lines.get(line - 1);
        return new InputException(new Place(file, line, 0, text), problem(message, text.strip()));
    }

    private static String problem(String message, String line) {
        String said = message.replaceFirst("^\\(\\d+:\\d+\\): ", "");
        if (said.startsWith("inconsistent cell count")) {
            return "This row does not have as many cells as the first row of its table. End each cell with |.";
        }
        if (said.startsWith("unexpected end of file")) {
            return said.contains("#DocStringSeparator")
                    ? "The file ends inside a doc string. Close it with \"\"\"."
                    : "The file ends too early. A tag must be followed by what it marks.";
        }
        if (!said.startsWith("expected: ")) {
            return "This is not Gherkin: " + said + ".";
        }
        String expected = said.substring(0, Math.max(said.indexOf(", got '"), 0));
        if (expected.contains("#FeatureLine")) {
            return "A feature file must start with \"Feature:\". Only comments and tags may come before it.";
        }
        if (line.startsWith("|") || line.startsWith("\"\"\"") || line.startsWith("```")) {
            return "This table or doc string belongs to no step. Each step takes one at most, directly under it.";
        }
        if (!expected.contains("#StepLine") && STEPS.stream().anyMatch(step -> line.startsWith(step + " "))) {
            return "A step cannot stand here. Steps go under \"Scenario:\", and before any \"Examples:\".";
        }
        return "This line is not a step, a heading or a comment." + advice(line);
    }

    private static String advice(String line) {
        String word =
                FIRST_WORD.matcher(line).results().findFirst().orElseThrow().group();
        if (line.startsWith("Background:") || line.startsWith("Feature:") || line.startsWith("Examples:")) {
            return " A file has one Feature, a Background comes before the scenarios, and Examples after an outline.";
        }
        return Spelling.nearest(word, STEPS)
                .map(step -> " Did you mean \"" + step + "\"? A step starts with exactly that, and then a space.")
                .or(() -> Spelling.nearest(word, HEADINGS).map(heading -> " Did you mean \"" + heading + ":\"?"))
                .orElse(" A step starts with Given, When, Then, And or But, and takes one line.");
    }
}
