package dev.sluice.source.log;

import dev.sluice.source.log.Log.Problem.Extent;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a table as samples. A row that cannot be trusted is still delivered, with every value missing, so
 * that no requirement passes over it.
 */
final class Rows {
    private static final int MOST_BLANKS = 1000;

    private final Table table;
    private final Lines lines;
    private final Cells cells;
    private final Clock clock;
    private final List<Column> columns;
    private final Remarks remarks;
    private final Sample sample;
    private final int width;
    private final boolean json;
    private final Spacing spacing = new Spacing();
    private @Nullable LabView segments;
    private double longestGap = Double.POSITIVE_INFINITY;
    private BooleanSupplier truncated = () -> false;
    private double lastTrustedTime;
    private long count;
    private long trusted;
    private double lastTime;
    private long lastLine;
    private long untimed;
    private long lastBadLine;
    private long comments;
    private long firstComment;
    private long remarkLine;
    private String remark = "";
    private boolean delivering;
    private boolean tolerant;
    private boolean spreads;

    Rows(Table table, Lines lines, Clock clock, List<Column> columns, Remarks remarks) {
        this.table = table;
        this.lines = lines;
        this.cells = new Cells(
                table,
                key -> remarks.note("The key " + Words.quoted(key) + " is not in the first rows, and is not read."));
        this.json = table.separator() == Separator.JSON;
        this.clock = clock;
        this.columns = columns;
        this.remarks = remarks;
        this.width = table.width();
        this.sample = new Sample(width);
    }

    /**
     * Says what else the rows are subject to.
     *
     * @param blocks the reader of settings between the rows, if there are any
     * @param gap the seconds between rows beyond which the signals are unknown
     * @param cut whether the bytes are known to have stopped early
     */
    void expect(@Nullable LabView blocks, double gap, BooleanSupplier cut) {
        segments = blocks;
        longestGap = gap;
        truncated = cut;
        if (blocks != null) {
            cells.keepToOneLine();
        }
    }

    /** Makes problems of the faults that would otherwise end the reading. */
    void tolerate() {
        tolerant = true;
        lines.tolerate();
        cells.keepToOneLine();
    }

    void spreadBadRows() {
        spreads = true;
    }

    long count() {
        return count;
    }

    /** The stamp on a line, if that is the row that the observer is being given. */
    Optional<String> stamp(long line) {
        return delivering && line == lines.number() ? Optional.of(clock.stamp(cells)) : Optional.empty();
    }

    void replay(Observer observer, BitSet needed) throws IOException {
        List<Integer> dates = clock.dateColumns();
        Column[] read = columns.stream()
                .filter(column -> needed.get(column.index()) && !dates.contains(column.index()))
                .filter(column -> segments == null
                        || column.index() > 0
                        || !table.cells(0).isEmpty())
                .toArray(Column[]::new);
        int[] timed =
                dates.stream().mapToInt(Integer::intValue).filter(needed::get).toArray();
        Arrays.fill(sample.values(), Double.NaN);
        while (lines.next()) {
            if (lines.number() >= table.firstLine()) {
                cells.read(lines);
                row(observer, read, timed);
            }
        }
        if (truncated.getAsBoolean()) {
            distrust(observer, lines.number(), lastTime, "The gzip archive is cut off here, and the rest is lost.");
        }
        columns.forEach(column -> column.reportCodes(table.describe(column.index())));
        spacing.report(remarks, clock.isWallClock());
        if (comments > 0) {
            remarks.conclude(
                    comments == 1
                            ? "Line " + firstComment + " starts with #, and is skipped."
                            : comments + " lines from line " + firstComment + " on start with #, and are skipped.");
        }
        if (trusted > 1 && lastTrustedTime == 0) {
            remarks.conclude("All rows have the same time. If a spreadsheet saved the log, it may have rounded them.");
        }
        if (remarkLine > 0) {
            remarks.note("The text from line " + remarkLine + " on, " + Words.quoted(remark)
                    + ", is not part of the table.");
        }
        if (trusted == 0) {
            Log.Problem first = remarks.problems().stream()
                    .findFirst()
                    .orElse(new Log.Problem(table.firstLine(), Extent.CELL, -1, ""));
            throw new InputException(
                    new Place(lines.place().file(), (int) first.line(), 0, ""),
                    ("No row of the log can be read, so nothing can be checked. " + first.message()).strip());
        }
    }

    private void row(Observer observer, Column[] read, int[] timed) {
        if (lines.overlong()) {
            distrust(observer, lines.number(), lastTime, "This line is longer than the limit of 1 MB.");
            return;
        }
        int filled = cells.filled();
        if (filled > 0 && segments != null) {
            if (segments.takes(cells, lines)) {
                return;
            }
            filled = cells.filled();
        }
        if (filled == 0 && (!json || cells.badlyQuoted())) {
            if (clock instanceof Clock.Periodic && (width == 1 || cells.count() > 1)) {
                remarks.note("Empty rows are skipped, and take no time.");
            }
            if (!json && lines.from() < lines.to() && lines.bytes()[lines.from()] == '#' && comments++ == 0) {
                firstComment = lines.number();
            }
            return;
        }
        boolean regular = cells.count() >= width && filled <= width && !cells.badlyQuoted() && (lines.ended() || json);
        String fault = regular ? "" : fault(filled);
        double time = fault.isEmpty() ? clock.time(cells, count, lines) : Double.NaN;
        if (!json && (Double.isNaN(time) || startsLikeHeader()) && isAside(filled)) {
            return;
        }
        if (remarkLine > 0) {
            distrust(observer, remarkLine, lastTime, Words.quoted(remark) + " is not a row.");
            remarkLine = 0;
        }
        if (Double.isNaN(time)) {
            distrust(observer, lines.number(), timeOfBadRow(), fault.isEmpty() ? unreadableTime() : fault);
            return;
        }
        if (time < lastTime && !tolerant) {
            throw new InputException(
                    lines.place(),
                    backwards(time) + " Sort the rows by time, or split the log where its clock was reset."
                            + (clock.isWallClock() && lastTime - time <= 3600 ? DateClock.ZONE_HINT : ""));
        }
        if (trusted > 0) {
            spacing.add(time - lastTrustedTime, lines.number());
            if (time - lastTrustedTime > longestGap + 2 * Math.ulp(time)) {
                blank(observer, time);
            } else if (untimed > 0) {
                spread(observer, time);
            }
        }
        untimed = 0;
        lastTrustedTime = time;
        double[] values = sample.values();
        for (Column column : read) {
            double value = column.read(cells, lines);
            values[column.index()] = value;
            if (Double.isNaN(value) && !column.wasCoded(lines.number())) {
                remarks.badCell(lines.number(), column.index(), () -> unreadable(column));
            }
        }
        for (int slot : timed) {
            values[slot] = time;
        }
        trusted++;
        lastLine = lines.number();
        deliver(observer, time, lastLine);
    }

    /** Fills a gap with samples that have no values, from just after its start to just before its end. */
    private void blank(Observer observer, double until) {
        double gap = until - lastTrustedTime;
        remarks.problem(
                lines.number(), Extent.GAP, () -> "The " + Numbers.seconds(gap) + " before this row count as missing.");
        Arrays.fill(sample.values(), Double.NaN);
        columns.forEach(Column::forget);
        double span = until - lastTime;
        int parts = (int) Math.min(MOST_BLANKS, Math.max(16, 4 * span / longestGap));
        double edge = Math.min(longestGap / 1000, span / parts / 2);
        for (int i = 0; i <= parts; i++) {
            double offset = Math.max(edge, Math.min(span * i / parts, span - edge));
            observer.sample(sample.at(Math.min(lastTime + offset, until), lines.number()));
        }
    }

    /** Rows with no readable time stand at that of the row before, but may belong anywhere up to this one. */
    private void spread(Observer observer, double until) {
        Arrays.fill(sample.values(), Double.NaN);
        long parts = Math.min(untimed, MOST_BLANKS) + 1;
        for (int i = 1; spreads && i < parts && until > lastTime; i++) {
            observer.sample(sample.at(Math.min(lastTime + (until - lastTime) * i / parts, until), lastBadLine));
        }
    }

    private void deliver(Observer observer, double time, long line) {
        lastTime = time;
        count++;
        delivering = true;
        observer.sample(sample.at(time, line));
        delivering = false;
    }

    private void distrust(Observer observer, long line, double time, String why) {
        remarks.problem(line, Extent.ROW, () -> why);
        untimed = time > lastTime ? 0 : untimed + 1;
        lastBadLine = line;
        Arrays.fill(sample.values(), Double.NaN);
        columns.stream()
                .filter(column -> !(clock instanceof Clock.Periodic periodic && periodic.statedIn() == column.index()))
                .forEach(Column::forget);
        deliver(observer, time, line);
    }

    /** A damaged stamp must not move the clock, so only a short row whose stamp is followed by a cell keeps its own. */
    private double timeOfBadRow() {
        boolean intact = !json
                && cells.count() < width
                && clock.columns().stream().allMatch(column -> column == 0 && cells.count() > 1);
        double time = intact || clock instanceof Clock.Periodic ? clock.time(cells, count, lines) : Double.NaN;
        return time >= lastTime ? time : lastTime;
    }

    private String fault(int filled) {
        if (json) {
            return lines.ended()
                    ? "This line is not one JSON object with distinct keys."
                    : "This last row is cut off: its JSON object is not closed.";
        }
        if (!lines.ended() && truncated.getAsBoolean()) {
            return "This last row is cut off.";
        }
        if (cells.badlyQuoted()) {
            return "A quote in this row is not closed where its cell ends.";
        }
        if (cells.count() < width || filled > width) {
            return (filled > width || lines.ended() ? "This row has " : "This last row is cut off: it has ")
                    + (filled > width ? filled : cells.count()) + " of " + width + " cells.";
        }
        boolean endsInCell = cells.count() == width && cells.to(width - 1) == lines.to();
        if (endsInCell && (table.trailingSeparator() || columns.get(width - 1).looksCut(cells.text(width - 1)))) {
            return "This last row seems to be cut off: it stops at " + Words.quoted(cells.text(width - 1))
                    + ", with no line end.";
        }
        if (endsInCell) {
            remarks.note("The last row, on line " + lines.number() + ", has no line end, and is taken to be whole.");
        }
        return "";
    }

    /** With no time column, nothing else would show that a row is the header again. */
    private boolean startsLikeHeader() {
        return clock instanceof Clock.Periodic
                && cells.bytes()[cells.from(0)] >= 'A'
                && cells.to(0) - cells.from(0) == table.headers().get(0).length();
    }

    /** The header again, a rule, or words or totals that are a footer unless more rows follow. */
    private boolean isAside(int filled) {
        List<String> texts = cells.texts().subList(0, filled);
        if (table.headerLine() > 0 && (texts.equals(table.headers()) || texts.equals(table.units()))) {
            remarks.note("The header comes again on line " + lines.number() + ", and is skipped.");
            return true;
        }
        if (isOtherHeader(texts)) {
            throw new InputException(
                    lines.place(),
                    "This header differs from the one on line " + table.headerLine()
                            + ", so the columns change their meaning. Split the log here.");
        }
        if (texts.stream().allMatch(cell -> cell.matches("[-=_+:*~` ]{3,}"))) {
            return cells.count() < width || count == 0;
        }
        String text = texts.get(0);
        boolean prose = filled == 1
                && text.matches("[-=*/\\[ ]*\\p{L}{3}.*")
                && Stamp.of(text).isEmpty();
        boolean words = (prose || Words.isSummary(text))
                && !tolerant
                && width > 1
                && !columns.get(0).type().isName();
        if (words && remarkLine == 0) {
            remarkLine = lines.number();
            remark = text;
        }
        return words;
    }

    private boolean isOtherHeader(List<String> texts) {
        return table.headerLine() > 0
                && lines.ended()
                && 2 * texts.size() > width
                && texts.size() > 1
                && texts.stream().noneMatch(Notation::isNumber)
                && 2
                                * texts.stream()
                                        .filter(cell -> !cell.isEmpty()
                                                && table.headers().contains(cell))
                                        .count()
                        >= width;
    }

    private String unreadableTime() {
        String stamp = clock.stamp(cells).strip();
        return stamp.isEmpty()
                ? "This row has no time."
                : "The time " + Words.quoted(stamp) + " cannot be read like those before it.";
    }

    private String unreadable(Column column) {
        String cell = cells.text(column.index());
        String where = " in " + table.describe(column.index());
        if (cell.isEmpty() && json) {
            return "This line leaves out " + Words.quoted(table.headers().get(column.index()))
                    + ", so its value is missing. If only changes are logged, add the step: omitted values are unchanged";
        }
        if (cell.isEmpty()) {
            return "The cell" + where + " is empty, so its value is missing.";
        }
        return Words.quoted(cell) + where + (column.type().isName() ? " is no name" : " is not " + column.type())
                + ", so its value is missing.";
    }

    private String backwards(double time) {
        return "The time goes backwards: " + Words.quoted(clock.stamp(cells)) + " is "
                + Numbers.seconds(lastTime - time) + " before the row on line " + lastLine
                + ".";
    }
}
