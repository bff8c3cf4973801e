package dev.sluice.source.log;

import dev.sluice.source.log.LogLayout.DateOrder;
import dev.sluice.text.InputException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Time as dates, times of day or both. While the date stays the same it does not matter whether 03/04 is in March or
 * April, so an order is demanded only once it would change a time.
 */
final class DateClock implements Clock {
    static final String ZONE_HINT =
            " If the clocks changed for daylight saving, add a step such as: the time zone is \"Europe/Berlin\"";

    private static final long DAY_OF_1970 = Stamp.of("1970-01-01").orElseThrow().day(DateOrder.DAY_FIRST);
    private static final long BILLION = 1_000_000_000;

    private final List<Integer> columns;
    private final Stamp stamp = new Stamp();
    private final Decimal decimal = new Decimal();
    private final Remarks remarks;
    private final boolean pairIsMinutes;
    private final boolean dated;
    private final boolean mayStartWithYear;
    private @Nullable DateOrder order;
    private final @Nullable ZoneId zone;
    private long lastInstant = Long.MIN_VALUE;
    private boolean started;
    private boolean zoned;
    private long dayFirstOrigin;
    private long monthFirstOrigin;
    private long originSecond;
    private int originNanos;
    private long lastSecond;
    private long lastDay;
    private long midnights;

    DateClock(List<Integer> columns, List<Stamp> first, LogLayout layout, boolean pairIsMinutes, Remarks remarks) {
        this.columns = columns;
        this.remarks = remarks;
        this.zone = layout.conventions().zone();
        this.pairIsMinutes = pairIsMinutes;
        this.dated = first.get(0).hasDate();
        this.mayStartWithYear = layout.dateOrder() == null;
        this.order = layout.dateOrder() != null ? layout.dateOrder() : orderOf(first);
    }

    private @Nullable DateOrder orderOf(List<Stamp> first) {
        if (!dated) {
            return null;
        }
        long dayFirst = first.stream()
                .filter(each -> each.day(DateOrder.DAY_FIRST) >= 0)
                .count();
        long monthFirst = first.stream()
                .filter(each -> each.day(DateOrder.MONTH_FIRST) >= 0)
                .count();
        if (dayFirst != monthFirst) {
            return dayFirst > monthFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
        }
        Stamp one = first.get(0);
        if (one.isDotted() && one.day(DateOrder.DAY_FIRST) != one.day(DateOrder.MONTH_FIRST)) {
            remarks.note("Dates with points are read day first. If they are not, add: the dates are month first");
        }
        return one.isDotted() ? DateOrder.DAY_FIRST : null;
    }

    @Override
    public double time(Cells cells, long row, Lines lines) {
        if (!read(cells) || stamp.hasDate() != dated) {
            return Double.NaN;
        }
        long dayFirst = dated ? stamp.day(DateOrder.DAY_FIRST) : 0;
        long monthFirst = dated ? stamp.day(DateOrder.MONTH_FIRST) : 0;
        if (order == null && (dayFirst < 0 || monthFirst < 0)) {
            order = dayFirst < 0 ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
        }
        if ((order == DateOrder.MONTH_FIRST ? monthFirst : dayFirst) < 0) {
            return Double.NaN;
        }
        long second = stamp.second(pairIsMinutes);
        boolean local = zone != null && dated && !stamp.hasZone();
        if (local && zone != null && (order != null || dayFirst == monthFirst)) {
            ZoneOffset offset = offset(zone, order == DateOrder.MONTH_FIRST ? monthFirst : dayFirst, second);
            if (offset == null) {
                return Double.NaN;
            }
            second -= offset.getTotalSeconds();
        }
        if (!started) {
            start(dayFirst, monthFirst, second);
        }
        if (order == null
                && (local ? dayFirst != monthFirst : dayFirst - dayFirstOrigin != monthFirst - monthFirstOrigin)) {
            throw new InputException(
                    lines.place(),
                    "The date in " + Words.quoted(stamp(cells)) + " is ambiguous: the day or the month may come first."
                            + " Add the step: the dates are day first (or: the dates are month first)");
        }
        long day = Math.max(dayFirst, monthFirst);
        if (mayStartWithYear && (day - lastDay == 365 || day - lastDay == 366) && stamp.hasShortYear()) {
            throw new InputException(
                    lines.place(),
                    "The date in " + Words.quoted(stamp(cells)) + " would be a year after the one before. If the year"
                            + " comes first, write it with four digits; write a time of day with colons. If it is so,"
                            + " add the step: the dates are day first (or: the dates are month first)");
        }
        lastDay = day;
        if (stamp.hasZone() != zoned) {
            return Double.NaN;
        }
        if (!dated && lastSecond < Stamp.DAY && lastSecond - second > Stamp.DAY * 3 / 4) {
            midnights++;
            remarks.note(
                    "The times of day have no date, and are taken to pass midnight at line " + lines.number() + ".");
        }
        lastSecond = second;
        long days = midnights
                + (order == DateOrder.MONTH_FIRST ? monthFirst - monthFirstOrigin : dayFirst - dayFirstOrigin);
        long seconds = days * Stamp.DAY + second - originSecond;
        int nanos = stamp.nanos() - originNanos;
        return nanos == 0 || Math.abs(seconds) > Long.MAX_VALUE / BILLION - 1
                ? (double) seconds + nanos / 1e9
                : decimal.nearest(seconds * BILLION + nanos, -9);
    }

    /** Of the hour that comes twice, the first unless time would go backwards. Null in the hour that is skipped. */
    private @Nullable ZoneOffset offset(ZoneId where, long day, long second) {
        long wall = (day - DAY_OF_1970) * Stamp.DAY + second;
        List<ZoneOffset> valid = where.getRules().getValidOffsets(LocalDateTime.ofEpochSecond(wall, 0, ZoneOffset.UTC));
        if (valid.isEmpty()) {
            return null;
        }
        ZoneOffset offset = valid.get(wall - valid.get(0).getTotalSeconds() < lastInstant ? valid.size() - 1 : 0);
        lastInstant = wall - offset.getTotalSeconds();
        return offset;
    }

    @Override
    public List<Integer> dateColumns() {
        return columns;
    }

    @Override
    public boolean isWallClock() {
        return dated && !zoned && zone == null;
    }

    private void start(long dayFirst, long monthFirst, long second) {
        started = true;
        zoned = stamp.hasZone();
        dayFirstOrigin = dayFirst;
        monthFirstOrigin = monthFirst;
        originSecond = second;
        originNanos = stamp.nanos();
    }

    private boolean read(Cells cells) {
        stamp.clear();
        boolean good = true;
        for (int i = 0; good && i < columns.size(); i++) {
            int column = columns.get(i);
            good = stamp.add(cells.bytes(), cells.from(column), cells.to(column));
        }
        if (!good) {
            byte[] tidied = stamp(cells).getBytes(StandardCharsets.US_ASCII);
            boolean whole =
                    columns.stream().noneMatch(column -> cells.text(column).isEmpty());
            good = whole && stamp.clear().add(tidied, 0, tidied.length);
        }
        return good && stamp.isValid();
    }

    @Override
    public List<Integer> columns() {
        return columns;
    }
}
