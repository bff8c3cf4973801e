package dev.sluice.scenario.gherkin;

import dev.sluice.text.Place;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One step of a scenario, with its outline's placeholders filled in.
 *
 * @param keyword what it is for; an And or a But takes after the step before it
 * @param text what follows the keyword
 * @param place where the text starts
 * @param docString the lines of its doc string, or null if it has none
 * @param table the rows of its table, or none
 * @param section the line of the background or scenario that it is written under
 */
@API(status = API.Status.INTERNAL)
public record Step(
        Keyword keyword,
        String text,
        Place place,
        @Nullable List<Text> docString,
        List<List<Text>> table,
        int section) {
    /** {@code ANY} is a {@code *}, or an And with nothing before it. */
    public enum Keyword {
        GIVEN,
        WHEN,
        THEN,
        ANY
    }

    /** Some text, such as a line of a doc string or a cell, and where it starts. */
    public record Text(String value, Place place) {}

    /** Its file and line, such as {@code tank.feature:6}. */
    public String where() {
        return place.file() + ":" + line();
    }

    public int line() {
        return place.line();
    }
}
