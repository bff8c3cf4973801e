package dev.sluice.source.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a growing file. A read waits for more, and gives the end of the stream only when the file has been
 * truncated or replaced; {@link #turn} then goes on to what took its place.
 */
final class Tail extends BulkStream {
    private static final int OVERLAP = 256;
    private static final long SHORTEST_PAUSE = 100_000;
    private static final long LONGEST_PAUSE = 10_000_000;

    private final Path file;
    private final String shownAs;
    private final Stop stop;
    private final Consumer<Incident> incidents;
    private final ArrayDeque<FileChannel> files = new ArrayDeque<>();
    private final ByteBuffer window = ByteBuffer.allocate(OVERLAP + (1 << 16));
    private final byte[] last = new byte[OVERLAP];
    private int overlap;
    private @Nullable Object newest;
    private long position;
    private long knownSize;
    private boolean over;
    private boolean truncated;
    private boolean inHole;

    Tail(Path file, String shownAs, Stop stop, Consumer<Incident> incidents) {
        this.file = file;
        this.shownAs = shownAs;
        this.stop = stop;
        this.incidents = incidents;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        if (most == 0) {
            return 0;
        }
        for (long pause = SHORTEST_PAUSE; !over; pause = Math.min(pause + pause / 8, LONGEST_PAUSE)) {
            stop.check();
            openReplacement();
            if (files.isEmpty() && pause == SHORTEST_PAUSE) {
                incidents.accept(
                        Incident.of(Incident.Kind.NOTE, "There is no file " + shownAs + " yet. Waiting for it."));
            }
            // A writer keeps to the renamed file until it writes to the new one. So look there first, and then drain.
            boolean replaced =
                    files.size() > 2 || (files.size() == 2 && files.getLast().size() > 0);
            int read = files.isEmpty() ? 0 : more(files.getFirst(), into, at, most);
            if (read > 0) {
                return read;
            }
            over = truncated || replaced;
            if (!over) {
                stop.pause(pause);
            }
        }
        return -1;
    }

    /** Reads the last bytes again with the new ones, to see a truncation even if the file has since grown back. */
    private int more(FileChannel channel, byte[] into, int at, int most) throws IOException {
        byte[] bytes = window.array();
        while (true) {
            window.clear().limit(Math.min(overlap + most, window.capacity()));
            int got = Math.max(channel.read(window, position - overlap), 0);
            if (got < overlap || !Arrays.equals(bytes, 0, overlap, last, 0, overlap)) {
                truncated = true;
                return 0;
            }
            knownSize = channel.size();
            int from = overlap;
            position += got - from;
            overlap = Math.min(got, OVERLAP);
            System.arraycopy(bytes, got - overlap, last, 0, overlap);
            if (from == got) {
                return 0;
            }
            // A writer that does not append leaves zeros where the truncated text was.
            while (inHole && from < got && bytes[from] == 0) {
                from++;
            }
            if (from < got) {
                inHole = false;
                System.arraycopy(bytes, from, into, at, got - from);
                return got - from;
            }
        }
    }

    /** Opens a new file as soon as it is seen, so that it is not missed if it too is rotated before its turn. */
    private void openReplacement() throws IOException {
        try {
            Object identity = identity();
            if (!identity.equals(newest)) {
                files.add(FileChannel.open(file));
                Object opened = null;
                try {
                    opened = identity();
                } finally {
                    if (identity.equals(opened)) {
                        newest = identity;
                    } else {
                        files.removeLast().close();
                    }
                }
            }
        } catch (NoSuchFileException betweenFiles) {
            // The next look will find it.
        }
    }

    private Object identity() throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return attributes.fileKey() != null ? attributes.fileKey() : attributes.creationTime();
    }

    void turn() throws IOException {
        if (truncated && knownSize > position) {
            incidents.accept(Incident.of(
                    Incident.Kind.GAP,
                    "At least " + (knownSize - position) + " bytes were truncated before they were read."));
        }
        if (!truncated) {
            files.removeFirst().close();
        }
        incidents.accept(Incident.of(
                Incident.Kind.ROTATED,
                shownAs + (truncated ? " was truncated, and is" : " was replaced, and the new file is")
                        + " read from its start."));
        inHole = truncated;
        truncated = false;
        over = false;
        position = 0;
        knownSize = 0;
        overlap = 0;
    }

    @Override
    public int available() {
        return over ? 0 : (int) Math.min(Math.max(knownSize - position, 0), Integer.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
        while (!files.isEmpty()) {
            files.removeFirst().close();
        }
    }
}
