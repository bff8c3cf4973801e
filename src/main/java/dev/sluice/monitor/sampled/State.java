package dev.sluice.monitor.sampled;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Saved state, on its way out or in. A node lists its fields once, as {@code field = state.of(field)}, for both.
 *
 * <p>The bytes are "SLM", the version, the program's fingerprint (8), whether the body is deflated (1), the body as
 * variable-length integers, and a CRC-32 of all that.
 */
final class State {
    private static final int MAGIC = ('S' << 16) | ('L' << 8) | 'M';
    private static final int VERSION = 1;
    private static final int HEADER = 13;
    private static final int WORTH_DEFLATING = 256;

    private final boolean restoring;
    private byte[] body;
    private int at;

    private State(boolean restoring, byte[] body) {
        this.restoring = restoring;
        this.body = body;
    }

    static State empty() {
        return new State(false, new byte[64]);
    }

    static State read(byte[] saved, long fingerprint) {
        ByteBuffer bytes = ByteBuffer.wrap(saved);
        if (saved.length < Integer.BYTES || bytes.getInt(0) >>> 8 != MAGIC) {
            throw new IllegalArgumentException("These bytes are not the saved state of a monitor.");
        }
        if (saved[3] != VERSION) {
            throw new IllegalArgumentException("The saved state has format version " + (saved[3] & 0xff)
                    + ", and this release reads version " + VERSION + ".");
        }
        int end = saved.length - Integer.BYTES;
        if (end < HEADER || bytes.getInt(end) != checksum(saved, end)) {
            throw damaged();
        }
        if (bytes.getLong(Integer.BYTES) != fingerprint) {
            throw new IllegalArgumentException("The state was saved for another formula, or with other settings.");
        }
        byte[] body = Arrays.copyOfRange(saved, HEADER, end);
        if (saved[HEADER - 1] == 0) {
            return new State(true, body);
        }
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(body))) {
            return new State(true, in.readAllBytes());
        } catch (IOException e) {
            throw new IllegalArgumentException(damaged().getMessage(), e);
        }
    }

    byte[] write(long fingerprint) {
        boolean deflated = at >= WORTH_DEFLATING;
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = deflated ? new DeflaterOutputStream(packed) : packed) {
            out.write(body, 0, at);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] saved = new byte[HEADER + packed.size() + Integer.BYTES];
        ByteBuffer bytes = ByteBuffer.wrap(saved).putInt((MAGIC << 8) | VERSION).putLong(fingerprint);
        bytes.put((byte) (deflated ? 1 : 0)).put(packed.toByteArray());
        bytes.putInt(checksum(saved, bytes.position()));
        return saved;
    }

    boolean restoring() {
        return restoring;
    }

    long of(long value) {
        long zigzag = unsigned((value << 1) ^ (value >> 63));
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    int of(int value) {
        return (int) of((long) value);
    }

    byte of(byte value) {
        return (byte) of((long) value);
    }

    boolean of(boolean value) {
        return of(value ? 1 : 0) != 0;
    }

    double of(double value) {
        return of(value, 0);
    }

    /** A number that takes little room if it is round, or equals one that is already known. */
    double of(double value, double known) {
        long base = Double.doubleToLongBits(known);
        long changed = unsigned(Long.reverseBytes(Double.doubleToLongBits(value) ^ base));
        return Double.longBitsToDouble(Long.reverseBytes(changed) ^ base);
    }

    /** The number of entries that follow. */
    int size(int value) {
        int size = of(value);
        if (restoring && (size < 0 || size > body.length - at)) {
            throw damaged();
        }
        return size;
    }

    private long unsigned(long value) {
        if (restoring) {
            long read = 0;
            for (int shift = 0; at < body.length; shift += 7) {
                read |= (body[at] & 0x7fL) << shift;
                if (body[at++] >= 0) {
                    return read;
                }
            }
            throw damaged();
        }
        if (body.length - at < 10) {
            body = Arrays.copyOf(body, 2 * body.length);
        }
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            body[at++] = (byte) (rest | 0x80);
        }
        body[at++] = (byte) rest;
        return value;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private static IllegalArgumentException damaged() {
        return new IllegalArgumentException("The saved state is cut short or damaged.");
    }
}
