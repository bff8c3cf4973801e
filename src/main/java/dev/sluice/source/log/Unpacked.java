package dev.sluice.source.log;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** The bytes of a log, unpacked if they start as gzip does. An archive that stops early ends there, and says so. */
final class Unpacked extends InputStream {
    private static final int SNIFFED = 256;

    private final InputStream source;
    private final InputStream bytes;
    private final byte[] head;
    private int given;
    private boolean truncated;

    Unpacked(InputStream source) throws IOException {
        this.source = source;
        byte[] first = new byte[SNIFFED];
        int length = 0;
        for (int read = 0; length < 2 && read >= 0; ) {
            read = source.read(first, length, SNIFFED - length);
            length += Math.max(read, 0);
        }
        head = Arrays.copyOf(first, length);
        if (length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
            PushbackInputStream whole = new PushbackInputStream(source, length);
            whole.unread(head);
            given = length;
            try {
                bytes = new GZIPInputStream(new Unfinished(whole), 1 << 16);
            } catch (EOFException e) {
                throw new IOException("the gzip archive is cut off before its first row", e);
            }
        } else {
            bytes = source;
        }
    }

    boolean truncated() {
        return truncated;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        if (given < head.length) {
            int count = Math.min(most, head.length - given);
            System.arraycopy(head, given, into, at, count);
            given += count;
            return count;
        }
        try {
            return truncated ? -1 : bytes.read(into, at, most);
        } catch (EOFException e) {
            truncated = true;
            return -1;
        }
    }

    @Override
    public int available() throws IOException {
        return head.length - given + source.available();
    }

    /** The JDK looks for another archive after the first only if bytes are waiting, which in a pipe they may not be. */
    private static final class Unfinished extends FilterInputStream {
        Unfinished(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
