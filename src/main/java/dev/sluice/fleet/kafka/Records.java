package dev.sluice.fleet.kafka;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * A cursor over records that are packed one after another, as they are in the inbox and in the journal.
 *
 * <pre>
 * (offset:long stamp:long keyLength:int valueLength:int key value)*
 * </pre>
 */
final class Records {
    private static final int STAMP = Long.BYTES;
    private static final int KEY_LENGTH = STAMP + Long.BYTES;
    private static final int VALUE_LENGTH = KEY_LENGTH + Integer.BYTES;
    private static final int KEY = VALUE_LENGTH + Integer.BYTES;

    final byte[] bytes;

    /** Where the current record starts, where its value starts, and where both end. */
    int start;

    int value;
    int end;

    private final ByteBuffer numbers;
    private final int first;
    private final int limit;

    /** Stands before the first of the records in that range. */
    Records(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.numbers = ByteBuffer.wrap(bytes);
        this.first = from;
        this.end = from;
        this.limit = to;
    }

    static int size(byte[] key, byte[] value) {
        return KEY + key.length + value.length;
    }

    static void pack(byte[] key, byte[] value, long offset, long stamp, ByteBuffer into) {
        into.putLong(offset)
                .putLong(stamp)
                .putInt(key.length)
                .putInt(value.length)
                .put(key)
                .put(value);
    }

    /** Moves to the next record, if there is one. */
    boolean next() {
        if (end == limit) {
            return false;
        }
        start = end;
        value = start + KEY + numbers.getInt(start + KEY_LENGTH);
        end = value + numbers.getInt(start + VALUE_LENGTH);
        return true;
    }

    Records rewind() {
        end = first;
        return this;
    }

    long offset() {
        return numbers.getLong(start);
    }

    long stamp() {
        return numbers.getLong(start + STAMP);
    }

    String key() {
        return text(bytes, start + KEY, value);
    }

    /** A key that is not UTF-8 is shown in hexadecimal, so that two such keys stay two devices. */
    static String text(byte[] key, int from, int to) {
        String text = new String(key, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : "0x" + HexFormat.of().formatHex(key, from, to);
    }
}
