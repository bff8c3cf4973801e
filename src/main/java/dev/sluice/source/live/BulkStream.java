package dev.sluice.source.live;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by how it reads many bytes, where {@link InputStream} is by how it reads one. */
abstract class BulkStream extends InputStream {
    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public abstract int read(byte[] into, int offset, int length) throws IOException;
}
