package dev.sluice.source.live;

import dev.sluice.source.json.JsonSamples;
import dev.sluice.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file and those that replace it, as one endless stream of whole lines. Half a line waits for its other half. */
final class FollowedFile extends BulkStream {
    private final Tail tail;
    private final @Nullable Charset encoding;
    private final Consumer<Incident> incidents;

    /** Of a line past the limit, just enough is kept for the reader to refuse it. */
    private final byte[] bytes = new byte[JsonSamples.LONGEST + (1 << 16)];

    private @Nullable InputStream current;
    private int given;
    private int whole;
    private int filled;
    private boolean afterReturn;
    private long lines;
    private long earlierLines;

    FollowedFile(Tail tail, @Nullable Charset encoding, Consumer<Incident> incidents) {
        this.encoding = encoding;
        this.tail = tail;
        this.incidents = incidents;
    }

    /** The line of the present file that a line of this stream is. */
    long lineInFile(long line) {
        return line > earlierLines ? line - earlierLines : line;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        if (most == 0) {
            return 0;
        }
        while (given == whole) {
            fill();
        }
        int count = Math.min(most, whole - given);
        System.arraycopy(bytes, given, into, at, count);
        given += count;
        return count;
    }

    private void fill() throws IOException {
        System.arraycopy(bytes, whole, bytes, 0, filled - whole);
        filled = Math.min(filled - whole, JsonSamples.LONGEST + 1);
        given = 0;
        whole = 0;
        if (current == null) {
            current = encoding == null ? Encoding.narrowed(tail) : Encoding.narrowed(tail, encoding);
        }
        int read = current.read(bytes, filled, bytes.length - filled);
        if (read < 0) {
            if (filled > 0) {
                incidents.accept(Incident.bad(
                        lines - earlierLines + 1,
                        "The file was rotated in the middle of this line, so it is skipped."));
            }
            filled = 0;
            current = null;
            earlierLines = lines;
            tail.turn();
            return;
        }
        for (int end = filled + read; filled < end; filled++) {
            byte each = bytes[filled];
            if (each == '\n' || each == '\r') {
                whole = filled + 1;
                lines += each == '\n' && afterReturn ? 0 : 1;
            }
            afterReturn = each == '\r';
        }
    }

    @Override
    public int available() throws IOException {
        return given < whole || current == null ? whole - given : current.available();
    }

    @Override
    public void close() throws IOException {
        tail.close();
    }
}
