package dev.sluice.source.log;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;

/** Reads a plain decimal number from bytes, without allocating, as digits times a power of ten. */
final class Decimal {
    private static final int LONGEST = 400;
    private static final int SAFE_DIGITS = 18;
    private static final long EXACT = 1L << 53;
    private static final long ROOM_FOR_A_DIGIT = Long.MAX_VALUE / 10 - 1;
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private final char[] spelled = new char[LONGEST];
    private int length;
    private long digits;
    private int exponent;
    private boolean fits;

    /** False unless the whole range is a number, such as -12, 0.5 or 1e-3, with this decimal mark. */
    boolean read(byte[] bytes, int from, int to, int mark) {
        if (from == to || to - from > LONGEST) {
            return false;
        }
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        long sum = 0;
        int point = -1;
        int at = first;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                sum = 10 * sum + digit;
            } else if (bytes[at] == mark && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        boolean room = at - first <= SAFE_DIGITS || hasRoom(bytes, first, at, point);
        exponent = point < 0 ? 0 : point + 1 - at;
        if (at - first == (point < 0 ? 0 : 1) || (at < to && !readExponent(bytes, at, to))) {
            return false;
        }
        digits = negative ? -sum : sum;
        fits = room;
        if (!room) {
            length = to - from;
            for (int i = from; i < to; i++) {
                spelled[i - from] = i == point ? '.' : (char) bytes[i];
            }
        }
        return true;
    }

    private static boolean hasRoom(byte[] bytes, int from, int to, int point) {
        long sum = 0;
        for (int at = from; at < to; at++) {
            if (at != point) {
                if (sum > ROOM_FOR_A_DIGIT) {
                    return false;
                }
                sum = 10 * sum + bytes[at] - '0';
            }
        }
        return true;
    }

    private boolean readExponent(byte[] bytes, int letter, int to) {
        int at = letter + 1;
        if ((bytes[letter] | ' ') != 'e' || at == to) {
            return false;
        }
        boolean negative = bytes[at] == '-';
        at += negative || bytes[at] == '+' ? 1 : 0;
        if (at == to || to - at > 3) {
            return false;
        }
        int power = 0;
        for (; at < to; at++) {
            if (bytes[at] < '0' || bytes[at] > '9') {
                return false;
            }
            power = 10 * power + bytes[at] - '0';
        }
        exponent += negative ? -power : power;
        return true;
    }

    /** Whether {@link #digits} holds all of them. */
    boolean fits() {
        return fits;
    }

    long digits() {
        return digits;
    }

    int exponent() {
        return exponent;
    }

    /** The nearest double. */
    double value() {
        return fits ? nearest(digits, exponent) : NumberInput.parseDouble(spelled, 0, length, true);
    }

    BigDecimal exact() {
        return fits ? BigDecimal.valueOf(digits, -exponent) : new BigDecimal(spelled, 0, length);
    }

    /** The double nearest to whole times ten to the power. When both are exact as doubles, one operation gives it. */
    double nearest(long whole, int power) {
        if (whole >= -EXACT && whole <= EXACT && Math.abs(power) < TENS.length) {
            return power < 0 ? (double) whole / TENS[-power] : (double) whole * TENS[power];
        }
        int at = spell(power, LONGEST);
        spelled[--at] = 'e';
        at = spell(whole, at);
        return NumberInput.parseDouble(spelled, at, LONGEST - at, true);
    }

    private int spell(long number, int end) {
        int at = end;
        long rest = number;
        do {
            spelled[--at] = (char) ('0' + Math.abs(rest % 10));
            rest /= 10;
        } while (rest != 0);
        if (number < 0) {
            spelled[--at] = '-';
        }
        return at;
    }
}
