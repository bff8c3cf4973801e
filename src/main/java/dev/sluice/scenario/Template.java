package dev.sluice.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The shape of a phrase, such as {@code the time is the column TEXT[ in UNIT]}. A word in capitals is a {@link Blank},
 * {@code a|b} is a choice of words, and square brackets enclose what may be left out. Any spacing and any case match,
 * and a colon may be left out.
 */
final class Template {
    private static final Pattern PART = Pattern.compile("[A-Z]+|[a-z|]+|, |.");

    private final String form;
    private final List<Blank> blanks = new ArrayList<>();
    private final String shape;
    private final Pattern pattern;

    Template(String form) {
        this.form = form;
        StringBuilder capturing = new StringBuilder();
        StringBuilder plain = new StringBuilder();
        for (String part :
                PART.matcher(form).results().map(found -> found.group()).toList()) {
            if (Character.isUpperCase(part.charAt(0))) {
                Blank blank = Blank.valueOf(part);
                blanks.add(blank);
                capturing.append('(').append(blank.inMaskedText()).append(')');
                plain.append("(?:").append(blank.regex()).append(')');
            } else {
                capturing.append(literal(part));
                plain.append(literal(part));
            }
        }
        this.shape = "\\h*+" + plain + "\\h*+";
        this.pattern = Pattern.compile("\\h*+" + capturing + "\\h*+");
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
        return Pattern.compile("[a-z|]+")
                .matcher(form.replaceAll("\\[[^]]*+]", ""))
                .results()
                .map(found -> List.of(found.group().split("\\|", -1)))
                .distinct()
                .toList();
    }

    boolean takesQuotes() {
        return blanks.stream().anyMatch(Blank::isQuoted);
    }

    Optional<Arguments> match(Quotes.Scanned text, Step step) {
        Matcher matcher = pattern.matcher(text.masked());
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
}
