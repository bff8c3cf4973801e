package dev.sluice.scenario.gherkin;

import dev.sluice.text.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Finds a {@code <placeholder>} that no example filled in, without mistaking {@code a<b and c>d} for one. */
@API(status = API.Status.INTERNAL)
public final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "<(?![^>]*\\b(?:and|or|implies|iff|xor|then|else|while)\\b)\\p{L}[\\p{L}\\p{N}_ -]{0,80}+>");

    /** A log's header may well hold angle brackets, and one that is not in the log is refused there. */
    private static final Pattern HEADER = Pattern.compile("`[^`]*+`|\\bcolumn\\h++[\"'\u201c\u2018].*");

    private Placeholders() {}

    public static String fill(String text, String filler) {
        return PLACEHOLDER.matcher(text).replaceAll(filler);
    }

    public static void requireNone(Step step) {
        requireNone(new Step.Text(step.text(), step.place()));
        if (step.docString() != null) {
            step.docString().stream()
                    .filter(line -> !line.value().startsWith("#"))
                    .forEach(Placeholders::requireNone);
        }
        step.table().forEach(row -> row.forEach(Placeholders::requireNone));
    }

    private static void requireNone(Step.Text text) {
        String searched = HEADER.matcher(text.value())
                .replaceAll(found -> "_".repeat(found.group().length()));
        Matcher found = PLACEHOLDER.matcher(searched);
        if (found.find()) {
            throw new InputException(
                    text.place().plus(found.start()),
                    "The placeholder " + found.group() + " was not filled in. It needs a column of exactly that name"
                            + " in the Examples of a Scenario Outline. A Background is never filled in.");
        }
    }
}
