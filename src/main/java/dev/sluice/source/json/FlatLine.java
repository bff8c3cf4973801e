package dev.sluice.source.json;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The short way through a message that has the same plain keys in the same order as the one before, as nearly all do.
 * It gives up on anything else, right or wrong, and the full parser then decides.
 */
final class FlatLine {
    /** So many digits, and a power of ten up to so many, are exact as doubles: their quotient is rounded rightly. */
    private static final int EXACT_DIGITS = 15;

    private static final int LONGEST_NUMBER = 40;
    private static final double[] TENS =
            DoubleStream.iterate(1, each -> each * 10).limit(EXACT_DIGITS + 1).toArray();

    private int at;
    private int end;
    private long mantissa;

    static boolean isPlain(int character) {
        return character >= ' ' && character <= '~' && character != '"' && character != '\\';
    }

    /** Fills the fields from the message. If it gives up, some of them may have been filled. */
    boolean readLike(List<Field> fields, byte[] bytes, int from, int to) {
        at = from;
        end = to;
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            boolean read = mark(bytes, i == 0 ? '{' : ',')
                    && mark(bytes, '"')
                    && skip(bytes, field.name)
                    && skip(bytes, '"')
                    && mark(bytes, ':')
                    && value(bytes, field);
            if (!read) {
                return false;
            }
        }
        return !fields.isEmpty() && mark(bytes, '}') && at == end;
    }

    private boolean mark(byte[] bytes, char wanted) {
        spaces(bytes);
        return skip(bytes, wanted);
    }

    private void spaces(byte[] bytes) {
        while (at < end && bytes[at] == ' ') {
            at++;
        }
    }

    private boolean skip(byte[] bytes, char wanted) {
        boolean there = at < end && bytes[at] == wanted;
        at += there ? 1 : 0;
        return there;
    }

    private boolean skip(byte[] bytes, String text) {
        int length = text.length();
        if (length > end - at) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (bytes[at + i] != text.charAt(i)) {
                return false;
            }
        }
        at += length;
        return true;
    }

    private boolean value(byte[] bytes, Field field) {
        if (mark(bytes, '"')) {
            return word(bytes, field);
        }
        boolean truth = skip(bytes, "true");
        if (!truth && !skip(bytes, "false")) {
            return number(bytes, field);
        }
        field.holds = Field.Holds.TRUTH;
        field.number = truth ? 1 : 0;
        field.text = truth ? "true" : "false";
        return true;
    }

    private boolean word(byte[] bytes, Field field) {
        int start = at;
        while (at < end && isPlain(bytes[at])) {
            at++;
        }
        int length = at - start;
        at = start;
        if (field.holds != Field.Holds.WORD || length != field.text.length() || !skip(bytes, field.text)) {
            Fields.string(new String(bytes, start, length, StandardCharsets.ISO_8859_1).strip(), field);
            at = start + length;
        }
        return skip(bytes, '"');
    }

    private boolean number(byte[] bytes, Field field) {
        int start = at;
        boolean negative = skip(bytes, '-');
        mantissa = 0;
        int whole = digits(bytes);
        if (whole == 0 || (whole > 1 && bytes[at - whole] == '0')) {
            return false;
        }
        boolean point = skip(bytes, '.');
        int places = point ? digits(bytes) : 0;
        if ((point && places == 0) || whole + places > LONGEST_NUMBER) {
            return false;
        }
        boolean exact = whole + places <= EXACT_DIGITS;
        if (field.keepsText || !exact) {
            field.text = new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
        }
        field.holds = Field.Holds.NUMBER;
        field.number =
                exact ? (negative ? -1 : 1) * (mantissa / TENS[places]) : NumberInput.parseDouble(field.text, true);
        return true;
    }

    private int digits(byte[] bytes) {
        int start = at;
        while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
            mantissa = 10 * mantissa + bytes[at] - '0';
            at++;
        }
        return at - start;
    }
}
