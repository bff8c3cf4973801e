package dev.sluice.source.log;

import dev.sluice.text.Span;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time between rows as a log itself states it, in a column or above the header.
 *
 * @param column -1 if it is stated above the header
 */
record Cadence(Span period, int column, String where) {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}[.,]?\\d{0,40}|[.,]\\d{1,40})([eE][-+]?\\d{1,2})?");
    private static final Pattern PERIOD = Pattern.compile(
            "(ts|dt|delta_?t|time_?step|period|interval|(sampl(e|ing)|scan|log(ging)?)_?(time|period|interval)|abtastzeit)"
                    + "(?:_(\\p{L}+))?");
    private static final Pattern RATE =
            Pattern.compile("(fs|(sampl(e|ing)|scan)_?(rate|frequency|freq)|abtastrate)(?:_(\\p{L}+))?");
    private static final Pattern SETTING = Pattern.compile(
            "[#%/\\s]*+(\\p{L}[^:=,;\\t\\d]{0,40})[:=,;\\s]++(\\d[\\d.]*+(?:,\\d++)?(?:[eE][-+]?\\d++)?)[,;\\s]*+([\\p{L}/]*+)[,;\\s]*+");

    static Optional<BigDecimal> number(String cell) {
        return NUMBER.matcher(cell).matches() ? Optional.of(new BigDecimal(cell.replace(',', '.'))) : Optional.empty();
    }

    /** A column with a name such as Ts and one value, or else a setting such as "Sample rate: 100 Hz". */
    static Optional<Cadence> of(Table table) {
        for (int i = 0; i < table.width(); i++) {
            List<String> cells = table.cells(i);
            Optional<Span> period = cells.stream().distinct().count() == 1
                            && table.rows().size() > 1
                    ? period(table.headers().get(i), cells.get(0), table.units().get(i))
                    : Optional.empty();
            if (period.isPresent()) {
                return Optional.of(new Cadence(period.get(), i, table.describe(i)));
            }
        }
        for (String line : table.preamble()) {
            Matcher setting = SETTING.matcher(line.replace("\"", ""));
            Optional<Span> period = setting.matches()
                    ? period(setting.group(1).strip(), setting.group(2), setting.group(3))
                    : Optional.empty();
            if (period.isPresent()) {
                return Optional.of(new Cadence(period.get(), -1, Words.quoted(line.strip())));
            }
        }
        return Optional.empty();
    }

    private static Optional<Span> period(String name, String value, String unitBeside) {
        Matcher rate = RATE.matcher(Words.plainName(name));
        boolean isRate = rate.matches();
        Matcher words = isRate ? rate : PERIOD.matcher(Words.plainName(name));
        // 1,000 may be one or a thousand, and an epoch is no period.
        Optional<BigDecimal> amount = number(value)
                .filter(each -> each.signum() > 0 && !value.matches("[1-9]\\d{0,2},\\d{3}"))
                .filter(each -> isRate || each.doubleValue() < 1e6);
        if (!words.matches() || amount.isEmpty()) {
            return Optional.empty();
        }
        String suffix = words.group(words.groupCount());
        String unit = (suffix != null ? suffix : unitBeside.isEmpty() ? Words.bracketed(name) : unitBeside)
                .replaceAll("[\\[(\\])]", "");
        Optional<BigDecimal> seconds = isRate
                ? hertz(unit).map(scale -> BigDecimal.ONE.divide(amount.get().multiply(scale), MathContext.DECIMAL128))
                : Span.unit(unit.isEmpty() ? "s" : unit).map(amount.get()::multiply);
        return seconds.map(each -> Span.ofSeconds(each.doubleValue()));
    }

    private static Optional<BigDecimal> hertz(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "", "hz", "sps", "s/s", "sa/s", "samples/s" -> Optional.of(BigDecimal.ONE);
            case "khz", "ks/s", "ksa/s" -> Optional.of(BigDecimal.valueOf(1000));
            default -> unit.equals("MHz") ? Optional.of(BigDecimal.valueOf(1_000_000)) : Optional.empty();
        };
    }
}
