package dev.sluice.foreign;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.charset.StandardCharsets;
import org.apiguardian.api.API;

/**
 * One end of the conversation with a {@link Host}. What is put is sent when an answer is first needed, so a request costs
 * one write. If the other end has gone, any method may throw {@link UncheckedIOException}.
 */
@API(status = API.Status.INTERNAL)
public final class Link {
    private static final int BUFFER = 1 << 14;
    private static final int LONGEST_TEXT = 1 << 20;

    private final ByteChannel channel;
    private final ByteBuffer out = ByteBuffer.allocateDirect(BUFFER);
    private final ByteBuffer in = ByteBuffer.allocateDirect(BUFFER).limit(0);

    Link(ByteChannel channel) {
        this.channel = channel;
    }

    public Link put(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Link put(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public Link put(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int length = Math.min(bytes.length, LONGEST_TEXT);
        put(length);
        for (int i = 0; i < length; i++) {
            room(1).put(bytes[i]);
        }
        return this;
    }

    public int integer() {
        return await(Integer.BYTES).getInt();
    }

    public double number() {
        return await(Double.BYTES).getDouble();
    }

    public String text() {
        int length = integer();
        if (length < 0 || length > LONGEST_TEXT) {
            throw new UncheckedIOException(new IOException("A garbled message"));
        }
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = await(1).get();
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes) {
            send();
        }
        return out;
    }

    private void send() {
        try {
            out.flip();
            while (out.hasRemaining()) {
                channel.write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            out.clear();
        }
    }

    private ByteBuffer await(int bytes) {
        while (in.remaining() < bytes) {
            send();
            in.compact();
            try {
                if (channel.read(in) < 0) {
                    throw new EOFException();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                in.flip();
            }
        }
        return in;
    }
}
