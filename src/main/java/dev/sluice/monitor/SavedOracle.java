package dev.sluice.monitor;

import dev.sluice.text.Binary;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.apiguardian.api.API;

/** The frame round an oracle's state: a format version, a mark of the requirement, the state, and a checksum. */
@API(status = API.Status.INTERNAL)
public final class SavedOracle {

    private static final int VERSION = 1;

    /** Writes or reads the state itself. */
    @FunctionalInterface
    public interface Body<T> {
        void on(T stream) throws IOException;
    }

    private SavedOracle() {}

    static byte[] write(String requirement, Body<DataOutput> body) {
        return write(requirement.hashCode(), body);
    }

    public static byte[] write(int mark, Body<DataOutput> body) {
        byte[] state = Binary.of(out -> {
            out.writeByte(VERSION);
            out.writeInt(mark);
            body.on(out);
            out.writeInt(0);
        });
        int length = state.length - Integer.BYTES;
        return ByteBuffer.wrap(state).putInt(length, checksum(state, length)).array();
    }

    static void read(byte[] state, String requirement, Body<DataInput> body) {
        read(state, requirement.hashCode(), "requirement", body);
    }

    /** The kind says what the mark stands for, such as "requirement". */
    public static void read(byte[] state, int mark, String kind, Body<DataInput> body) {
        if (state.length > 0 && state[0] != VERSION) {
            throw new IllegalArgumentException(
                    "The saved state has format " + state[0] + ", and this version reads format " + VERSION + ".");
        }
        int length = state.length - Integer.BYTES;
        if (length <= Integer.BYTES || ByteBuffer.wrap(state).getInt(length) != checksum(state, length)) {
            throw new IllegalArgumentException("The saved state is damaged.");
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(state, 1, length - 1))) {
            if (in.readInt() != mark) {
                throw new IllegalArgumentException("The saved state is of another " + kind + ", or of other signals.");
            }
            body.on(in);
        } catch (IOException e) {
            throw new IllegalArgumentException("The saved state is damaged.", e);
        }
    }

    static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    static void writeText(String text, DataOutput out) throws IOException {
        writeBytes(text.getBytes(StandardCharsets.UTF_8), out);
    }

    static String readText(DataInput in) throws IOException {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }
}
