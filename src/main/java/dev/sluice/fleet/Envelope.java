package dev.sluice.fleet;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/** A device's stored form: the format, the fingerprint, a checksum, and the body with each run of zeros as a count. */
final class Envelope {
    private static final byte FORMAT = 1;
    private static final int HEAD = 1 + Long.BYTES + Integer.BYTES;
    private static final int LONGEST_RUN = 255;

    private Envelope() {}

    static byte[] seal(long fingerprint, byte[] body) {
        byte[] out = new byte[HEAD + 2 * body.length];
        ByteBuffer.wrap(out).put(FORMAT).putLong(fingerprint).putInt(checksum(body, 0, body.length));
        int size = HEAD;
        for (int at = 0; at < body.length; ) {
            int start = at++;
            out[size++] = body[start];
            if (body[start] == 0) {
                while (at < body.length && body[at] == 0 && at - start < LONGEST_RUN) {
                    at++;
                }
                out[size++] = (byte) (at - start);
            }
        }
        return Arrays.copyOf(out, size);
    }

    /** The body, or an exception whose message is a sentence for the user. */
    static byte[] open(long fingerprint, byte[] state) {
        if (state.length < HEAD || state[0] != FORMAT) {
            throw new IllegalArgumentException(
                    "The saved state is not of format " + FORMAT + ", which this version reads.");
        }
        ByteBuffer in = ByteBuffer.wrap(state).position(1);
        if (in.getLong() != fingerprint) {
            throw new IllegalArgumentException("The requirements have changed since the state was saved.");
        }
        int expected = in.getInt();
        ByteArrayOutputStream out = new ByteArrayOutputStream(2 * state.length);
        while (in.hasRemaining()) {
            byte next = in.get();
            for (int run = next == 0 && in.hasRemaining() ? Byte.toUnsignedInt(in.get()) : 1; run > 0; run--) {
                out.write(next);
            }
        }
        byte[] body = out.toByteArray();
        if (checksum(body, 0, body.length) != expected) {
            throw new IllegalArgumentException("The saved state is damaged.");
        }
        return body;
    }

    static int checksum(byte[] bytes, int from, int to) {
        CRC32 sum = new CRC32();
        sum.update(bytes, from, to - from);
        return (int) sum.getValue();
    }
}
