package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a phrase, such as {@code the time is the column TEXT[ in UNIT]}. A word in capitals is a {@link Blank},
 * {@code a|b} is a choice of words, and square brackets enclose what may be left out. Any spacing and any case match,
 * and a colon may be left out.
 */
final class Template {
    private final String form;
    private final List<Blank> blanks = new ArrayList<>();
    private final List<List<String>> words = new ArrayList<>();
    private final String shape;
    private final String groups;

    /** Compiled when a step first has all the words, since a feature uses few of the phrases. */
    private volatile @Nullable Pattern pattern;

    Template(String form) {
        this.form = form;
        StringBuilder capturing = new StringBuilder();
        StringBuilder plain = new StringBuilder();
        int brackets = 0;
        for (int at = 0; at < form.length(); ) {
            String part = partAt(at);
            at += part.length();
            brackets += part.equals("[") ? 1 : part.equals("]") ? -1 : 0;
            if (Character.isUpperCase(part.charAt(0))) {
                Blank blank = Blank.valueOf(part);
                blanks.add(blank);
                capturing.append('(').append(blank.inMaskedText()).append(')');
                plain.append("(?:").append(blank.regex()).append(')');
            } else {
                String literal = literal(part);
                capturing.append(literal);
                plain.append(literal);
            }
            if (brackets == 0 && Character.isLowerCase(part.charAt(0))) {
                words.add(List.of(part.split("\\|", -1)));
            }
        }
        this.shape = "\\h*+" + plain + "\\h*+";
        this.groups = "\\h*+" + capturing + "\\h*+";
    }

    /** A blank, a choice of words, a comma with its space, or else one character. */
    private String partAt(int start) {
        int end = start;
        while (end < form.length() && Character.isUpperCase(form.charAt(end))) {
            end++;
        }
        if (end == start) {
            while (end < form.length() && (Character.isLowerCase(form.charAt(end)) || form.charAt(end) == '|')) {
                end++;
            }
        }
        return form.substring(start, end > start ? end : start + (form.startsWith(", ", start) ? 2 : 1));
    }

    private static String literal(String part) {
        return switch (part) {
            case " " -> "\\h++";
            case ", " -> "\\h*+(?:(?<!\\d),|,(?!\\d))\\h*+";
            case ":" -> "(?:\\h*+:)?";
            case "[" -> "(?:";
            case "]" -> ")?";
            default -> "(?i:" + (Character.isLetter(part.charAt(0)) ? part : Pattern.quote(part)) + ")";
        };
    }

    /** The form as the manual shows it. */
    String form() {
        return Pattern.compile("[A-Z]+")
                .matcher(form.replace("[ ", " ["))
                .replaceAll(word -> Blank.valueOf(word.group()).isQuoted() ? "\"$0\"" : "$0");
    }

    /** An expression with no anchors and no groups that matches at least all that {@link #match} does. */
    String shape() {
        return shape;
    }

    /** The fixed words that cannot be left out, each as its choices. */
    List<List<String>> words() {
        return words.stream().distinct().toList();
    }

    boolean takesQuotes() {
        return blanks.stream().anyMatch(Blank::isQuoted);
    }

    Optional<Arguments> match(Quotes.Scanned text, Step step) {
        if (!hasWords(text.masked().toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        Pattern compiled = pattern;
        if (compiled == null) {
            compiled = Pattern.compile(groups);
            pattern = compiled;
        }
        Matcher matcher = compiled.matcher(text.masked());
        if (!matcher.matches()) {
            return Optional.empty();
        }
        List<Arguments.Argument> arguments = new ArrayList<>();
        for (int i = 1; i <= blanks.size(); i++) {
            Blank blank = blanks.get(i - 1);
            int from = matcher.start(i);
            String typed = from < 0 ? null : text.plain().substring(from, matcher.end(i));
            arguments.add(new Arguments.Argument(blank, typed, step.place().plus(Math.max(from, 0))));
        }
        return Optional.of(new Arguments(step, arguments));
    }

    private boolean hasWords(String lowerCase) {
        for (List<String> choices : words) {
            if (choices.size() == 1 && !lowerCase.contains(choices.get(0))) {
                return false;
            }
        }
        return true;
    }
}
