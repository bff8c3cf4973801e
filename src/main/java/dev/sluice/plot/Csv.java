package dev.sluice.plot;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.sluice.text.Numbers;
import org.apiguardian.api.API;

/** How a cell of CSV is written. */
@API(status = API.Status.INTERNAL)
public final class Csv {
    private Csv() {}

    /** The shortest decimal that reads back as the same double, or inf, -inf or NaN. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Numbers.show(value);
        }
        String digits = NumberOutput.toString(value + 0.0, true);
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    /** Quoted where CSV needs it, and marked as text where a spreadsheet would see a formula. */
    public static String text(String text) {
        return text.chars().anyMatch(c -> c == ',' || c == '"' || c < ' ') ? quoted(text) : inert(text);
    }

    /** As {@link #text}, but always quoted. */
    public static String quoted(String text) {
        return '"' + inert(text).replace("\"", "\"\"") + '"';
    }

    private static String inert(String text) {
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }
}
