package dev.sluice.source.log;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a feature says about its log. Whatever it leaves unsaid is worked out from the first rows. Start from {@link
 * #NONE}; each {@code with} method throws an {@link InputException} if it contradicts an earlier one.
 *
 * @param aliases the feature's own names for columns
 * @param time the column that holds the time
 * @param unit the seconds in the unit of that column
 * @param dateOrder how to read a date such as 03/04/2026
 * @param period the time between rows, for a log with no time column
 * @param decimalMark a point or a comma
 * @param conventions the logger's other habits
 */
@API(status = API.Status.INTERNAL)
public record LogLayout(
        Map<String, Column> aliases,
        @Nullable Column time,
        @Nullable BigDecimal unit,
        @Nullable DateOrder dateOrder,
        @Nullable Span period,
        @Nullable Character decimalMark,
        Conventions conventions) {
    public static final LogLayout NONE = new LogLayout(Map.of(), null, null, null, null, null);

    /** Which of the first two numbers in 03/04/2026 is the day. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    /**
     * A column as a step names it.
     *
     * @param header null if it is given by number
     * @param number counted from 1; 0 if it is given by header
     */
    public record Column(@Nullable String header, int number, Place place) {
        public static Column headed(String header, Place place) {
            return new Column(header, 0, place);
        }

        public static Column numbered(int number, Place place) {
            if (number < 1) {
                throw new InputException(place, "Columns are counted from 1, so there is no column " + number + ".");
            }
            return new Column(null, number, place);
        }
    }

    public LogLayout {
        aliases = Collections.unmodifiableMap(new LinkedHashMap<>(aliases));
    }

    public LogLayout(
            Map<String, Column> aliases,
            @Nullable Column time,
            @Nullable BigDecimal unit,
            @Nullable DateOrder dateOrder,
            @Nullable Span period,
            @Nullable Character decimalMark) {
        this(aliases, time, unit, dateOrder, period, decimalMark, Conventions.NONE);
    }

    public LogLayout with(Conventions others) {
        return new LogLayout(aliases, time, unit, dateOrder, period, decimalMark, others);
    }

    /** {@code level is the column "Level [m]"}, or {@code level is column 2}. */
    public LogLayout withSignal(String name, Column column) {
        if (name.equals("t")) {
            throw new InputException(
                    column.place(),
                    "t is the time since the first row. Choose another name, or write: the time is the column \"...\"");
        }
        Map<String, Column> more = new LinkedHashMap<>(aliases);
        Column earlier = more.put(name, column);
        if (earlier != null) {
            throw new InputException(column.place(), name + " was already given a column, at " + earlier.place() + ".");
        }
        return new LogLayout(more, time, unit, dateOrder, period, decimalMark, conventions);
    }

    /**
     * {@code the time is the column "stamp" in us}.
     *
     * @param unitWord null if the step gives none
     */
    public LogLayout withTime(Column column, @Nullable String unitWord) {
        requireNoTime(column.place());
        BigDecimal seconds = unitWord == null
                ? null
                : Span.unit(unitWord)
                        .orElseThrow(() -> new InputException(
                                column.place(),
                                "\"" + unitWord + "\" is not a unit of time. Write ns, us, ms, s, min, h or days."));
        return new LogLayout(aliases, column, seconds, dateOrder, period, decimalMark, conventions);
    }

    /** {@code the rows are 4 s apart}. */
    public LogLayout withPeriod(Span apart, Place place) {
        requireNoTime(place);
        return new LogLayout(aliases, time, unit, dateOrder, apart, decimalMark, conventions);
    }

    /** {@code the dates are day first}, or {@code the dates are month first}. */
    public LogLayout withDateOrder(DateOrder order, Place place) {
        if (dateOrder != null && dateOrder != order) {
            throw new InputException(place, "An earlier step gave the dates the other order. Keep one of the two.");
        }
        return new LogLayout(aliases, time, unit, order, period, decimalMark, conventions);
    }

    /** {@code the decimal mark is a comma}, or {@code the decimal mark is a point}. */
    public LogLayout withDecimalComma(boolean comma, Place place) {
        char mark = comma ? ',' : '.';
        if (decimalMark != null && decimalMark != mark) {
            throw new InputException(place, "An earlier step gave the other decimal mark. Keep one of the two.");
        }
        return new LogLayout(aliases, time, unit, dateOrder, period, mark, conventions);
    }

    private void requireNoTime(Place place) {
        if (time != null || period != null) {
            throw new InputException(
                    place, "An earlier step already says where the log's time comes from. Keep one of the two.");
        }
    }
}
