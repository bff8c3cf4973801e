package dev.sluice.monitor.sampled;

import java.util.function.IntBinaryOperator;

/** The connectives on the codes of {@link Outcome} and on {@link #OPEN}, as tables. */
final class Logic {
    static final byte FALSE = 0;
    static final byte PENDING = 1;
    static final byte UNSAMPLED = 2;
    static final byte MISSING = 3;
    static final byte IDLE = 4;
    static final byte MOOT = 5;
    static final byte TRUE = 6;

    /** Not settled yet: a later sample will give it one of the other codes. */
    static final byte OPEN = 7;

    /** It ignores its second operand. */
    static final Logic NOT = new Logic((a, b) -> a == FALSE ? TRUE : holds(a) ? FALSE : a);

    static final Logic OR = new Logic((a, b) -> holds(a) && b == OPEN ? a : holds(b) && a == OPEN ? b : Math.max(a, b));
    static final Logic AND = new Logic(
            (a, b) -> a == FALSE || b == FALSE ? FALSE : holds(a) == holds(b) ? Math.max(a, b) : holds(a) ? b : a);
    static final Logic IMPLIES =
            new Logic((a, b) -> a == FALSE ? IDLE : holds(a) ? b : holds(b) ? MOOT : Math.max(a, b));

    /** What the samples on each side of an instant say of it. */
    static final Logic AGREED = new Logic((a, b) -> {
        int doubt = Math.max(holds(a) ? FALSE : a, holds(b) ? FALSE : b);
        return doubt != FALSE ? doubt : holds(a) != holds(b) ? UNSAMPLED : holds(a) ? TRUE : FALSE;
    });

    private final byte[] table = new byte[64];

    private Logic(IntBinaryOperator rule) {
        for (int i = 0; i < table.length; i++) {
            table[i] = (byte) rule.applyAsInt(i >> 3, i & 7);
        }
    }

    static boolean holds(int code) {
        return code >= IDLE && code != OPEN;
    }

    /** From an evaluator's 1, 0 or NaN. */
    static byte of(double value) {
        return value == 1 ? TRUE : value == 0 ? FALSE : MISSING;
    }

    byte apply(byte a, byte b) {
        return table[((a << 3) | b) & 63];
    }

    void apply(byte[] a, byte[] b, byte[] into, int count) {
        byte[] rule = table;
        for (int i = 0; i < count; i++) {
            into[i] = rule[((a[i] << 3) | b[i]) & 63];
        }
    }

    /** When the result was settled, given when its operands were. */
    double moment(byte a, double aAt, byte b, double bAt) {
        boolean byA = apply(a, OPEN) != OPEN;
        boolean byB = apply(OPEN, b) != OPEN;
        if (byA == byB) {
            return (aAt < bAt) == byA ? aAt : bAt;
        }
        return byA ? aAt : bAt;
    }
}
