package dev.sluice.source.live;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Keeps the start of a stream so that it can be tried in several ways. It never waits while it has bytes to give. */
final class Rewindable extends BulkStream {
    private final InputStream in;
    private byte[] kept = new byte[0];
    private int position;
    private int length;
    private boolean keeping = true;

    Rewindable(InputStream in) {
        this.in = in;
    }

    void rewind() {
        position = 0;
    }

    /** It will not be rewound again. */
    void release() {
        keeping = false;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        if (most == 0) {
            return 0;
        }
        if (position == length) {
            if (!keeping) {
                return in.read(into, at, most);
            }
            if (length == kept.length) {
                kept = Arrays.copyOf(kept, Math.max(2 * length, 1 << 16));
            }
            int read = in.read(kept, length, kept.length - length);
            if (read < 0) {
                return -1;
            }
            length += read;
        }
        int count = Math.min(most, length - position);
        System.arraycopy(kept, position, into, at, count);
        position += count;
        return count;
    }

    @Override
    public int available() throws IOException {
        return position < length ? length - position : in.available();
    }
}
