package dev.sluice.scenario.gherkin;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import io.cucumber.gherkin.GherkinDialect;
import io.cucumber.gherkin.GherkinDialects;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Finds steps that were lost. Gherkin takes whatever follows a heading for free text until it meets a well-formed step,
 * so a mistyped first step would vanish and its scenario could pass.
 */
@API(status = API.Status.INTERNAL)
public final class Descriptions {
    private static final Pattern FIRST_WORD = Pattern.compile("(?:[-\\d.)]++\\h*+)?(\\p{L}++)(\\h*+[:,]?)\\h*+(.*)");
    private static final Pattern TECHNICAL = Pattern.compile("[\\d\"<>=\u201c\u2264\u2265]");
    private static final Pattern ENDS_SENTENCE = Pattern.compile(".*[.!?]");

    /** Such as "A" or "I", which are keywords in some languages and start honest prose in others. */
    private static final Pattern SHORT_WORD = Pattern.compile("\\p{ASCII}{1,2} ");

    /** Words of honest prose that are one slip away from a keyword. */
    private static final Set<String> ORDINARY = Set.of("the", "an", "any", "they", "them", "gives", "even", "end");

    private final String file;
    private final List<String> lines;
    private final String language;
    private final List<String> keywords;
    private final List<String> headings;
    private final Predicate<String> isStep;

    /** @param isStep whether these words, after a keyword, would be a step that Sluice knows */
    public Descriptions(String file, List<String> lines, GherkinDialect dialect, Predicate<String> isStep) {
        this.isStep = isStep;
        this.file = file;
        this.lines = lines;
        this.language = dialect.getName();
        this.keywords = dialect.getStepKeywords().stream()
                .map(String::strip)
                .filter(keyword -> !keyword.equals("*"))
                .distinct()
                .toList();
        this.headings = Stream.of(
                        dialect.getScenarioKeywords(),
                        dialect.getScenarioOutlineKeywords(),
                        dialect.getBackgroundKeywords())
                .flatMap(List::stream)
                .toList();
    }

    /** Under a feature or a rule prose is usual, even prose that starts with When. Only a real step is refused. */
    public void checkIntroduction(int heading, String description) {
        List<Place> places = places(heading, description);
        for (int i = 0; i < places.size(); i++) {
            String line = places.get(i).text().strip();
            if (i + 1 < places.size()
                    && isBrokenHeading(line, places.get(i + 1).text().strip())) {
                throw brokenHeading(places.get(i));
            }
            if (isStep(line, false)) {
                throw new InputException(
                        places.get(i),
                        "This step is under no scenario, so Gherkin would take it for description and never run it."
                                + " Put \"Scenario:\" or \"Background:\" above it. If it is prose, end it with a full"
                                + " stop.");
            }
            checkLanguage(places.get(i));
        }
    }

    /**
     * Where steps are expected, a line that merely looks like one is refused too.
     *
     * @param continued whether the first real step is an And or a But, which hints that one came before it
     */
    public void checkBeforeSteps(int heading, String description, boolean continued) {
        boolean midSentence = false;
        for (Place place : places(heading, description)) {
            String line = place.text().strip();
            if (isStep(line, continued) || (!midSentence && looksLikeStep(line)) || isBarePhrase(line)) {
                throw new InputException(
                        place,
                        "Gherkin would take this line for description, and never run it. " + advice(line)
                                + " If it is prose, end it with a full stop.");
            }
            if (!midSentence && isStepWithFullStop(line)) {
                throw new InputException(
                        place,
                        "Gherkin would take this line for description, and never run it. " + advice(line)
                                + " It has no full stop. If this is prose, start it with another word.");
            }
            if (isBrokenHeading(line, "") && line.contains(":")) {
                throw brokenHeading(place);
            }
            checkLanguage(place);
            midSentence = !ENDS_SENTENCE.matcher(line).matches()
                    && lines.size() > place.line()
                    && !lines.get(place.line()).isBlank();
        }
    }

    /** Gherkin knows the keywords of one language a file, so a step pasted from another is prose to it. */
    private void checkLanguage(Place place) {
        String line = place.text().strip();
        if (!TECHNICAL.matcher(line).find()) {
            return;
        }
        GherkinDialects.getDialects().stream()
                .flatMap(dialect -> dialect.getStepKeywords().stream())
                .filter(line::startsWith)
                .filter(keyword -> !SHORT_WORD.matcher(keyword).matches())
                .filter(keyword -> reads(line.substring(keyword.length()).strip()))
                .findFirst()
                .ifPresent(keyword -> {
                    throw new InputException(
                            place,
                            "Gherkin would take this line for description, and never run it: \"" + keyword.strip()
                                    + "\" is no keyword in " + language + ", the language of this file. A first line"
                                    + " such as \"# language: de\" sets the language of all its keywords.");
                });
    }

    /** A keyword, however mistyped, and then one of our phrases. */
    private boolean isStep(String line, boolean continued) {
        if (line.startsWith("*")) {
            return reads(line.substring(1).strip());
        }
        for (String keyword : keywords) {
            if (line.regionMatches(true, 0, keyword, 0, keyword.length())
                    && reads(line.substring(keyword.length()).replaceFirst("^\\h*+[:,]?\\h*+", ""))) {
                return true;
            }
        }
        Matcher parts = FIRST_WORD.matcher(line);
        return parts.matches()
                && (continued || !ORDINARY.contains(parts.group(1).toLowerCase(Locale.ROOT)))
                && nearest(parts.group(1)).isPresent()
                && reads(parts.group(3));
    }

    /** A keyword and then anything, since the step may be the user's own, or be mistyped twice. */
    private boolean looksLikeStep(String line) {
        Matcher parts = FIRST_WORD.matcher(line);
        if (!parts.matches() || ENDS_SENTENCE.matcher(line).matches()) {
            return false;
        }
        String word = parts.group(1);
        if (keywords.stream().anyMatch(word::equalsIgnoreCase)) {
            return true;
        }
        return !ORDINARY.contains(word.toLowerCase(Locale.ROOT))
                && keywords.stream().anyMatch(keyword -> Spelling.distance(word, keyword) == 1)
                && TECHNICAL.matcher(line).find();
    }

    /** A full stop marks prose, unless all before it is a keyword and one of our phrases. */
    private boolean isStepWithFullStop(String line) {
        Matcher parts = FIRST_WORD.matcher(line.replaceFirst("\\.$", ""));
        return parts.matches()
                && keywords.stream().anyMatch(parts.group(1)::equalsIgnoreCase)
                && isBarePhrase(parts.group(3));
    }

    private boolean isBarePhrase(String line) {
        return TECHNICAL.matcher(line).find() && reads(line.replaceFirst("^-\\h++", ""));
    }

    private boolean reads(String words) {
        return !ENDS_SENTENCE.matcher(words).matches() && isStep.test(words);
    }

    private boolean isBrokenHeading(String line, String next) {
        String start = line.split(":", 2)[0].strip();
        boolean heading = headings.stream()
                .anyMatch(each -> line.contains(":")
                        ? Spelling.distance(start, each) <= 1
                        : line.regionMatches(true, 0, each + " ", 0, Math.min(each.length() + 1, line.length()))
                                && line.length() >= each.length());
        return heading
                && (next.isEmpty()
                        ? headings.stream().anyMatch(start::equalsIgnoreCase)
                        : keywords.stream().anyMatch(keyword -> next.startsWith(keyword + " ")));
    }

    private static InputException brokenHeading(Place place) {
        return new InputException(
                place,
                "Gherkin would take this heading for description. Write it exactly as \"Scenario:\", \"Scenario"
                        + " Outline:\" or \"Background:\", with the capital and the colon.");
    }

    private String advice(String line) {
        Matcher parts = FIRST_WORD.matcher(line);
        if (keywords.stream().anyMatch(keyword -> line.startsWith(keyword + " "))) {
            return "Steps go before \"Examples:\".";
        }
        return (parts.matches() ? nearest(parts.group(1)) : Optional.<String>empty())
                .map(keyword -> "A step starts with exactly \"" + keyword + "\" and a space.")
                .orElse("A step starts with Given, When, Then, And or But, and a space.");
    }

    private Optional<String> nearest(String word) {
        return keywords.stream()
                .min(Comparator.comparingInt(keyword -> Spelling.distance(word, keyword)))
                .filter(keyword -> Spelling.distance(word, keyword) <= (keyword.length() > 3 ? 2 : 1));
    }

    /** The tree keeps a description's text but not its lines, so they are found again under the heading. */
    private List<Place> places(int heading, String description) {
        List<Place> places = new ArrayList<>();
        int index = heading;
        for (String line : description.lines().filter(each -> !each.isBlank()).toList()) {
            while (index < lines.size() && !lines.get(index).strip().equals(line.strip())) {
                index++;
            }
            places.add(new Place(file, Math.min(++index, lines.size()), 0, line));
        }
        return places;
    }
}
