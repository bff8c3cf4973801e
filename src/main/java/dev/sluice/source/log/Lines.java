package dev.sluice.source.log;

import dev.sluice.text.Encoding;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a stream, as ranges of one reused buffer. A line is handed over as soon as its end has arrived, be that
 * a line feed, a carriage return or both.
 */
final class Lines {
    static final int LONGEST = 1 << 20;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;

    private final InputStream in;
    private final String shownAs;
    private byte[] bytes = new byte[1 << 16];
    private int filled;
    private int from;
    private int to;
    private int next;
    private long number;
    private long passed;
    private boolean afterReturn;
    private boolean drained;
    private boolean ended = true;
    private boolean keeping;
    private boolean tolerant;
    private boolean overlong;
    private @Nullable Head head;

    /** Reads a stream that has been through {@link Encoding#narrowed}. */
    Lines(InputStream in, String shownAs) {
        this.in = in;
        this.shownAs = shownAs;
    }

    byte[] bytes() {
        return bytes;
    }

    int from() {
        return from;
    }

    int to() {
        return to;
    }

    /** The number of the line, or of the first of those that were joined. */
    long number() {
        return number;
    }

    /** False if the stream stopped before this line's end. */
    boolean ended() {
        return ended;
    }

    String text() {
        return TextFile.plain(Encoding.text(bytes, from, to));
    }

    Place place() {
        return new Place(shownAs, (int) Math.min(number, Integer.MAX_VALUE), 0, text());
    }

    /** Keeps all that is read until {@link #rewind}. Call it before the first line. */
    void keep() {
        keeping = true;
    }

    /** From now on a line past the limit is cut short, and is no error. */
    void tolerate() {
        tolerant = true;
    }

    boolean overlong() {
        return overlong;
    }

    void rewind() {
        keeping = false;
        afterReturn = false;
        next = 0;
        passed = 0;
    }

    /** From the next line on, copies the first lines of the stream. */
    void copyTo(Head copy) {
        head = copy;
    }

    /** The copy of the first lines, if one is being made. */
    @Nullable
    Head head() {
        return head;
    }

    /** Whether more of the stream has already arrived. */
    boolean ready() throws IOException {
        boolean onlyLineFeed = afterReturn && next == filled - 1 && bytes[next] == '\n';
        return (next < filled && !onlyLineFeed) || in.available() > 0;
    }

    boolean next() throws IOException {
        from = next;
        to = next;
        number = passed + 1;
        overlong = false;
        return advance(true);
    }

    /** Extends the line over the next one, for a quoted cell with a line break in it. */
    boolean join() throws IOException {
        return advance(false);
    }

    private boolean advance(boolean fresh) throws IOException {
        if (next == filled && !fill()) {
            return false;
        }
        if (afterReturn && bytes[next] == '\n') {
            afterReturn = false;
            next++;
            if (fresh) {
                from = next;
                to = next;
            }
            return advance(fresh);
        }
        do {
            next = lineEnd(next);
            if (next - from > LONGEST && tolerant) {
                overlong = true;
                if (next == filled) {
                    filled = from + 1;
                    next = filled;
                }
            } else if (next - from > LONGEST) {
                throw new InputException(
                        new Place(shownAs, (int) number, 0, ""),
                        "This line is longer than the limit of 1 MB. A log has one row on each line.");
            }
        } while (next == filled && fill());
        to = next;
        ended = next < filled;
        afterReturn = ended && bytes[next++] == '\r';
        passed++;
        if (head != null) {
            head.add(bytes, from, overlong ? from : to, ended, fresh);
        }
        return true;
    }

    /** Looks at eight bytes at a time for one below 14, which line ends are. */
    private int lineEnd(int start) {
        int at = start;
        while (at + Long.BYTES <= filled) {
            long word = (long) WORDS.get(bytes, at);
            long low = (word - 14 * ONES) & ~word & (ONES << 7);
            if (low == 0) {
                at += Long.BYTES;
                continue;
            }
            at += Long.numberOfTrailingZeros(low) >>> 3;
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                return at;
            }
            at++;
        }
        while (at < filled && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        return at;
    }

    private boolean fill() throws IOException {
        if (drained) {
            return false;
        }
        if (!keeping && from > 0) {
            System.arraycopy(bytes, from, bytes, 0, filled - from);
            filled -= from;
            next -= from;
            to -= from;
            from = 0;
        }
        if (filled == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * filled);
        }
        int read = in.read(bytes, filled, bytes.length - filled);
        drained = read < 0;
        filled += Math.max(read, 0);
        return !drained;
    }
}
