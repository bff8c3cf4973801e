package dev.sluice.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * A length of time as it was typed, kept as an exact fraction of a second. So sample 3 at 100 ms is the double nearest
 * to 0.3, which three times the double 0.1 is not.
 */
@API(status = API.Status.INTERNAL)
public final class Span {
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("(.*[\\d.])\\h*+(\\p{L}*+)");
    private static final Map<String, BigDecimal> SECONDS_IN = units();
    private static final Map<String, BigDecimal> HERTZ_IN =
            Map.of("hz", BigDecimal.ONE, "hertz", BigDecimal.ONE, "khz", BigDecimal.valueOf(1000));
    private static final int EXACT_BITS = 53;

    private final double numerator;
    private final double denominator;

    private Span(double numerator, double denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    /** The span of the shortest decimal that rounds to this number of seconds. */
    public static Span ofSeconds(double seconds) {
        return fraction(BigDecimal.valueOf(seconds), BigDecimal.ONE);
    }

    /** Reads a duration of zero or more, such as "50 ms" or "2 minutes". */
    public static Span duration(String text, Place place) {
        return read(text, place, false);
    }

    /** Reads a sampling period above zero: a duration, or a frequency such as "1 kHz". */
    public static Span period(String text, Place place) {
        Span period = read(text, place, true);
        if (period.seconds() == 0) {
            throw new InputException(place, "A period must be above zero, but this is " + text.strip() + ".");
        }
        return period;
    }

    /** The seconds in a unit of time, given by its symbol or spelled out. */
    public static Optional<BigDecimal> unit(String word) {
        return Optional.ofNullable(SECONDS_IN.get(word.toLowerCase(Locale.ROOT)));
    }

    public double seconds() {
        return numerator / denominator;
    }

    /** The time of sample {@code n}, computed from {@code n} and rounded once. */
    public double times(long n) {
        return n * numerator / denominator;
    }

    @Override
    public String toString() {
        return Numbers.seconds(seconds());
    }

    private static Span read(String text, Place place, boolean orFrequency) {
        Matcher parts = NUMBER_AND_UNIT.matcher(text.strip());
        String units = "ns, us, ms, s, min or h" + (orFrequency ? ", or with Hz or kHz." : ".");
        if (!parts.matches()) {
            throw new InputException(place, "\"" + text + "\" is not a duration. Write a number with " + units);
        }
        BigDecimal amount = Numbers.exact(parts.group(1), place);
        if (amount.signum() < 0) {
            throw new InputException(place, "A duration cannot be negative, but this is " + text.strip() + ".");
        }
        BigDecimal hertz = orFrequency ? HERTZ_IN.get(parts.group(2).toLowerCase(Locale.ROOT)) : null;
        if (hertz != null && amount.signum() == 0) {
            throw new InputException(place, "A frequency must be above zero.");
        }
        Span span = hertz != null
                ? fraction(BigDecimal.ONE, amount.multiply(hertz))
                : unit(parts.group(2))
                        .map(unit -> fraction(amount.multiply(unit), BigDecimal.ONE))
                        .orElseThrow(() -> new InputException(
                                place, "\"" + text.strip() + "\" has no unit of time. Write the number with " + units));
        if (Double.isInfinite(span.seconds())) {
            throw new InputException(place, text.strip() + " is too long a time.");
        }
        return span;
    }

    private static Span fraction(BigDecimal above, BigDecimal below) {
        int places = Math.max(above.scale(), below.scale());
        BigInteger numerator = above.movePointRight(places).toBigIntegerExact();
        BigInteger denominator = below.movePointRight(places).toBigIntegerExact();
        BigInteger common = numerator.gcd(denominator);
        numerator = numerator.divide(common);
        denominator = denominator.divide(common);
        return Math.max(numerator.bitLength(), denominator.bitLength()) <= EXACT_BITS
                ? new Span(numerator.doubleValue(), denominator.doubleValue())
                : new Span(above.divide(below, MathContext.DECIMAL128).doubleValue(), 1);
    }

    private static Map<String, BigDecimal> units() {
        Map<String, BigDecimal> units = new HashMap<>();
        Map.of(
                        "1e-9", "ns nanosecond nanoseconds",
                        "1e-6", "us \u00b5s \u03bcs microsecond microseconds",
                        "1e-3", "ms msec millisecond milliseconds",
                        "1", "s sec secs second seconds",
                        "60", "min mins minute minutes",
                        "3600", "h hr hrs hour hours",
                        "86400", "day days")
                .forEach((seconds, words) ->
                        Pattern.compile(" ").splitAsStream(words).forEach(w -> units.put(w, new BigDecimal(seconds))));
        return Map.copyOf(units);
    }
}
