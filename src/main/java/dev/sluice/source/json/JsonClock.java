package dev.sluice.source.json;

import dev.sluice.text.Span;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the stamps of messages as exact seconds. The first one settles their form and unit. */
final class JsonClock {
    private static final Pattern NAME =
            Pattern.compile("(?i)[@_]*(?:(time_?stamp|date_?time|unix_?time|elapsed_?time|time"
                    + "|elapsed|uptime|epoch|stamp|utc|zeit|date)|ts|t)(?:[_ /\\[(]*(\\p{L}+)[\\])]?)?");
    private static final Pattern COUNTER = Pattern.compile("(?i).*(stamp|uptime|epoch|date|unix).*|[@_]*ts");
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendPattern("[XXX][XX][X]")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);
    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "(?i)([01]?\\d|2[0-3]):([0-5]\\d):([0-5]\\d)(?:(?:[.,]|:(?=\\d{3}(?!\\d)))(\\d{1,9}))? ?([ap]m)?");
    private static final Pattern DATE = Pattern.compile("(?i)(.*[_ .])?(date|datum|fecha|day)([_ ].*)?");
    private static final long DAY = 86_400;
    private static final double YEAR_2000 = 946_684_800;
    private static final double YEAR_2050 = 2_524_608_000.0;
    private static final int MOST_DIGITS = 60;

    private enum Form {
        NUMBER,
        LOCAL,
        ZONED,
        OF_DAY
    }

    private @Nullable BigDecimal unit;
    private @Nullable Form form;
    private String assumed = "";
    private java.time.ZoneId zone = ZoneOffset.UTC;

    /** Of the last date or time of day; or of a first number that was taken for epoch seconds, until the next. */
    private long lastSecond = Long.MIN_VALUE;

    JsonClock(@Nullable BigDecimal unit) {
        this.unit = unit;
    }

    /** How surely a name is that of the time: 4 for "t", 3 for "time" or "time_ms", 2 for "ts", 1 for "date", or 0. */
    static int timeliness(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches() || (parts.group(2) != null && statedUnit(name).isEmpty())) {
            return 0;
        }
        if (parts.group(1) == null) {
            boolean glued = parts.group(2) != null && name.matches("\\p{L}+");
            return name.equals("t") ? 4 : glued || name.equals("T") ? 0 : 2;
        }
        return parts.group(1).matches("(?i)date|uptime|elapsed.*") ? 1 : 3;
    }

    private static Optional<BigDecimal> statedUnit(String name) {
        Matcher parts = NAME.matcher(name);
        String word = parts.matches() ? parts.group(2) : name.replaceAll("^.*[_ /\\[(](?=\\p{L})|[\\])]$", "");
        if (word == null) {
            return Optional.empty();
        }
        String lower = word.toLowerCase(Locale.ROOT);
        return Span.unit(
                switch (lower) {
                    case "millis" -> "ms";
                    case "micros", "usec" -> "us";
                    case "nanos", "nsec" -> "ns";
                    default -> lower;
                });
    }

    /** What was assumed about the unit, to follow the name of the field. */
    String assumed() {
        return assumed;
    }

    /** @param present the fields of the message, one of which may give a time of day its date */
    BigDecimal seconds(Field field, List<Field> present) throws Refusal {
        try {
            if (field.holds == Field.Holds.WORD) {
                String text = field.text;
                Matcher clock = TIME_OF_DAY.matcher(text);
                if (clock.matches()) {
                    LocalTime time = timeOfDay(clock);
                    Optional<LocalDate> day = dateIn(present, field);
                    if (day.isEmpty()) {
                        require(Form.OF_DAY, field);
                        return BigDecimal.valueOf(pastMidnights(time.toSecondOfDay()))
                                .add(BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND), 9));
                    }
                    text = day.get().atTime(time).toString();
                }
                TemporalAccessor date =
                        ISO.parse(text.replaceFirst(" ", "T").replace(" ", "").replace(',', '.'));
                boolean zoned = date.isSupported(ChronoField.OFFSET_SECONDS);
                require(zoned ? Form.ZONED : Form.LOCAL, field);
                long second = epochSecond(LocalDateTime.from(date).atZone(zoned ? ZoneOffset.from(date) : zone));
                return BigDecimal.valueOf(second).add(BigDecimal.valueOf(date.get(ChronoField.NANO_OF_SECOND), 9));
            }
            BigDecimal count = new BigDecimal(field.text);
            if (count.precision() > MOST_DIGITS || count.scale() > MOST_DIGITS || count.scale() < -MOST_DIGITS) {
                throw unreadable(field);
            }
            if (form == Form.NUMBER && lastSecond != Long.MIN_VALUE) {
                confirmEpochSeconds(field);
            }
            BigDecimal seconds = unit == null ? unitOf(field) : unit;
            require(Form.NUMBER, field);
            unit = seconds;
            return count.multiply(seconds);
        } catch (DateTimeException | NumberFormatException e) {
            throw unreadable(field);
        }
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        String half = clock.group(5);
        String fraction = clock.group(4) == null ? "" : clock.group(4);
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0),
                Integer.parseInt(clock.group(2)),
                Integer.parseInt(clock.group(3)),
                Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
    }

    /** A date that was left out would make rows of different days look close. */
    private static Optional<LocalDate> dateIn(List<Field> present, Field time) throws Refusal {
        for (Field field : present) {
            if (!field.equals(time) && DATE.matcher(field.name).matches()) {
                try {
                    String text = field.holds == Field.Holds.WORD ? field.text : "";
                    return Optional.of(
                            LocalDate.parse(text.replaceFirst("^(\\d\\d)\\.(\\d\\d)\\.(\\d{4})$", "$3-$2-$1")));
                } catch (DateTimeException e) {
                    throw new Refusal("The time of day has its date in " + Refusal.quoted(field.name)
                            + ", which is not written like 2026-03-04 or 04.03.2026.");
                }
            }
        }
        return Optional.empty();
    }

    /** As in a log, a fall of over 18 hours passes midnight. A stamp from just before it is late, and not a day ahead. */
    private long pastMidnights(long ofDay) {
        long last = Math.max(lastSecond, 0);
        long second = last / DAY * DAY + ofDay;
        if (last >= DAY && second - last > DAY * 23 / 24) {
            return second - DAY;
        }
        lastSecond = last - second > DAY * 3 / 4 ? second + DAY : second;
        return lastSecond;
    }

    void inZone(java.time.ZoneId local) {
        zone = local;
    }

    /** When the clocks go back an hour comes twice, and the reading that is nearer to the last stamp is meant. */
    private long epochSecond(java.time.ZonedDateTime date) {
        long earlier = date.toEpochSecond();
        long later = date.withLaterOffsetAtOverlap().toEpochSecond();
        lastSecond = lastSecond > (earlier + later) / 2 ? later : earlier;
        return lastSecond;
    }

    private static Refusal unreadable(Field field) {
        return new Refusal(
                "The time " + Refusal.quoted(field.text)
                        + " is neither a number nor a date such as 2026-03-04T12:00:00.5Z, nor a time of day such as 12:00:00.");
    }

    private void require(Form now, Field field) throws Refusal {
        if (form != null && form != now) {
            throw new Refusal("The time " + Refusal.quoted(field.text) + " is not written like those before it.");
        }
        form = now;
    }

    private BigDecimal unitOf(Field field) throws Refusal {
        Optional<BigDecimal> stated = statedUnit(field.name);
        if (stated.isPresent() || form != null) {
            return stated.orElse(BigDecimal.ONE);
        }
        for (String word : List.of("s", "ms", "us", "ns")) {
            BigDecimal each = Span.unit(word).orElseThrow();
            double seconds = field.number * each.doubleValue();
            if (seconds >= YEAR_2000 && seconds < YEAR_2050) {
                assumed = ", in " + word + " since 1970";
                lastSecond = word.equals("s") ? (long) field.number : lastSecond;
                return each;
            }
        }
        if (field.number >= 1e7 || COUNTER.matcher(field.name).matches()) {
            throw unknownUnit(field, field.text);
        }
        assumed = ", in s";
        return BigDecimal.ONE;
    }

    /** Microseconds since power-on reach the range of epoch seconds, and show in an odd, long first step, as in a log. */
    private void confirmEpochSeconds(Field field) throws Refusal {
        long first = lastSecond;
        double step = field.number - (double) first;
        lastSecond = step == 0 ? first : Long.MIN_VALUE;
        if (step >= 1000 && step % 1 == 0 && step % 60 != 0) {
            throw unknownUnit(field, Long.toString(first));
        }
    }

    private static Refusal unknownUnit(Field field, String start) {
        String name = Refusal.quoted(field.name);
        return new Refusal(
                "The unit of the time in " + name + " is not known: it starts at " + start
                        + ". Add the step: the time is the column " + name + " in us (or in ns, ms, s, min, h or days)",
                true);
    }

    void save(DataOutput out) throws IOException {
        out.writeUTF(unit == null ? "" : unit.toString());
        out.writeUTF(form == null ? "" : form.name());
        out.writeLong(lastSecond);
    }

    void restore(DataInput in) throws IOException {
        String seconds = in.readUTF();
        String written = in.readUTF();
        unit = seconds.isEmpty() ? null : new BigDecimal(seconds);
        form = written.isEmpty() ? null : Form.valueOf(written);
        lastSecond = in.readLong();
    }
}
