package dev.sluice.source.log;

import dev.sluice.text.Encoding;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the table in the first lines of a log: its separator, its header and units, and where its rows start. */
final class Survey {
    private static final int MOST_LINES = 1000;
    private static final int MOST_BYTES = 1 << 18;
    private static final int FEWEST_LINES = 8;
    private static final int ROWS_OF_HEADING = 3;
    private static final Pattern RULE = Pattern.compile("[-=_+|:*~ ]*[-=_*~]{3}[-=_+|:*~ ]*");

    private record Line(long number, List<String> cells, int filled, boolean comment) {
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }
    }

    private final Separator separator;
    private final List<Line> lines = new ArrayList<>();
    private final BitSet valueColumns = new BitSet();
    private boolean startsBlank;
    private int usualCount;
    private int usualFilled;
    private int first = -1;
    private int header = -1;

    /**
     * Looks ahead and then rewinds the lines.
     *
     * @param live whether to make do with the lines that have arrived, once they show a table. The lines then
     *     keep a {@link Head}.
     */
    static Table of(Lines lines, String shownAs, boolean live) throws IOException {
        lines.keep();
        int count = 0;
        int end = 0;
        boolean hasty = false;
        while (looksPast(count, end) && lines.next()) {
            end = lines.to();
            if (count++ < FEWEST_LINES) {
                requireText(lines, shownAs);
            }
            if (live && !lines.ready() && showsTable(lines.bytes(), end, shownAs)) {
                hasty = true;
                break;
            }
        }
        byte[] head = lines.bytes();
        lines.rewind();
        if (hasty) {
            lines.copyTo(new Head(count));
        }
        Optional<Table> special = selfDescribed(head, end, shownAs);
        if (special.isPresent()) {
            return special.get();
        }
        if (isJson(head, end)) {
            throw new InputException(
                    new Place(shownAs, 1, 0, ""),
                    "This is JSON, but not JSON Lines. Save one whole object on each line, with at most " + Cells.MOST
                            + " keys and nothing between the objects.");
        }
        Optional<Survey> best = LabView.signs(head, end) ? Optional.empty() : best(head, end);
        if (best.isPresent()) {
            return best.get().table(shownAs, head, end);
        }
        throw new InputException(
                new Place(shownAs, Math.max(count, 1), 0, ""),
                Encoding.text(head, 0, end).isBlank()
                        ? "The log is empty, so nothing can be checked."
                        : "The log has no rows up to this line, so nothing can be checked. A row has a time and values,"
                                + " separated by commas, semicolons, tabs, bars or spaces.");
    }

    /** Whether the survey of a file goes on after so many lines and bytes. */
    static boolean looksPast(int lines, int bytes) {
        return lines < MOST_LINES && (bytes < MOST_BYTES || lines < FEWEST_LINES);
    }

    private static Optional<Table> selfDescribed(byte[] head, int end, String shownAs) throws IOException {
        if (LabView.signs(head, end)) {
            return LabView.table(head, end, shownAs);
        }
        return hasBrace(head, end) ? JsonLines.table(head, end, shownAs) : Optional.empty();
    }

    private static boolean hasBrace(byte[] head, int end) {
        return new String(head, 0, end, StandardCharsets.ISO_8859_1).indexOf('}') >= 0;
    }

    private static boolean isJson(byte[] head, int end) {
        return Encoding.text(head, 0, Math.min(end, 256)).matches("(?s)\\s*+(\\[\\s*+)?\\{\\s*+\".*");
    }

    private static boolean showsTable(byte[] head, int end, String shownAs) throws IOException {
        return selfDescribed(head, end, shownAs).isPresent()
                || (!LabView.signs(head, end)
                        && !isJson(head, end)
                        && head[Math.max(end - 1, 0)] != '}'
                        && best(head, end).filter(Survey::isSettled).isPresent());
    }

    private static void requireText(Lines lines, String shownAs) {
        Optional<String> kind = Encoding.binary(lines.bytes(), lines.from(), lines.to());
        if (kind.isPresent()) {
            throw new InputException(
                    Place.of(shownAs), "This is " + kind.get() + ", not a table in plain text. Save it as CSV.");
        }
    }

    /** The first separator under which a header fits the rows, or else the first that gives rows at all. */
    private static Optional<Survey> best(byte[] head, int end) throws IOException {
        Survey fallback = null;
        String raw = new String(head, 0, end, StandardCharsets.ISO_8859_1);
        for (Separator separator : Separator.values()) {
            if (separator == Separator.JSON || (separator != Separator.NONE && raw.indexOf(separator.mark) < 0)) {
                continue;
            }
            Survey survey = new Survey(separator, head, end);
            // A later separator splits decimal commas or the words of a title, so its header proves little.
            boolean outranked = fallback != null
                    && (fallback.hasNarrowHeader() || fallback.separator.compareTo(Separator.COMMA) < 0);
            if (survey.first >= 0 && survey.headerFits() && !outranked) {
                return Optional.of(survey);
            }
            fallback = fallback == null && survey.first >= 0 ? survey : fallback;
        }
        return Optional.ofNullable(fallback);
    }

    private Survey(Separator separator, byte[] head, int end) throws IOException {
        this.separator = separator;
        Lines source = new Lines(new ByteArrayInputStream(head, 0, end), "");
        Cells cells = new Cells(separator);
        while (source.next()) {
            String text = source.text();
            boolean comment = Words.isComment(text);
            if (comment) {
                cells.split(source.bytes(), source.from() + 1, source.to());
            } else {
                cells.read(source);
            }
            if (cells.filled() > 0
                    && !text.matches("\"?sep=.\"?|```\\w*")
                    && !RULE.matcher(text).matches()) {
                List<String> texts = separator == Separator.SPACE ? withUnitsAttached(cells.texts()) : cells.texts();
                lines.add(new Line(source.number(), texts, Math.min(cells.filled(), texts.size()), comment));
            }
        }
        if (profile()) {
            locate();
        }
    }

    private static List<String> withUnitsAttached(List<String> words) {
        List<String> cells = new ArrayList<>();
        for (String word : words) {
            int last = cells.size() - 1;
            if (last >= 0 && word.matches("[\\[(].*") && cells.get(last).matches("\\p{L}[^\\[(]*")) {
                cells.set(last, cells.get(last) + " " + word);
            } else {
                cells.add(word);
            }
        }
        return cells;
    }

    private static boolean isValue(String cell) {
        return Notation.isNumber(cell) || Stamp.of(cell).isPresent() || !Double.isNaN(Words.truth(cell));
    }

    /** Learns what a row looks like from the later lines, which are past any preamble. */
    private boolean profile() {
        List<Line> spoken = lines.stream().filter(line -> !line.comment).toList();
        List<Line> valued = spoken.stream().filter(this::hasValues).toList();
        if (valued.isEmpty()) {
            return false;
        }
        int sinceFirst = spoken.size() - spoken.indexOf(valued.get(0));
        List<Line> later = valued.subList(valued.size() < FEWEST_LINES ? 0 : valued.size() / 2, valued.size());
        Map<Integer, Long> counts =
                later.stream().collect(Collectors.groupingBy(line -> line.cells.size(), Collectors.counting()));
        usualCount = Collections.max(
                counts.keySet(),
                Comparator.<Integer, Long>comparing(counts::get).thenComparing(count -> count));
        List<Line> usual =
                later.stream().filter(line -> line.cells.size() == usualCount).toList();
        startsBlank = usual.size() >= FEWEST_LINES
                && usual.stream().allMatch(line -> line.cell(0).isEmpty());
        usualFilled = usual.stream().mapToInt(Line::filled).max().orElse(0);
        for (int i = 0; i < usualFilled; i++) {
            int column = i;
            valueColumns.set(
                    i,
                    2
                                    * usual.stream()
                                            .filter(line -> isValue(line.cell(column)))
                                            .count()
                            >= usual.size());
        }
        return !valueColumns.isEmpty() && 3L * valued.size() >= sinceFirst;
    }

    /** A first cell that ends in another separator shows that this one is only padding. */
    private boolean hasValues(Line line) {
        return (separator == Separator.NONE
                        || (line.cells.size() > 1
                                && !line.cell(0).endsWith(",")
                                && !line.cell(0).endsWith(";")))
                && line.cells.stream().anyMatch(Survey::isValue);
    }

    private void locate() {
        for (int i = 0; i < lines.size() && first < 0; i++) {
            Line line = lines.get(i);
            long values = valueColumns.stream()
                    .filter(column -> isValue(line.cell(column)))
                    .count();
            String lead = line.cell(valueColumns.nextSetBit(0));
            boolean leadsLikeRow = (isValue(lead) || Words.isMissing(lead))
                    && !(startsBlank && line.cell(0).matches("\\p{L}.*"));
            boolean typical = 2 * values > valueColumns.cardinality() && line.cells.size() >= usualFilled;
            if (!line.comment && leadsLikeRow && values > 0 && (header >= 0 || typical)) {
                first = i;
            } else if (couldBeHeader(line, values) && (header < 0 || replaces(line, lines.get(header)))) {
                header = i;
            }
        }
        // With no header to mark the start, damaged first rows must not pass for a preamble.
        while (header < 0
                && first > 0
                && Notation.isNumber(lines.get(first - 1).cell(0))
                        == Notation.isNumber(lines.get(first).cell(0))
                && isValue(lines.get(first - 1).cell(0))) {
            first--;
        }
    }

    private boolean couldBeHeader(Line line, long values) {
        long names = line.cells.stream()
                .filter(cell -> isWord(cell) && !cell.matches("[-+]?[\\d.,]+\\s.*"))
                .distinct()
                .count();
        boolean numberedChannels = values > 0
                && Words.timeliness(line.cell(0)) > 1
                && line.cells.stream().skip(1).allMatch(cell -> cell.matches("\\d{0,3}"));
        return line.filled >= usualFilled
                && line.cells.stream().filter(cell -> !cell.isEmpty()).count() >= Math.min(2, usualFilled - 1)
                && (numberedChannels
                        || (names > 0
                                && 2 * values < valueColumns.cardinality()
                                && (names > 1 || usualFilled <= 2 || namesTime(line))));
    }

    /** The last candidate before the rows is the header, unless it only describes the one above it. */
    private boolean replaces(Line later, Line earlier) {
        if (describes(later, earlier)) {
            return false;
        }
        if (namesTime(earlier) != namesTime(later) && earlier.filled <= usualCount && !isUnits(later)) {
            return namesTime(later);
        }
        return !(isUnits(later) && later.number == earlier.number + 1) && (earlier.comment || !later.comment);
    }

    /** Whether a line close below a header has nothing or a unit under its time, as rows of units and statistics do. */
    private static boolean describes(Line line, Line header) {
        return line.number - header.number <= ROWS_OF_HEADING
                && !header.comment
                && header.filled >= line.filled
                && line.cells.stream()
                        .allMatch(cell -> Words.timeliness(cell) < 2
                                || Words.withoutUnit(cell).isEmpty())
                && header.cells.stream().noneMatch(Survey::isValue)
                && (timesIn(header).anyMatch(i -> line.cell(i).isEmpty()) || givesUnitOfTime(line, header));
    }

    private static boolean givesUnitOfTime(Line line, Line header) {
        return line.cells.stream().noneMatch(cell -> isValue(cell) && !cell.equals("1"))
                && timesIn(header)
                        .mapToObj(line::cell)
                        .anyMatch(cell -> Words.timeUnit(cell).isPresent()
                                && Words.withoutUnit(cell).isEmpty());
    }

    private static IntStream timesIn(Line header) {
        return IntStream.range(0, header.cells.size())
                .filter(i -> Words.timeliness(header.cell(i)) > 1
                        && !Words.withoutUnit(header.cell(i)).isEmpty());
    }

    private static boolean namesTime(Line line) {
        // A setting that says "Time" for every channel is not a header.
        boolean repeats = !line.cell(1).isEmpty() && line.cell(1).equals(line.cell(2));
        return line.cells.stream().limit(repeats ? 1 : Cells.MOST).anyMatch(cell -> Words.timeliness(cell) > 1);
    }

    private static boolean isUnits(Line line) {
        List<String> said = line.cells.stream().filter(cell -> !cell.isEmpty()).toList();
        return said.stream().noneMatch(cell -> cell.matches("(?i)t|time.*") || (isValue(cell) && !cell.equals("1")))
                && !said.stream().allMatch(cell -> Words.isMissing(cell) && !cell.equals("-"))
                && 2 * said.stream().filter(Words::isUnit).count() >= said.size();
    }

    private boolean headerFits() {
        return header >= 0 && lines.get(header).filled <= usualCount;
    }

    private boolean hasNarrowHeader() {
        if (header >= 0 || first == 0) {
            return false;
        }
        Line above = lines.get(first - 1);
        return !above.comment
                && above.filled > 1
                && above.cells.stream().noneMatch(Survey::isValue)
                && (namesTime(above) || above.cells.stream().noneMatch(cell -> cell.contains(" ")));
    }

    /** One line of values may be a preamble's, unless a header stands over it or nothing does. */
    private boolean isSettled() {
        return headerFits()
                || lines.size() - first > 1
                || (first == 0 && valueColumns.get(0) && separator != Separator.NONE && separator.mark != ' ');
    }

    /** The index of the row of units, or -1. */
    private int unitsBelow(Line top) {
        return IntStream.range(header + 1, Math.min(first, header + 1 + ROWS_OF_HEADING))
                .filter(i -> (i == header + 1 && isUnits(lines.get(i))) || givesUnitOfTime(lines.get(i), top))
                .findFirst()
                .orElse(-1);
    }

    private static boolean isWord(String cell) {
        return !Words.isMissing(cell) && !isValue(cell);
    }

    private Table table(String shownAs, byte[] head, int end) {
        Line top = lines.get(header < 0 ? first : header);
        if (Math.max(usualCount, top.cells.size()) > Cells.MOST) {
            throw new InputException(
                    new Place(shownAs, (int) top.number, 0, ""),
                    "This line has more than the limit of " + Cells.MOST
                            + " columns. Export only those that are needed.");
        }
        if (hasNarrowHeader()) {
            throw new InputException(
                    new Place(shownAs, (int) top.number, 0, String.join("" + (char) separator.mark, top.cells)),
                    "The rows have " + usualFilled + " cells, but the header has " + lines.get(first - 1).filled
                            + ". Give each column a header. If numbers have decimal commas, separate the cells with"
                            + " semicolons or put them in quotes.");
        }
        int named = header < 0 ? usualFilled : top.filled;
        // LabVIEW heads a column for comments, and leaves it out of rows that have none.
        int width = named == usualCount + 1 && top.cell(usualCount).equals("Comment") ? usualCount : named;
        Line none = new Line(0, List.of(), 0, false);
        int unitsAt = header < 0 ? -1 : unitsBelow(top);
        Line units = unitsAt < 0 ? none : lines.get(unitsAt);
        int start = header < 0 ? first : Math.max(header, unitsAt) + 1;
        while (unitsAt >= 0
                && start < first
                && describes(lines.get(start), top)
                && lines.get(start).cells.stream().allMatch(cell -> cell.isEmpty() || isWord(cell))) {
            start++;
        }
        List<Line> whole = lines.subList(first, lines.size()).stream()
                .filter(line -> !line.comment && line.cells.size() >= width && line.filled <= width)
                .filter(line -> header < 0 || !line.cells.equals(top.cells))
                .toList();
        if (whole.isEmpty()) {
            throw new InputException(
                    new Place(shownAs, (int) lines.get(first).number, 0, ""),
                    "The rows have " + usualCount + " cells, but the header on line " + top.number + " has " + width
                            + ". Give each row a cell for each column.");
        }
        return new Table(
                separator,
                IntStream.range(0, width)
                        .mapToObj((header < 0 ? none : top)::cell)
                        .toList(),
                IntStream.range(0, width).mapToObj(units::cell).toList(),
                header < 0 ? 0 : top.number,
                lines.get(start).number,
                whole.stream().map(Line::cells).toList(),
                whole.stream().limit(Math.max(whole.size() - 1, 1)).allMatch(line -> line.cells.size() > width),
                !Encoding.isUtf8(head, 0, end),
                Encoding.text(head, 0, end).lines().limit(top.number - 1).toList());
    }
}
