package dev.sluice.cli;

import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a log, as a feature's Given steps do. */
final class LogOptions {
    @Option(names = "--time", paramLabel = "COLUMN", description = "The time column, by header or by number from 1.")
    @Nullable
    String time;

    @Option(names = "--time-unit", paramLabel = "UNIT", description = "The unit of the time column, such as ms.")
    @Nullable
    String unit;

    @Option(
            names = "--period",
            paramLabel = "PERIOD",
            description = "The time between rows, for a log with no time column.")
    @Nullable
    String period;

    @Option(names = "--signal", paramLabel = "NAME=COLUMN", description = "Give a name to a column. May be repeated.")
    List<String> signals = new ArrayList<>();

    @Option(names = "--dates", paramLabel = "ORDER", description = "How to read 03/04/2026: day-first or month-first.")
    @Nullable
    String dates;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    @Nullable
    String decimal;

    LogLayout layout() {
        LogLayout layout = clock();
        for (String typed : signals) {
            Place place = Place.of("--signal");
            String[] sides = typed.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
                throw new InputException(place, "\"" + typed + "\" names nothing. Write NAME=COLUMN, such as level=2.");
            }
            layout = layout.withSignal(sides[0].strip(), column(sides[1], place));
        }
        if (dates != null) {
            Place place = Place.of("--dates");
            boolean day = isFirst(dates, "day-first", "month-first", place);
            layout = layout.withDateOrder(day ? LogLayout.DateOrder.DAY_FIRST : LogLayout.DateOrder.MONTH_FIRST, place);
        }
        if (decimal != null) {
            Place place = Place.of("--decimal");
            layout = layout.withDecimalComma(isFirst(decimal, "comma", "point", place), place);
        }
        return layout;
    }

    private LogLayout clock() {
        if (period != null) {
            Place place = Place.of("--period");
            if (time != null || unit != null) {
                throw new InputException(
                        place, "This is for a log with no time column. Leave out --time and --time-unit.");
            }
            return LogLayout.NONE.withPeriod(Span.period(period, place), place);
        }
        BigDecimal seconds = unit == null
                ? null
                : Span.unit(unit)
                        .orElseThrow(() -> new InputException(
                                Place.of("--time-unit"),
                                "\"" + unit + "\" is not a unit of time. Write ns, us, ms, s, min, h or days."));
        return new LogLayout(
                Map.of(), time == null ? null : column(time, Place.of("--time")), seconds, null, null, null);
    }

    /** Digits count columns; in double quotes they are a header. */
    private static LogLayout.Column column(String typed, Place place) {
        String text = typed.strip();
        return text.matches("\\d{1,9}")
                ? LogLayout.Column.numbered(Integer.parseInt(text), place)
                : LogLayout.Column.headed(text.replaceFirst("^\"(.*)\"$", "$1"), place);
    }

    private static boolean isFirst(String typed, String first, String second, Place place) {
        if (!typed.equals(first) && !typed.equals(second)) {
            throw new InputException(place, "\"" + typed + "\" is not known. Write " + first + " or " + second + ".");
        }
        return typed.equals(first);
    }
}
