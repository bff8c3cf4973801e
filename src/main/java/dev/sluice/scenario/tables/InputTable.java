package dev.sluice.scenario.tables;

import dev.sluice.expression.Syntax;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.simulation.Input;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Reads the table under {@code the input … follows:}: a time and a value in each row, under an optional header. */
@API(status = API.Status.INTERNAL)
public final class InputTable {
    private static final Pattern TIME_HEADER =
            Pattern.compile("(?i)(?:time|t|at|from)(?:(?:\\h++in\\h++|\\h*+[(\\[/_]\\h*+)(\\p{L}++)\\h*+[)\\]]?)?");
    private static final Pattern HAS_UNIT = Pattern.compile(".*\\p{L}");

    private InputTable() {}

    public static List<Input.Change> changes(Step step) {
        List<List<Step.Text>> rows = step.table();
        if (rows.isEmpty() || rows.get(0).size() != 2) {
            throw new InputException(
                    step.place(),
                    "This step needs a table of two columns under it, such as | time | value | and then"
                            + " | 5 s | 0.5 |.");
        }
        Step.Text corner = rows.get(0).get(0);
        Matcher header = TIME_HEADER.matcher(corner.value());
        boolean headed = header.matches();
        if (!headed && corner.value().matches("\\p{L}.*")) {
            throw new InputException(corner.place(), "The first column must be the time. Write | time | value |.");
        }
        String unit = headed && header.group(1) != null ? header.group(1) : "s";
        if (Span.unit(unit).isEmpty()) {
            throw new InputException(
                    corner.place(), "\"" + unit + "\" is not a unit of time. Write ns, us, ms, s, min or h.");
        }
        return rows.stream()
                .skip(headed ? 1 : 0)
                .map(row -> new Input.Change(
                        seconds(row.get(0), unit),
                        Syntax.parse(
                                Quotes.scan(row.get(1).value()).plain(),
                                row.get(1).place())))
                .toList();
    }

    private static double seconds(Step.Text cell, String unit) {
        String typed = HAS_UNIT.matcher(cell.value()).matches() ? cell.value() : cell.value() + " " + unit;
        return Span.duration(typed, cell.place()).seconds();
    }
}
