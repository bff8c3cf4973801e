package dev.sluice.text;

import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apiguardian.api.API;

/** Bytes on their way to an array. It takes no lock, which is most of what a small write to Java's own stream costs. */
@API(status = API.Status.INTERNAL)
public final class Binary extends OutputStream {
    /** Writes some fields. */
    @FunctionalInterface
    public interface Fields {
        void writeTo(DataOutput out) throws IOException;
    }

    private byte[] bytes = new byte[512];
    private int size;

    /** Throws {@link UncheckedIOException} only for a text that is too long for {@link DataOutput#writeUTF}. */
    public static byte[] of(Fields fields) {
        Binary binary = new Binary();
        try {
            fields.writeTo(new DataOutputStream(binary));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return binary.toByteArray();
    }

    @Override
    public void write(int value) {
        makeRoom(1);
        bytes[size++] = (byte) value;
    }

    @Override
    public void write(byte[] more, int from, int length) {
        makeRoom(length);
        System.arraycopy(more, from, bytes, size, length);
        size += length;
    }

    private void makeRoom(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
        }
    }

    public int size() {
        return size;
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(bytes, size);
    }
}
