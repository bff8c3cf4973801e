package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Quotes;

/** The kinds of argument, by the word that stands for each in a phrase's form. */
enum Blank {
    /** An expression of any type. */
    VALUE(Shapes.ANYTHING),
    CONDITION(Shapes.ANYTHING),
    /** A fixed number, or a percentage. */
    AMOUNT(Shapes.ANYTHING),
    /** A time, or a condition. */
    MOMENT(Shapes.ANYTHING),
    /** Another Then phrase, without quotes. */
    PHRASE("\\H(?:.*\\H)?"),
    /** Values and ranges, such as {@code 1 to 3 and 5}, or {@code none}. */
    VALUES(Shapes.ANYTHING),
    /** A word, or anything in backticks or quotes. */
    NAME("[\\p{L}_][\\p{L}\\p{N}_.]*+|`[^`]++`|" + Shapes.QUOTED),
    NUMBER(Shapes.NUMBER),
    PERCENTAGE(Shapes.NUMBER + "\\h*+%"),
    DURATION(Shapes.QUANTITY),
    /** A duration above zero, or a frequency. */
    PERIOD(Shapes.QUANTITY),
    /** A number with any unit, or a range of them for a search. */
    QUANTITY(Shapes.RANGE),
    /** The same, or a named value. */
    SETTING(Shapes.RANGE + "|[\\p{L}_][\\p{L}\\p{N}_.]*+|`[^`]++`"),
    UNIT("\\p{L}++"),
    /** A path in quotes. */
    FILE(Shapes.QUOTED),
    TEXT(Shapes.QUOTED),
    /** Another Then phrase in quotes, which may hold quotes of the same kind. */
    REQUIREMENT(Shapes.MARK + ".*" + Shapes.MARK);

    private final String regex;

    Blank(String regex) {
        this.regex = regex;
    }

    /** Looser than what is valid, so that a near miss such as {@code 1,5} gets its own message. */
    String regex() {
        return regex;
    }

    /** The same for {@link Quotes.Scanned#masked} text, in which one quotation can be told from two. */
    String inMaskedText() {
        return regex.replace(Shapes.QUOTED, "\"_*+\"|'_*+'");
    }

    boolean isQuoted() {
        return this == FILE || this == TEXT || this == REQUIREMENT;
    }

    private static final class Shapes {
        static final String ANYTHING = "\\H.*?";
        static final String MARK = "[\"'\u201c\u201d\u201e\u00ab\u00bb\u2018\u2019\u201a]";
        static final String QUOTED = MARK + ".*?" + MARK;
        static final String NUMBER = "[-+\u2212]?[\\d.][\\d.,]*(?:[eE][-+]?\\d++)?";
        static final String QUANTITY = NUMBER + "(?:\\h*+\\p{L}++)?";
        static final String MEASURE = NUMBER + "(?:\\h*+(?:\\p{L}++|%))?";
        static final String RANGE = "(?:(?i:between)\\h++" + MEASURE + "\\h++(?i:and)\\h++)?" + MEASURE;

        private Shapes() {}
    }
}
