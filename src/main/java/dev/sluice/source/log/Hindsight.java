package dev.sluice.source.log;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Holds the way that a stream was read, from its first row, against the way that a file of the same lines is read. */
final class Hindsight {
    private static final String HASTE =
            "The format of this stream was settled by its first row, but the rows since show ";

    private Hindsight() {}

    /**
     * Replays both logs, which hold the same lines. A value that the stream took for missing is no difference, since
     * nothing passes on it.
     *
     * @throws InputException if the file is refused, or has other times or other values in the used columns
     */
    static void compare(Log stream, Log file, BitSet used, String shownAs) throws IOException {
        Table table = stream.table();
        List<String> headers = file.table().headers();
        if (headers.size() < table.width() || !headers.subList(0, table.width()).equals(table.headers())) {
            throw new InputException(
                    new Place(shownAs, (int) table.firstLine(), 0, ""),
                    HASTE + "other columns. Start the stream with its header.");
        }
        Map<Long, Sample> right = rows(file, used);
        for (Sample row : rows(stream, used).values()) {
            Place place = new Place(shownAs, (int) row.line(), 0, "");
            Sample other = right.get(row.line());
            if (other == null || other.time() != row.time() || stream.isTimeless() != file.isTimeless()) {
                throw new InputException(
                        place,
                        HASTE + "that its times were misread. Add a step such as: the time is column 1 in ms"
                                + " (or, if there is no such column: the rows are 1 s apart)");
            }
            for (int column : used.stream().toArray()) {
                double value = row.values()[column];
                if (!Double.isNaN(value) && value != other.values()[column]) {
                    throw new InputException(
                            place,
                            HASTE + "that " + table.describe(column) + " was misread on this line. Write its cells"
                                    + " alike from the first row on, with an empty cell for no value, or check the"
                                    + " stream as a file.");
                }
            }
        }
    }

    private static Map<Long, Sample> rows(Log log, BitSet used) throws IOException {
        Map<Long, Sample> rows = new TreeMap<>();
        log.skim(
                new Observer() {
                    @Override
                    public void sample(Sample sample) {
                        rows.put(sample.line(), sample.copy());
                    }
                },
                used);
        return rows;
    }
}
