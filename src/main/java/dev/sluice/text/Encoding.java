package dev.sluice.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.apiguardian.api.API;

/** Works out how text was saved: as UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or as Windows-1252. */
@API(status = API.Status.INTERNAL)
public final class Encoding {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final int SNIFFED = 256;

    private Encoding() {}

    /**
     * The stream with no byte-order mark, and with UTF-16 and UTF-32 turned into UTF-8, so that an ASCII character is
     * one byte. Once four bytes have come, it never waits for more than its reader asks for.
     */
    public static InputStream narrowed(InputStream in) throws IOException {
        byte[] head = new byte[SNIFFED];
        int length = 0;
        for (int read = 0; length < 4 && read >= 0; ) {
            read = in.read(head, length, SNIFFED - length);
            length += Math.max(read, 0);
        }
        PushbackInputStream whole = new PushbackInputStream(in, SNIFFED);
        Charset charset = unicode(head, length);
        byte[] mark = "\ufeff".getBytes(charset);
        int skipped = Arrays.equals(head, 0, mark.length, mark, 0, mark.length) ? Math.min(mark.length, length) : 0;
        whole.unread(head, skipped, length - skipped);
        InputStream prompt = new Prompt(whole, length - skipped);
        return charset.equals(StandardCharsets.UTF_8) ? prompt : new Recoded(new InputStreamReader(prompt, charset));
    }

    /** As {@link #narrowed(InputStream)}, for a stream whose encoding is known. A byte-order mark overrules it. */
    public static InputStream narrowed(InputStream in, Charset named) throws IOException {
        byte[] head = in.readNBytes(2);
        PushbackInputStream whole = new PushbackInputStream(in, 2);
        whole.unread(head);
        InputStream prompt = new Prompt(whole, head.length);
        boolean marked =
                new String(head, StandardCharsets.ISO_8859_1).matches("\u00ef\u00bb|\u00ff\u00fe|\u00fe\u00ff");
        return narrowed(marked ? prompt : new Recoded(new InputStreamReader(prompt, named)));
    }

    /**
     * Bytes of a {@link #narrowed} stream as text: UTF-8 with any stray byte read as Windows-1252, or Windows-1252
     * throughout if most of what is not ASCII is stray.
     */
    public static String text(byte[] bytes, int from, int to) {
        String strict = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (strict.indexOf('\ufffd') < 0) {
            return strict;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        long stray = 0;
        for (; decoder.decode(in, out, true).isError(); stray++) {
            out.put(new String(new byte[] {in.get()}, LEGACY));
        }
        String mixed = out.flip().toString();
        return mixed.chars().filter(c -> c >= 0x80).count() >= 2 * stray
                ? mixed
                : new String(bytes, from, to - from, LEGACY);
    }

    public static boolean isUtf8(byte[] bytes, int from, int to) {
        return text(bytes, from, to).equals(new String(bytes, from, to - from, StandardCharsets.UTF_8));
    }

    /** What the first bytes of a {@link #narrowed} stream show it to be, if not text, such as "a gzip archive". */
    public static Optional<String> binary(byte[] bytes, int from, int to) {
        String head = new String(bytes, from, Math.min(to - from, 4096), StandardCharsets.ISO_8859_1);
        if (head.startsWith("PK\3\4") || head.startsWith("\u00d0\u00cf\21\u00e0")) {
            return Optional.of("a zip archive or an office document");
        }
        if (head.startsWith("\37\u008b")) {
            return Optional.of("a gzip archive");
        }
        if (head.startsWith("%PDF-") || head.startsWith("{\\rtf")) {
            return Optional.of("a formatted document");
        }
        return head.chars().anyMatch(c -> c < '\b') ? Optional.of("binary data") : Optional.empty();
    }

    /** With no mark, the zero bytes of ASCII characters give a wide encoding away. */
    private static Charset unicode(byte[] head, int length) {
        int first = ByteBuffer.wrap(head).getInt();
        int[] zeros = new int[4];
        int units = length / 4;
        for (int i = 0; i < 4 * units; i++) {
            zeros[i % 4] += head[i] == 0 ? 1 : 0;
        }
        if (units > 0 && zeros[3] == units && 2 * zeros[2] > units && 2 * zeros[0] <= units) {
            return UTF_32LE;
        }
        if (units > 0 && zeros[0] == units && 2 * zeros[1] > units && 2 * zeros[3] <= units) {
            return UTF_32BE;
        }
        int even = zeros[0] + zeros[2];
        int odd = zeros[1] + zeros[3];
        if (first >>> 16 == 0xfffe || (2 * odd > units && odd > 4 * even)) {
            return StandardCharsets.UTF_16LE;
        }
        return first >>> 16 == 0xfeff || (2 * even > units && even > 4 * odd)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    /** Hands over the bytes that were pushed back without waiting for more, as a pushback stream alone would. */
    private static final class Prompt extends java.io.FilterInputStream {
        private int held;

        Prompt(InputStream in, int held) {
            super(in);
            this.held = held;
        }

        @Override
        public int read(byte[] into, int at, int most) throws IOException {
            int read = in.read(into, at, held > 0 ? Math.min(held, most) : most);
            held = Math.max(held - Math.max(read, 0), 0);
            return read;
        }
    }

    /** A reader's characters as UTF-8. */
    private static final class Recoded extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[8192];
        private ByteBuffer ready = ByteBuffer.allocate(0);

        Recoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? ready.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] into, int at, int most) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(most, ready.remaining());
            ready.get(into, at, count);
            return count;
        }

        private boolean fill() throws IOException {
            if (!ready.hasRemaining()) {
                int count = reader.read(characters);
                ready = ByteBuffer.wrap(new String(characters, 0, Math.max(count, 0)).getBytes(StandardCharsets.UTF_8));
            }
            return ready.hasRemaining();
        }

        @Override
        public int available() throws IOException {
            return ready.hasRemaining() || reader.ready() ? 1 : 0;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
