package dev.sluice.source.log;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column that holds the time and how it is written, or says which step would settle that. */
final class TimeColumn {
    private static final double YEAR_2000 = 946_684_800;
    private static final double YEAR_2050 = 2_524_608_000.0;
    private static final double SPREADSHEET_2000 = 36_526;
    private static final double SPREADSHEET_2050 = 54_789;
    private static final List<String> EPOCH_UNITS = List.of("s", "ms", "us", "ns");

    private final Table table;
    private final LogLayout layout;
    private final Place place;
    private final Remarks remarks;
    private final char markOfFile;
    private final IntFunction<Notation> notations;

    TimeColumn(
            Table table,
            LogLayout layout,
            char markOfFile,
            IntFunction<Notation> notations,
            String shownAs,
            Remarks remarks) {
        this.table = table;
        this.layout = layout;
        this.markOfFile = markOfFile;
        this.notations = notations;
        this.place = new Place(shownAs, (int) (table.headerLine() > 0 ? table.headerLine() : table.firstLine()), 0, "");
        this.remarks = remarks;
    }

    /** Whether neither the layout nor the table says anything of the time, so that {@link #clock} would refuse. */
    boolean isAbsent() {
        return layout.period() == null
                && layout.time() == null
                && Cadence.of(table).isEmpty()
                && IntStream.range(0, table.width()).allMatch(i -> merit(i) == 0);
    }

    Clock clock() {
        if (layout.period() != null) {
            return new Clock.Periodic(layout.period(), -1);
        }
        Cadence stated = layout.time() == null ? Cadence.of(table).orElse(null) : null;
        if (stated != null && IntStream.range(0, table.width()).allMatch(i -> i == stated.column() || merit(i) == 0)) {
            remarks.note("There is no time column, so the rows are taken to be " + stated.period() + " apart, as "
                    + stated.where() + " says.");
            return new Clock.Periodic(stated.period(), stated.column());
        }
        int column = layout.time() != null ? table.find(layout.time()) : guess();
        return refined(clock(column));
    }

    private Clock clock(int column) {
        List<Stamp> stamps = stamps(column);
        if (!stamps.isEmpty()) {
            return dates(column, stamps);
        }
        if (isCompactClock(column)) {
            return paired(List.of(column - 1, column), stamps(column - 1));
        }
        if (numbers(column).length == 0) {
            throw new InputException(
                    new Place(place.file(), (int) table.firstLine(), 0, ""),
                    "The time in " + table.describe(column) + ", "
                            + Words.quoted(table.rows().get(0).get(column))
                            + ", is not a number or a date. Times look like 1.5, 12:30:05 or 2026-03-04 12:30:05.");
        }
        BigDecimal unit = layout.unit() != null ? layout.unit() : unit(column);
        return new NumberClock(column, notations.apply(column), unit);
    }

    /** Whether a column is like 125950 beside a date, and so is a time of day. */
    private boolean isCompactClock(int column) {
        return layout.unit() == null
                && column > 0
                && statedUnit(column).isEmpty()
                && Words.timeliness(table.headers().get(column)) == 3
                && stamps(column - 1).stream()
                        .findFirst()
                        .filter(date -> !date.hasClock())
                        .isPresent()
                && allMatch(column, "([01]\\d|2[0-3])[0-5]\\d[0-5]\\d([.,]\\d+)?");
    }

    private boolean allMatch(int column, String form) {
        List<String> cells = table.cells(column);
        return !cells.isEmpty() && cells.stream().allMatch(Pattern.compile(form).asMatchPredicate());
    }

    /** Takes in a next column that goes on with the time, as in "sec,nanosec". Left out, it would make the times wrong. */
    private Clock refined(Clock coarse) {
        int last = coarse.columns().get(coarse.columns().size() - 1);
        int next = last + 1;
        if (next == table.width() || !allMatch(next, "\\d{1,9}")) {
            return coarse;
        }
        String header = table.headers().get(next);
        double unit = Words.timeUnit(header).map(BigDecimal::doubleValue).orElse(0.0);
        String stem = Words.withoutUnit(header);
        if (unit == 0
                || !(stem.isEmpty()
                        || stem.equals(Words.withoutUnit(table.headers().get(last))))) {
            return coarse;
        }
        List<Stamp> stamps = coarse.dateColumns().isEmpty() ? List.of() : stamps(last);
        double own = statedUnit(last).map(BigDecimal::doubleValue).orElse(1.0);
        boolean repeats = table.cells(last).stream().distinct().count()
                < table.cells(last).size();
        boolean wholeSeconds = stamps.isEmpty()
                ? own == 1 && allMatch(last, "\\d+")
                : stamps.stream().allMatch(stamp -> stamp.hasClock() && stamp.nanos() == 0);
        // A column "ms" beside times that tell the rows apart may as well be a delay.
        if (unit < 1
                && wholeSeconds
                && (repeats || header.matches("(?i).*(n(ano)?secs?|millitm)"))
                && Arrays.stream(numbers(next)).allMatch(part -> part < Math.round(1 / unit))) {
            remarks.note("The part of a second is taken from " + table.describe(next) + ".");
            return new Clock.Refined(coarse, next, Math.round(1 / unit));
        }
        boolean goesOn = stamps.isEmpty()
                ? own == 60 * unit && stem.isEmpty() && (repeats || table.rows().size() == 1)
                : unit == 3600 && repeats && !stamps.get(0).hasClock();
        if (goesOn && layout.time() == null) {
            throw new InputException(
                    place,
                    "The time seems to go on from " + table.describe(last) + " in " + table.describe(next)
                            + ". Join them in one column, or add a step such as: the rows are 1 s apart");
        }
        return coarse;
    }

    private int guess() {
        int[] merits = IntStream.range(0, table.width()).map(this::merit).toArray();
        Comparator<Integer> byMerit = Comparator.comparingInt(i -> merits[i]);
        List<Integer> candidates = IntStream.range(0, merits.length)
                .filter(i -> merits[i] > 0)
                .boxed()
                .toList();
        // The start of a batch, or the time that a cycle took, is no clock however it is headed.
        return candidates.stream()
                .filter(i -> advances(i) && (merits[i] > 4 || (merits[i] == 4 && isHeadedT(i))))
                .max(byMerit)
                .or(() -> candidates.stream().max(byMerit))
                .orElseThrow(() -> new InputException(
                        place,
                        "No column is known to hold the time. Add a step such as: the time is " + table.describe(0)
                                + " in s (or, if there is no such column: the rows are 1 s apart)"));
    }

    private boolean isHeadedT(int column) {
        return table.headers().get(column).startsWith("t")
                && Words.withoutUnit(table.headers().get(column)).equals("t");
    }

    private int merit(int column) {
        String header = table.headers().get(column);
        int named = Words.timeliness(header);
        List<Stamp> stamps = stamps(column);
        if (!stamps.isEmpty()) {
            boolean whole = stamps.stream().anyMatch(stamp -> stamp.hasDate() && stamp.hasClock());
            return whole ? 6 + named : 3 + (stamps.get(0).hasClock() ? 2 * named : 0);
        }
        double[] numbers = numbers(column);
        boolean rises = rises(numbers);
        if (named == 3) {
            return numbers.length == 0 ? 2 : statedUnit(column).isPresent() ? 10 : 5;
        }
        if (named == 2) {
            boolean otherUnit =
                    !unitText(column).isEmpty() && statedUnit(column).isEmpty();
            return otherUnit || (header.equals("T") && column > 0) ? 0 : rises ? 4 : column == 0 ? 2 : 1;
        }
        boolean leads = column == 0 || (column == 1 && table.headers().get(0).matches("(?i)|index|#|no?|row|sample"));
        if (table.headerLine() == 0) {
            boolean mayBeIndex = table.width() > 2 && counts(numbers) && strictlyRises(numbers(1));
            return column == 0 && table.width() > 1 && rises && !mayBeIndex ? 1 : 0;
        }
        boolean startsWithTime = Words.plainName(header).matches("time_.*|timestamp_.*|date");
        return rises
                        && ((named == 1 && (leads || startsWithTime))
                                || (leads && Words.timeUnit(unitText(column)).isPresent()))
                ? 2
                : 0;
    }

    private boolean advances(int column) {
        return stamps(column).isEmpty()
                ? rises(numbers(column))
                : table.cells(column).stream().distinct().count() > 1;
    }

    private static boolean rises(double[] numbers) {
        long falls = IntStream.range(1, numbers.length)
                .filter(i -> numbers[i] < numbers[i - 1])
                .count();
        return numbers.length == 1
                || (numbers.length > 1 && numbers[numbers.length - 1] > numbers[0] && 20 * falls <= numbers.length);
    }

    private static boolean strictlyRises(double[] numbers) {
        return numbers.length > 1 && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
    }

    private static boolean counts(double[] numbers) {
        return IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
    }

    /** The column's first cells as dates, if most are. Digits alone are a date only if the header or length says so. */
    private List<Stamp> stamps(int column) {
        List<String> cells = table.cells(column);
        boolean dateHeader = Words.namesDate(table.headers().get(column));
        List<Stamp> stamps = cells.stream()
                .flatMap(cell -> Stamp.of(cell)
                        .filter(stamp ->
                                !Notation.isNumber(cell) || (layout.unit() == null && (dateHeader || stamp.hasClock())))
                        .stream())
                .toList();
        return 2 * stamps.size() >= cells.size() ? stamps : List.of();
    }

    /** Rough values, good enough to see their size and direction. */
    private double[] numbers(int column) {
        List<String> cells = table.cells(column);
        char own = Notation.markIn(cells.stream());
        boolean comma = (layout.decimalMark() != null ? layout.decimalMark() : own != 0 ? own : markOfFile) == ',';
        return cells.stream()
                .filter(Notation::isNumber)
                .map(cell -> Notation.tidy(cell)
                        .replaceAll(comma ? "[ '\u2019.]" : "[ '\u2019,]", "")
                        .replace(',', '.'))
                .filter(cell -> cell.indexOf('.') == cell.lastIndexOf('.'))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private Clock dates(int column, List<Stamp> stamps) {
        boolean dated = stamps.get(0).hasDate();
        if (stamps.stream().noneMatch(stamp -> stamp.hasDate() && stamp.hasClock())) {
            for (int other : new int[] {column - 1, column + 1}) {
                List<Stamp> beside = other >= 0 && other < table.width() ? stamps(other) : List.of();
                if (!beside.isEmpty()
                        && beside.get(0).hasDate() != dated
                        && beside.get(0).hasClock() == dated) {
                    List<Integer> both = dated ? List.of(column, other) : List.of(other, column);
                    return paired(both, dated ? stamps : beside);
                }
            }
        }
        boolean pairIsMinutes = false;
        if (stamps.get(0).isBarePair()) {
            BigDecimal unit =
                    layout.unit() != null ? layout.unit() : statedUnit(column).orElse(null);
            String pattern = (table.headers().get(column) + unitText(column)).toLowerCase(Locale.ROOT);
            if (unit == null && !pattern.contains("m:s") && !pattern.contains("h:m")) {
                throw new InputException(
                        place,
                        "The time " + Words.quoted(table.cells(column).get(0)) + " is ambiguous. For hours and minutes,"
                                + " add the step: the time is " + table.describe(column)
                                + " in min (for minutes and seconds: in s)");
            }
            pairIsMinutes = unit == null ? !pattern.contains("h:m") : unit.compareTo(BigDecimal.ONE) == 0;
        }
        if (layout.time() == null) {
            remarks.note("The time is " + table.describe(column) + ".");
        }
        return new DateClock(List.of(column), stamps, layout, pairIsMinutes, remarks);
    }

    private Clock paired(List<Integer> both, List<Stamp> dates) {
        remarks.note("The time is " + table.describe(both.get(0)) + " with " + table.describe(both.get(1)) + ".");
        return new DateClock(both, dates, layout, false, remarks);
    }

    private String unitText(int column) {
        String bracketed = Words.bracketed(table.headers().get(column));
        return bracketed.isEmpty() ? table.units().get(column).replaceAll("[\\[(\\])]|^-$", "") : bracketed;
    }

    /** A multiple such as "10 ms" is not taken for its unit. */
    private Optional<BigDecimal> statedUnit(int column) {
        String text = unitText(column);
        String header = table.headers().get(column);
        if (text.matches("\\W*\\d.*") || header.matches(".*[_ ]\\d+_?\\p{L}+")) {
            return Optional.empty();
        }
        return Words.timeUnit(text).or(() -> Words.timeUnit(header));
    }

    private BigDecimal unit(int column) {
        Optional<BigDecimal> stated = statedUnit(column);
        if (stated.isPresent()) {
            remarks.note("The time is " + table.describe(column) + ", in units of "
                    + stated.get().toPlainString() + " s.");
            return stated.get();
        }
        double[] numbers = numbers(column);
        double step = numbers.length > 1 ? (numbers[numbers.length - 1] - numbers[0]) / (numbers.length - 1) : 0;
        for (String word : EPOCH_UNITS) {
            double seconds = Span.unit(word).orElseThrow().doubleValue();
            // Microseconds since power-on reach this range too, and give themselves away by their odd, long steps.
            boolean likeTicks = word.equals("s")
                    && step >= 1000
                    && Arrays.stream(numbers).anyMatch(each -> (each - numbers[0]) % 60 != 0);
            if (numbers[0] * seconds >= YEAR_2000 && numbers[0] * seconds < YEAR_2050 && !likeTicks) {
                return assume(column, word, " since 1970");
            }
        }
        String header = table.headers().get(column);
        boolean likeSerialDate = numbers[0] >= SPREADSHEET_2000 && numbers[0] < SPREADSHEET_2050;
        if (likeSerialDate && Words.namesDate(header)) {
            return assume(column, "days", ", as a spreadsheet counts dates");
        }
        if (!unitText(column).isEmpty()
                || Words.plainName(header)
                        .matches(".*(stamp|stempel|tick|uptime|epoch|date|\\d\\p{L}).*|ts|.*_(ps|fs|cs|m|d)")
                || numbers[0] >= 1e7
                || step >= 1e6
                || (likeSerialDate && step < 0.05)) {
            throw new InputException(
                    place,
                    "The unit of the time in " + table.describe(column) + " is not known: it starts at "
                            + table.cells(column).get(0) + ". Add the step: the time is " + table.describe(column)
                            + (likeSerialDate
                                    ? " in days (if it is a spreadsheet's date; or else in s or ms)"
                                    : " in us (or in ns, ms, s, min, h or days)"));
        }
        return assume(column, "s", "");
    }

    private BigDecimal assume(int column, String word, String origin) {
        remarks.note("The time is taken to be " + table.describe(column) + ", in " + word + origin + ".");
        return Span.unit(word).orElseThrow();
    }
}
