package dev.sluice.source.log;

import dev.sluice.source.log.LogLayout.DateOrder;
import java.nio.charset.StandardCharsets;
import java.time.Year;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads dates and times of day in their usual spellings, without allocating: 2026-03-04T12:30:05.25+01:00,
 * 04.03.2026 12:30, 3/4/26 1:30 PM, 4-Mar-2026 12:30:05, 20260304T123005 and 12:30:05. The date and the time may come
 * from two cells. It is reused for row after row.
 */
final class Stamp {
    static final int DAY = 86_400;

    private static final long[] MONTHS = packed("jan feb mar apr may jun jul aug sep oct nov dec");
    private static final long[] WEEKDAYS = packed("mon tue wed thu fri sat sun");
    private static final long[] FILLERS = packed("t at st nd rd th");
    private static final long[] HALVES = packed("am pm");
    private static final long[] ZONES = packed("z utc gmt cet cest mez mesz est edt mst mdt pst pdt");
    private static final int[] ZONE_HOURS = {0, 0, 0, 1, 2, 1, 2, -5, -4, -7, -6, -8, -7};
    private static final int[] DAYS_BEFORE = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};

    private final int[] date = new int[3];
    private final int[] clock = new int[3];
    private int dateParts;
    private int clockParts;
    private int namedMonth;
    private int half;
    private int offset;
    private int nanos;
    private boolean yearFirst;
    private boolean dotted;
    private boolean fraction;
    private boolean zoned;
    private byte[] bytes = {};
    private int at;
    private int to;

    /** The stamp that this text is, if it is one. */
    static Optional<Stamp> of(String text) {
        byte[] ascii = text.getBytes(StandardCharsets.US_ASCII);
        Stamp stamp = new Stamp();
        return stamp.clear().add(ascii, 0, ascii.length) && stamp.isValid() ? Optional.of(stamp) : Optional.empty();
    }

    Stamp clear() {
        dateParts = 0;
        clockParts = 0;
        namedMonth = 0;
        half = -1;
        offset = 0;
        nanos = 0;
        clock[2] = 0;
        yearFirst = false;
        dotted = false;
        fraction = false;
        zoned = false;
        return this;
    }

    /** Takes in one cell; false if it has something that no stamp has. */
    boolean add(byte[] text, int from, int end) {
        bytes = text;
        to = end;
        at = from;
        boolean good = from < end;
        while (good && at < to) {
            byte b = bytes[at];
            if (isDigit(at)) {
                good = numbers();
            } else if (isLetter(b)) {
                good = word();
            } else if ((b == '+' || b == '-') && clockParts > 0) {
                good = zoneOffset();
            } else {
                good = at > from && (b == ' ' || b == '-' || b == '/' || b == '.' || b == ',' || b == '_');
                dotted |= b == '.' && dateParts == 1;
                at++;
            }
        }
        return good;
    }

    private boolean numbers() {
        int start = at;
        long number = number();
        int length = at - start;
        if (at < to && bytes[at] == ':' && clockParts == 0 && length <= 4 && !(length == 4 && dateParts > 0)) {
            clock[clockParts++] = (int) number;
            while (clockParts < 3 && at < to && bytes[at] == ':' && isDigit(at + 1)) {
                at++;
                clock[clockParts++] = (int) Math.min(number(), 99);
            }
            return clockParts > 1 && readFraction();
        }
        if (dateParts == 0 && (length == 8 || length == 14)) {
            split(length == 8 ? number : number / 1_000_000, date);
            dateParts = 3;
            yearFirst = true;
            return date[0] >= 1970 && date[0] < 2100 && (length == 8 || compactClock(number % 1_000_000));
        }
        if (dateParts == 3) {
            return length == 6 && clockParts == 0 && compactClock(number);
        }
        yearFirst |= dateParts == 0 && length == 4;
        date[dateParts++] = (int) number;
        return length <= 2 ? yearFirst || dateParts < 3 || length == 2 : length == 4;
    }

    private boolean compactClock(long number) {
        split(number, clock);
        clockParts = 3;
        return readFraction();
    }

    private static void split(long number, int[] parts) {
        parts[0] = (int) (number / 10_000);
        parts[1] = (int) (number / 100 % 100);
        parts[2] = (int) (number % 100);
    }

    private boolean readFraction() {
        boolean millis = clockParts == 3 && isDigit(at + 3) && !isDigit(at + 4) && bytes[at] == ':';
        if (isDigit(at + 1) && (bytes[at] == '.' || bytes[at] == ',' || millis)) {
            fraction = true;
            at++;
            for (int worth = 100_000_000; isDigit(at); worth /= 10) {
                nanos += worth * (bytes[at++] - '0');
            }
        }
        return true;
    }

    private boolean zoneOffset() {
        int sign = bytes[at++] == '-' ? -1 : 1;
        int start = at;
        long number = number();
        int length = at - start;
        long minutes = length == 4 ? number / 100 * 60 + number % 100 : number * 60;
        if (at < to && bytes[at] == ':') {
            at++;
            minutes += number();
        }
        offset = (int) (sign * 60L * minutes);
        zoned = true;
        return length > 0 && length <= 4 && minutes <= 18 * 60;
    }

    private boolean word() {
        long whole = 0;
        long three = 0;
        for (int length = 1; at < to && isLetter(bytes[at]); length++) {
            whole = whole << 8 | bytes[at++] | ' ';
            three = length <= 3 ? whole : three;
        }
        int zone = indexOf(whole, ZONES);
        if (zone >= 0) {
            offset = zoned ? offset : 3600 * ZONE_HOURS[zone];
            zoned = true;
        } else if (indexOf(whole, HALVES) >= 0) {
            half = indexOf(whole, HALVES);
        } else if (namedMonth == 0 && indexOf(three, MONTHS) >= 0) {
            namedMonth = indexOf(three, MONTHS) + 1;
        } else {
            return indexOf(whole, FILLERS) >= 0 || indexOf(three, WEEKDAYS) >= 0;
        }
        return true;
    }

    private long number() {
        long number = 0;
        while (isDigit(at)) {
            number = Math.min(10 * number + bytes[at++] - '0', Long.MAX_VALUE / 100);
        }
        return number;
    }

    private boolean isDigit(int index) {
        return index < to && bytes[index] >= '0' && bytes[index] <= '9';
    }

    private static boolean isLetter(byte b) {
        return (b | ' ') >= 'a' && (b | ' ') <= 'z';
    }

    private static int indexOf(long word, long[] words) {
        for (int i = 0; i < words.length; i++) {
            if (words[i] == word) {
                return i;
            }
        }
        return -1;
    }

    private static long[] packed(String words) {
        return Stream.of(words.split(" "))
                .mapToLong(word -> word.chars().asLongStream().reduce(0, (sum, letter) -> sum << 8 | letter))
                .toArray();
    }

    /** Whether all that was added makes a date, a time of day or both. */
    boolean isValid() {
        boolean clockIsValid = clockParts == 0
                ? half < 0
                : clock[1] < 60 && clock[2] <= 60 && (half >= 0 ? clock[0] <= 12 : !hasDate() || clock[0] <= 24);
        if (!hasDate()) {
            return clockParts > 0 && clockIsValid && namedMonth == 0;
        }
        return clockIsValid
                && dateParts == (namedMonth == 0 ? 3 : 2)
                && (day(DateOrder.DAY_FIRST) >= 0 || day(DateOrder.MONTH_FIRST) >= 0);
    }

    boolean hasDate() {
        return dateParts > 0;
    }

    boolean hasClock() {
        return clockParts > 0;
    }

    boolean hasZone() {
        return zoned;
    }

    /** Whether the date is written 04.03.2026, which is day first by custom. */
    boolean isDotted() {
        return dotted;
    }

    /** Whether the date is like 26-03-04, where nothing shows which end is the year. */
    boolean hasShortYear() {
        return dateParts == 3 && !yearFirst && date[2] < 100;
    }

    /** Whether it is like 12:30 and no more, which may be hours and minutes or minutes and seconds. */
    boolean isBarePair() {
        return clockParts == 2 && !hasDate() && !fraction && half < 0;
    }

    /** The number of the day, counted from the year 0, or -1 if there is no such day in this order. */
    long day(DateOrder order) {
        if (namedMonth > 0) {
            return day(date[yearFirst ? 0 : 1], namedMonth, date[yearFirst ? 1 : 0]);
        }
        if (yearFirst) {
            return day(date[0], date[1], date[2]);
        }
        return order == DateOrder.DAY_FIRST ? day(date[2], date[1], date[0]) : day(date[2], date[0], date[1]);
    }

    private static long day(int written, int month, int day) {
        long year = written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
        int leap = Year.isLeap(year) ? 1 : 0;
        if (month < 1 || month > 12 || day < 1) {
            return -1;
        }
        int length = DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month == 2 ? leap : 0);
        long earlierYears = 365 * year + (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
        return day > length ? -1 : earlierYears + DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) + day;
    }

    /** Whole seconds since midnight, in UTC if it has a zone. */
    long second(boolean pairIsMinutes) {
        if (clockParts == 0) {
            return 0;
        }
        if (clockParts == 2 && !hasDate() && (fraction || pairIsMinutes)) {
            return 60L * clock[0] + clock[1];
        }
        int hour = half < 0 ? clock[0] : clock[0] % 12 + 12 * half;
        long ofMinute = clockParts == 2 && fraction ? 60L * nanos / 1_000_000_000 : clock[2];
        return 3600L * hour + 60L * clock[1] + ofMinute - offset;
    }

    int nanos() {
        return clockParts == 2 && fraction && hasDate() ? (int) (60L * nanos % 1_000_000_000) : nanos;
    }
}
