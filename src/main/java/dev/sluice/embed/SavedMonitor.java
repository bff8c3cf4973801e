package dev.sluice.embed;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/** The envelope of a saved monitor: "SLE", the format's version, sections that each follow their length, and a CRC-32. */
final class SavedMonitor {
    private static final byte[] MAGIC = {'S', 'L', 'E'};
    private static final int VERSION = 1;
    private static final int HEAD = MAGIC.length + 1;

    private final ByteBuffer in;

    private SavedMonitor(ByteBuffer in) {
        this.in = in;
    }

    static SavedMonitor open(byte[] state) {
        int end = state.length - Integer.BYTES;
        if (end < HEAD || !Arrays.equals(state, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new IllegalArgumentException("These bytes are not a saved monitor. Give what Monitor.save returned.");
        }
        if (state[MAGIC.length] != VERSION) {
            throw new IllegalArgumentException("This state has format " + Byte.toUnsignedInt(state[MAGIC.length])
                    + ", but this release reads formats up to " + VERSION + ". Use the release that saved it.");
        }
        if (ByteBuffer.wrap(state).getInt(end) != checksum(state, end)) {
            throw damaged();
        }
        return new SavedMonitor(ByteBuffer.wrap(state, HEAD, end - HEAD));
    }

    boolean hasNext() {
        return in.hasRemaining();
    }

    byte[] next() {
        int length = in.remaining() < Integer.BYTES ? -1 : in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw damaged();
        }
        byte[] section = new byte[length];
        in.get(section);
        return section;
    }

    /** The next section, which must have this length. */
    ByteBuffer next(int length) {
        byte[] section = next();
        if (section.length != length) {
            throw damaged();
        }
        return ByteBuffer.wrap(section);
    }

    private static IllegalArgumentException damaged() {
        return new IllegalArgumentException("The saved state is damaged or cut off.");
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Collects the sections. */
    static final class Writer {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();

        Writer() {
            out.writeBytes(MAGIC);
            out.write(VERSION);
        }

        void put(byte[] section) {
            putInt(section.length);
            out.writeBytes(section);
        }

        byte[] seal() {
            putInt(checksum(out.toByteArray(), out.size()));
            return out.toByteArray();
        }

        private void putInt(int value) {
            out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
        }
    }
}
