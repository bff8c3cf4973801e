package dev.sluice.source.log;

import dev.sluice.text.Encoding;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A LabVIEW measurement file: segments of rows, each under a block of settings. A row's time is its X value, or else
 * the segment's X0 and so many Delta_X. A segment whose X starts again is placed by its date and time.
 */
final class LabView implements Clock {
    private static final String SIGNATURE = "LabVIEW Measurement";
    private static final Pattern OPENS_BLOCK =
            Pattern.compile(SIGNATURE + "|Channels|Notes|Test_\\w+|UUT_.+|X_Value|\\*{3}Start_Special\\*{3}");

    private final Remarks remarks;
    private List<String> headers = List.of();
    private boolean inBlock;
    private boolean special;
    private boolean fresh;
    private boolean written;
    private String date = "";
    private BigDecimal x0 = BigDecimal.ZERO;
    private BigDecimal offset = BigDecimal.ZERO;
    private BigDecimal last = BigDecimal.ZERO;
    private @Nullable BigDecimal delta;
    private @Nullable BigDecimal started;
    private @Nullable BigDecimal firstStarted;
    private long firstRow = -1;

    LabView(Remarks remarks) {
        this.remarks = remarks;
    }

    static boolean signs(byte[] head, int end) {
        return Encoding.text(head, 0, Math.min(end, 64)).startsWith(SIGNATURE);
    }

    static boolean wrote(Table table) {
        return table.preamble().equals(List.of(SIGNATURE));
    }

    /** The table of the first lines, or nothing if they hold no row yet. It starts on line 1, with its settings. */
    static Optional<Table> table(byte[] head, int end, String shownAs) throws IOException {
        boolean commas = Encoding.text(head, 0, end).contains("X_Value,");
        Separator separator = commas ? Separator.COMMA : Separator.TAB;
        Lines lines = new Lines(new ByteArrayInputStream(head, 0, end), shownAs);
        Cells cells = new Cells(separator);
        cells.keepToOneLine();
        LabView file = new LabView(new Remarks());
        List<List<String>> rows = new ArrayList<>();
        long headerLine = 0;
        while (lines.next()) {
            cells.read(lines);
            if (cells.filled() > 0
                    && !file.takes(cells, lines)
                    && headerLine > 0
                    && cells.count() >= file.headers.size()) {
                rows.add(cells.texts());
            }
            headerLine = headerLine == 0 && !file.headers.isEmpty() ? lines.number() : headerLine;
        }
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Table(
                separator,
                file.headers,
                Collections.nCopies(file.headers.size(), ""),
                headerLine,
                1,
                rows,
                false,
                !Encoding.isUtf8(head, 0, end),
                List.of(SIGNATURE)));
    }

    /** Takes in a line that is not empty if it is a setting, and else drops the row's comment. */
    boolean takes(Cells cells, Lines lines) {
        boolean worded = cells.from(0) < cells.to(0) && !isNumeric(cells.bytes()[cells.from(0)]);
        String key = worded ? cells.text(0) : "";
        inBlock = special || (worded && (inBlock || OPENS_BLOCK.matcher(key).matches()));
        if (!inBlock) {
            cells.dropComment(headers.size());
            return false;
        }
        switch (key) {
            case "***Start_Special***" -> special = true;
            case "***End_Special***" -> special = false;
            default -> {
                if (!special) {
                    set(key, cells, lines);
                }
            }
        }
        return true;
    }

    private static boolean isNumeric(byte first) {
        return first >= '+' && first <= '9';
    }

    private void set(String key, Cells cells, Lines lines) {
        switch (key) {
            case "Date" -> date = cells.text(1);
            case "Time" ->
                started = Stamp.of(date + " " + cells.text(1))
                        .filter(Stamp::hasDate)
                        .map(stamp -> BigDecimal.valueOf(
                                        stamp.day(LogLayout.DateOrder.DAY_FIRST) * Stamp.DAY + stamp.second(false))
                                .add(BigDecimal.valueOf(stamp.nanos(), 9)))
                        .orElse(null);
            case "X0" -> {
                x0 = common(key, cells, lines);
                fresh = true;
            }
            case "Delta_X" -> delta = common(key, cells, lines);
            case "X_Value" -> {
                List<String> names = cells.texts().subList(0, cells.filled());
                names = names.get(names.size() - 1).equals("Comment") ? names.subList(0, names.size() - 1) : names;
                if (names.size() > Cells.MOST) {
                    throw new InputException(
                            lines.place(), "This line has more than the limit of " + Cells.MOST + " columns.");
                }
                if (!headers.isEmpty() && !headers.equals(names)) {
                    throw new InputException(
                            lines.place(), "This segment has other channels than the first. Split the log here.");
                }
                headers = names;
                inBlock = false;
            }
            default -> {}
        }
    }

    private static BigDecimal common(String key, Cells cells, Lines lines) {
        List<BigDecimal> values = cells.texts().stream()
                .flatMap(cell -> Cadence.number(cell).stream())
                .map(BigDecimal::stripTrailingZeros)
                .distinct()
                .toList();
        if (values.size() != 1) {
            throw new InputException(
                    lines.place(),
                    "The channels need one " + key + " for a row to have one time. Save channels that are timed"
                            + " differently in separate files.");
        }
        return values.get(0);
    }

    @Override
    public double time(Cells cells, long row, Lines lines) {
        boolean first = firstRow < 0;
        written = first ? cells.from(0) < cells.to(0) : written;
        long start = first || fresh ? row : firstRow;
        BigDecimal step = delta == null ? BigDecimal.ZERO : delta;
        if (!written && step.signum() <= 0) {
            throw new InputException(
                    new Place(lines.place().file(), (int) lines.number(), 0, ""),
                    "This row has no X value, and its segment no Delta_X. Add a step such as: the rows are 1 ms apart");
        }
        BigDecimal x = written
                ? Cadence.number(cells.text(0)).orElse(null)
                : x0.add(step.multiply(BigDecimal.valueOf(row - start)));
        if (x == null) {
            return Double.NaN;
        }
        if (first) {
            offset = x.negate();
            firstStarted = started;
            remarks.note("The time is LabVIEW's " + (written ? "first X_Value column" : "X0 and Delta_X") + ", in s.");
        } else if (fresh && x.add(offset).compareTo(last) <= 0) {
            offset = segmentStart(step).subtract(x);
        }
        firstRow = start;
        fresh = false;
        last = x.add(offset);
        return last.doubleValue();
    }

    private BigDecimal segmentStart(BigDecimal step) {
        if (started != null
                && firstStarted != null
                && started.subtract(firstStarted).compareTo(last) > 0) {
            remarks.note("Segments whose X starts again are placed by their Date and Time.");
            return started.subtract(firstStarted);
        }
        remarks.note(
                "Segments whose X starts again, with no later Date and Time, are taken to follow without a pause.");
        return last.add(step);
    }

    @Override
    public List<Integer> columns() {
        return written ? List.of(0) : List.of();
    }
}
