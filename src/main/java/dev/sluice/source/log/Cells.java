package dev.sluice.source.log;

import dev.sluice.text.Encoding;
import dev.sluice.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One row split into cells, as ranges of its bytes without padding or quotes. It is reused for row after row. */
final class Cells {
    static final int MOST = 4096;

    private static final int MOST_LINES_JOINED = 20;
    private static final byte END_OF_FILE = 0x1a;

    private final Separator separator;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private byte[] bytes = {};
    private List<String> keys = List.of();
    private Consumer<String> strangers = key -> {};
    private int mostJoined = MOST_LINES_JOINED;
    private int count;
    private boolean unclosed;
    private boolean misquoted;

    Cells(Separator separator) {
        this.separator = separator;
    }

    /** For the rows of a table. The consumer hears of JSON keys that are none of its columns. */
    Cells(Table table, Consumer<String> strangers) {
        this(table.separator());
        this.keys = table.headers();
        this.strangers = strangers;
    }

    /** Leaves out one cell after the last column. */
    void dropComment(int width) {
        if (filled() == width + 1 && !Notation.isNumber(text(width))) {
            count = width;
            misquoted = false;
            unclosed = false;
        }
    }

    /** Lays an object's values out as cells. A line that is no object is one badly quoted cell. */
    private void readJson(Lines lines) {
        Map<String, String> row = JsonLines.row(lines).orElse(null);
        if (row == null) {
            split(lines.bytes(), lines.from(), JsonLines.isFiller(lines.text()) ? lines.from() : lines.to());
            misquoted = true;
            return;
        }
        ByteArrayOutputStream laid = new ByteArrayOutputStream();
        int[] bounds = new int[keys.size() + 1];
        for (int i = 0; i < keys.size(); i++) {
            String value = row.remove(keys.get(i));
            laid.writeBytes((value == null ? "" : value.strip()).getBytes(StandardCharsets.UTF_8));
            bounds[i + 1] = laid.size();
        }
        row.keySet().forEach(strangers);
        laid.write('\n');
        bytes = laid.toByteArray();
        count = 0;
        unclosed = false;
        misquoted = false;
        for (int i = 0; i < keys.size(); i++) {
            add(bounds[i], bounds[i + 1]);
        }
    }

    /** A stray quote in a live stream must not hold up the rows after it. */
    void keepToOneLine() {
        mostJoined = 0;
    }

    /** Splits the current line, with those after it if a quoted cell runs on. A comment has no cells. */
    void read(Lines lines) throws IOException {
        if (separator == Separator.JSON) {
            readJson(lines);
            return;
        }
        split(lines.bytes(), lines.from(), isComment(lines) ? lines.from() : lines.to());
        for (int joined = 0; unclosed && joined < mostJoined; joined++) {
            boolean more = lines.join();
            split(lines.bytes(), lines.from(), lines.to());
            if (!more) {
                break;
            }
        }
    }

    /** A spreadsheet's error value, such as #N/A or #REF!, is a cell and not a comment. */
    private static boolean isComment(Lines lines) {
        return lines.from() < lines.to() && lines.bytes()[lines.from()] == '#' && Words.isComment(lines.text());
    }

    /** Stops at one cell past the limit. */
    void split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
        unclosed = false;
        misquoted = false;
        byte mark = separator.mark;
        boolean spaced = mark == ' ';
        for (int at = from; at <= to && count <= MOST; at++) {
            while (at < to && isPadding(line[at]) && (spaced || line[at] != mark)) {
                at++;
            }
            if (at < to && line[at] == '"') {
                at = quoted(at, to);
                continue;
            }
            int start = at;
            if (spaced) {
                if (at == to && count > 0) {
                    return;
                }
                at = wordEnd(at, to);
            } else {
                while (at < to && line[at] != mark) {
                    at++;
                }
            }
            add(start, at);
        }
    }

    private int wordEnd(int start, int to) {
        int at = start;
        while (at < to && !(isPadding(bytes[at]) && breaksAt(at, to))) {
            at++;
        }
        return at;
    }

    private boolean breaksAt(int at, int to) {
        return separator == Separator.SPACE || bytes[at] == '\t' || at + 1 == to || isPadding(bytes[at + 1]);
    }

    private int quoted(int opening, int to) {
        int at = opening + 1;
        while (at < to && (bytes[at] != '"' || (at + 1 < to && bytes[at + 1] == '"'))) {
            at += bytes[at] == '"' ? 2 : 1;
        }
        int start = opening + 1;
        while (start < at && isPadding(bytes[start])) {
            start++;
        }
        add(start, at);
        unclosed = at == to;
        for (at++; at < to && bytes[at] != separator.mark; at++) {
            misquoted |= !isPadding(bytes[at]);
        }
        return at;
    }

    private void add(int start, int paddedEnd) {
        int end = paddedEnd;
        while (end > start && isPadding(bytes[end - 1])) {
            end--;
        }
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = end;
    }

    private static boolean isPadding(byte b) {
        return b <= ' ' && (b == ' ' || b == '\t' || b == END_OF_FILE);
    }

    int count() {
        return count;
    }

    /** The count without the empty cells at the end. */
    int filled() {
        int filled = count;
        while (filled > 0 && starts[filled - 1] == ends[filled - 1]) {
            filled--;
        }
        return filled;
    }

    boolean badlyQuoted() {
        return unclosed || misquoted;
    }

    byte[] bytes() {
        return bytes;
    }

    int from(int cell) {
        return starts[cell];
    }

    int to(int cell) {
        return ends[cell];
    }

    /** The cell as text, which allocates. It is empty past the row's end. */
    String text(int cell) {
        return cell >= count
                ? ""
                : TextFile.plain(Encoding.text(bytes, starts[cell], ends[cell]))
                        .replace("\"\"", "\"")
                        .replaceAll("\\s*[\r\n]\\s*", " ")
                        .strip();
    }

    List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }
}
