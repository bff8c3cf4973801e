package dev.sluice.source.live;

import dev.sluice.source.json.JsonSamples;
import dev.sluice.source.log.Log;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.Encoding;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Standard input, a file or a followed file, which holds a table or JSON Lines. */
final class TextFeed implements Feed {
    private static final int SNIFFED = 4096;

    private interface LineTaker {
        void accept(byte[] bytes, int from, int to, long line, long arrivalNanos);
    }

    private final @Nullable Path file;
    private final String shownAs;
    private final FeedSettings settings;
    private final Stop stop = new Stop();
    private Runnable forgetHeld = () -> {};

    /** With no file, it reads standard input. */
    TextFeed(@Nullable Path file, String shownAs, FeedSettings settings) {
        this.file = file;
        this.shownAs = file == null ? "standard input" : shownAs;
        this.settings = settings;
    }

    @Override
    public void run(Listener listener) {
        try (InputStream source = open(listener)) {
            LongUnaryOperator lineInFile =
                    source instanceof FollowedFile followed ? followed::lineInFile : line -> line;
            boolean live = file == null || settings.follow() || !Files.isRegularFile(file);
            LogLayout layout = settings.layout();
            if (source instanceof FollowedFile && layout.conventions().encoding() != null) {
                // Each file has been decoded already.
                layout = layout.with(layout.conventions().withEncoding("UTF-8", Place.of(shownAs)));
            }
            if (listener instanceof Records records) {
                Charset named = layout.conventions().encoding();
                readLines(
                        named == null ? Encoding.narrowed(source) : Encoding.narrowed(source, named),
                        (bytes, from, to, line, arrival) -> records.record(null, bytes, from, to, line),
                        lineInFile);
                return;
            }
            Rewindable in = new Rewindable(source);
            boolean json = startsWithBrace(in);
            in.rewind();
            in.release();
            if (json) {
                JsonMessages messages = new JsonMessages(layout, shownAs, listener);
                forgetHeld = messages::forgetHeld;
                if (!live) {
                    messages.forbidArrivalTimes();
                }
                Charset named = layout.conventions().encoding();
                readLines(
                        named == null ? Encoding.narrowed(in) : Encoding.narrowed(in, named),
                        messages::accept,
                        lineInFile);
                messages.end();
            } else {
                readTable(in, layout, listener, lineInFile, live);
            }
            listener.incident(Incident.of(Incident.Kind.ENDED, "The end of " + shownAs + " was reached."));
        } catch (Stop.Stopped | java.nio.channels.ClosedByInterruptException closed) {
            // That was asked for.
        } catch (IOException e) {
            throw TextFile.unreadable(shownAs, e);
        }
    }

    private InputStream open(Listener listener) {
        Path path = file;
        if (path == null) {
            return new Intake(settings::input, false, stop);
        }
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            return new Intake(() -> new FileInputStream(path.toFile()), true, stop);
        }
        if (settings.follow() && !Files.isDirectory(path)) {
            Consumer<Incident> incidents = incident -> {
                if (incident.kind() == Incident.Kind.GAP || incident.kind() == Incident.Kind.BAD_MESSAGE) {
                    forgetHeld.run();
                }
                listener.incident(incident);
            };
            return new FollowedFile(
                    new Tail(path, shownAs, stop, incidents),
                    settings.layout().conventions().encoding(),
                    incidents);
        }
        InputStream in = TextFile.open(path, shownAs);
        return new Intake(() -> in, true, stop);
    }

    /** Looks past white space, byte-order marks and the zeros of wide encodings. */
    private static boolean startsWithBrace(InputStream in) throws IOException {
        int first = in.read();
        for (int i = 0;
                i < SNIFFED && first >= 0 && "\0 \t\r\n\u00ef\u00bb\u00bf\u00fe\u00ff".indexOf(first) >= 0;
                i++) {
            first = in.read();
        }
        return first == '{';
    }

    private void readTable(
            InputStream in, LogLayout layout, Listener listener, LongUnaryOperator lineInFile, boolean live) {
        Log log = live ? Log.openLive(in, shownAs, layout) : Log.open(in, shownAs, layout);
        if (log.isTimeless()) {
            listener.incident(Incident.of(
                    Incident.Kind.NOTE, "No column is known to hold the time, so the arrival of the rows gives it."));
        }
        forgetHeld = log::forgetHeld;
        new TableRows(log, listener, lineInFile).pass();
    }

    /** Of a line past the limit, just enough is kept for it to be refused. */
    private static void readLines(InputStream in, LineTaker messages, LongUnaryOperator lineInFile) throws IOException {
        byte[] bytes = new byte[JsonSamples.LONGEST + (1 << 16)];
        int filled = 0;
        long line = 0;
        boolean afterReturn = false;
        while (true) {
            int read = in.read(bytes, filled, Math.min(bytes.length - filled, 1 << 16));
            long arrival = System.nanoTime();
            if (read < 0) {
                bytes[filled] = '\n';
            }
            int end = filled + (read < 0 ? 1 : read);
            int from = 0;
            for (int at = filled; at < end; at++) {
                byte each = bytes[at];
                if (each == '\n' || each == '\r') {
                    line += each == '\n' && afterReturn ? 0 : 1;
                    if (!isBlank(bytes, from, at)) {
                        messages.accept(bytes, from, at, lineInFile.applyAsLong(line), arrival);
                    }
                    from = at + 1;
                }
                afterReturn = each == '\r';
            }
            if (read < 0) {
                return;
            }
            filled = Math.min(end - from, JsonSamples.LONGEST + 1);
            System.arraycopy(bytes, from, bytes, 0, filled);
        }
    }

    private static boolean isBlank(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at == to;
    }

    @Override
    public void close() {
        stop.request();
    }
}
