package dev.sluice.scenario;

import dev.sluice.expression.Syntax;
import dev.sluice.monitor.patterns.Amount;
import dev.sluice.monitor.patterns.Extent;
import dev.sluice.monitor.patterns.Obligations;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A temporal phrase's arguments, in which plain words such as {@code the level exceeds 2} may stand for signs. */
record Words(Arguments step) {
    private static final String IS = "\\h(?:is|stays|remains)\\h++";
    private static final List<Map.Entry<Pattern, String>> PLAIN = List.of(
            meaning("(?<![\\p{L}\\p{N}_.])the\\h++", ""),
            meaning(IS + "at\\h++(?:least|or\\h++above)\\h", " >= "),
            meaning(IS + "at\\h++(?:most|or\\h++below)\\h", " <= "),
            meaning(IS + "above\\h|\\h(?:exceeds|(?:rises|goes)\\h++above)\\h", " > "),
            meaning(IS + "below\\h|\\h(?:falls|drops|goes)\\h++below\\h", " < "),
            meaning("\\h(?:stays|remains|becomes)\\h", " is "));
    private static final Pattern BECOMES = Pattern.compile("(?i)\\h++becomes\\h++(true|false)$");
    private static final Pattern EDGE =
            Pattern.compile("(?i)\\h(?:becomes|(?:rises|goes)\\h++above|(?:falls|drops|goes)\\h++below)\\h");
    private static final Pattern PERCENT = Pattern.compile("(?i)\\h*(?:%|\\hper\\h?cent)$");
    private static final Pattern TIME = Pattern.compile("[-+]?[\\d.][\\d.,]*+(?:[eE][-+]?\\d++)?\\h*+\\p{L}*+");

    private static Map.Entry<Pattern, String> meaning(String words, String sign) {
        return Map.entry(Pattern.compile("(?i)" + words), sign);
    }

    /** Words are read as signs only where the text is no expression as it stands. */
    Syntax expression(int index) {
        String typed = step.typed(index).strip();
        Matcher becomes = BECOMES.matcher(typed);
        if (!becomes.find()) {
            return read(typed, step.place(index));
        }
        Syntax level = read(typed.substring(0, becomes.start()), step.place(index));
        return becomes.group(1).equalsIgnoreCase("true")
                ? level
                : new Syntax.Call("not", List.of(level), level.place(), "not (" + level.text() + ")");
    }

    private static Syntax read(String typed, Place place) {
        try {
            return Syntax.parse(typed, place);
        } catch (InputException notSigns) {
            StringBuilder text = new StringBuilder(typed);
            for (Map.Entry<Pattern, String> plain : PLAIN) {
                List<MatchResult> found = plain.getKey()
                        .matcher(Quotes.scan(text.toString()).masked())
                        .results()
                        .toList();
                for (int i = found.size() - 1; i >= 0; i--) {
                    text.replace(found.get(i).start(), found.get(i).end(), plain.getValue());
                }
            }
            return Syntax.parse(text.toString(), place);
        }
    }

    Obligations.Trigger trigger(int index) {
        return new Obligations.Trigger(
                expression(index),
                EDGE.matcher(Quotes.scan(step.typed(index)).masked()).find());
    }

    Amount amount(int index) {
        String typed = step.typed(index);
        String size = PERCENT.matcher(typed).replaceFirst("");
        return new Amount(Syntax.parse(size, step.place(index)), size.length() < typed.length());
    }

    Extent.Mark mark(int index) {
        return TIME.matcher(step.typed(index)).matches()
                ? new Extent.Mark(null, seconds(index))
                : new Extent.Mark(expression(index), 0);
    }

    double seconds(int index) {
        return step.duration(index).seconds();
    }

    double seconds(int index, double otherwise) {
        return step.has(index) ? seconds(index) : otherwise;
    }
}
