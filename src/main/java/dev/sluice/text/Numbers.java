package dev.sluice.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Numbers as people type them and as messages show them. Neither depends on the locale. */
@API(status = API.Status.INTERNAL)
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,4})?");
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[\\d.]++,[\\d.,]++([eE][-+]?\\d++)?");
    private static final int LONGEST = 400;
    private static final int SHOWN_DIGITS = 7;

    private Numbers() {}

    /** Reads a finite decimal number exactly. One with a comma is refused, since it has two readings. */
    public static BigDecimal exact(String typed, Place place) {
        String text = typed.strip().replace('\u2212', '-');
        if (WITH_COMMA.matcher(text).matches()) {
            throw new InputException(
                    place,
                    "\"" + text + "\" is ambiguous: a comma may mark decimals or thousands. Write "
                            + text.replace(".", "").replaceFirst(",", ".").replace(",", "") + " or "
                            + text.replace(",", "") + ".");
        }
        if (text.length() > LONGEST || !DECIMAL.matcher(text).matches()) {
            throw new InputException(place, "\"" + text + "\" is not a number. Numbers look like 3, -0.5 or 1e-3.");
        }
        BigDecimal value = new BigDecimal(text);
        if (Double.isInfinite(value.doubleValue())) {
            throw new InputException(place, text + " is too large. The largest number is about 1.8e308.");
        }
        return value;
    }

    public static double parse(String typed, Place place) {
        return exact(typed, place).doubleValue();
    }

    /** For messages: seven significant digits, and no trailing zeros. */
    public static String show(double value) {
        return show(value, SHOWN_DIGITS);
    }

    public static String show(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent < -6 || exponent > 14
                ? rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent
                : rounded.toPlainString();
    }

    /** For messages that set a value against a bound: as many digits as it takes to tell the two apart. */
    public static String showApart(double value, double bound) {
        int digits = SHOWN_DIGITS;
        while (digits < 17 && value != bound && show(value, digits).equals(show(bound, digits))) {
            digits++;
        }
        return show(value, digits);
    }

    /** For messages: a time with its unit, such as "3.15 s". Those of a fast loop read as "2.5 ms" or "400 us". */
    public static String seconds(double time) {
        double size = Math.abs(time);
        if (size >= 1e-6 && size < 1e-2) {
            return size < 1e-3 ? show(time * 1e6, SHOWN_DIGITS) + " us" : show(time * 1e3, SHOWN_DIGITS) + " ms";
        }
        return show(time, time < 1000 ? SHOWN_DIGITS : 10) + " s";
    }
}
