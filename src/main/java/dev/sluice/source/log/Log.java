package dev.sluice.source.log;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.text.Encoding;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.text.TextFile;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A recorded log as a run. Open it, bind requirements in its {@link #scope}, replay it once, then ask what was seen. */
@API(status = API.Status.INTERNAL)
public final class Log implements AutoCloseable {
    /**
     * Something in the log that could not be trusted.
     *
     * @param column that of the cell, or -1
     */
    public record Problem(long line, Extent extent, int column, String cause) {
        /** What is missing because of it. */
        public enum Extent {
            CELL,
            ROW,
            /** The time between this row and the one before. */
            GAP
        }

        /** The cause and its consequence, as sentences. */
        public String message() {
            return extent == Extent.ROW ? cause + " Its values count as missing." : cause;
        }
    }

    /** The row of a slow stream at which its format is first confirmed, while that is still cheap. */
    private static final int CONFIRMED_AT = 16;

    /** A first step of so many seconds may be one of microseconds, and so is confirmed at once. */
    private static final double SUSPECT_STEP = 1000;

    private final InputStream in;
    private final @Nullable Path file;
    private final String shownAs;
    private final Remarks remarks = new Remarks();
    private final LogLayout layout;
    private final Conventions conventions;
    private final @Nullable Head head;
    private final Table table;
    private final Clock clock;
    private final List<Column> columns = new ArrayList<>();
    private final Scope scope;
    private final Rows rows;
    private final boolean timeless;
    private final boolean mayLackTime;
    private IntPredicate used = column -> true;
    private boolean replayed;

    private Log(
            InputStream in,
            @Nullable Path file,
            String shownAs,
            LogLayout layout,
            boolean mayLackTime,
            Lines lines,
            Table table,
            BooleanSupplier truncated) {
        this.in = in;
        this.file = file;
        this.shownAs = shownAs;
        this.conventions = layout.conventions();
        this.layout = layout;
        this.mayLackTime = mayLackTime;
        this.table = table;
        this.head = lines.head();
        char mark = Notation.markIn(table.rows().stream().flatMap(List::stream));
        noteShape(mark);
        IntFunction<Notation> notations = Notation.in(table, layout, mark, remarks);
        if (table.legacy()) {
            remarks.note("The text is not UTF-8, and is read as Windows-1252. If it is not, add a step such as:"
                    + " the encoding is \"windows-1250\"");
        }
        LabView segments = LabView.wrote(table) ? new LabView(remarks) : null;
        if (segments != null && layout.time() == null && layout.period() == null) {
            timeless = false;
            clock = segments;
        } else {
            TimeColumn time = new TimeColumn(table, layout, mark, notations, shownAs, remarks);
            timeless = mayLackTime && time.isAbsent();
            clock = timeless ? new Clock.Periodic(Span.ofSeconds(1), -1) : time.clock();
        }
        for (int i = 0; i < table.width(); i++) {
            List<String> cells = clock.dateColumns().contains(i) ? List.of() : table.cells(i);
            columns.add(new Column(i, cells, notations.apply(i), remarks));
        }
        scope = Naming.scope(table, columns, layout, clock, remarks);
        if (conventions.holds()) {
            columns.forEach(Column::hold);
        } else if (clock instanceof Clock.Periodic periodic && periodic.statedIn() >= 0) {
            columns.get(periodic.statedIn()).hold();
        }
        conventions.codes().forEach(this::treatAsMissing);
        rows = new Rows(table, lines, clock, columns, remarks);
        rows.expect(segments, conventions.longestGap(), truncated);
    }

    private static Lines lines(Unpacked bytes, LogLayout layout, String shownAs) throws IOException {
        Charset named = layout.conventions().encoding();
        return new Lines(named == null ? Encoding.narrowed(bytes) : Encoding.narrowed(bytes, named), shownAs);
    }

    private void treatAsMissing(Conventions.Code code) {
        String signal = code.signal();
        List<Column> meant = columns;
        if (signal != null) {
            meant = List.of(columns.get(
                    scope.find(signal).orElse(null) instanceof Term.Slot slot
                            ? slot.index()
                            : table.find(LogLayout.Column.headed(signal, code.place()))));
        }
        meant.stream()
                .filter(column -> column.type().isName() == code.named())
                .filter(column -> signal != null || !clock.columns().contains(column.index()))
                .forEach(column -> column.treatAsMissing(code.value()));
    }

    /**
     * Reads the first rows and works out the format.
     *
     * @param shownAs the file as the user would name it
     * @throws InputException if the file is missing, empty, ambiguous or at odds with the layout
     */
    public static Log open(Path file, String shownAs, LogLayout layout) {
        return open(TextFile.open(file, shownAs), Files.isRegularFile(file) ? file : null, shownAs, layout, false);
    }

    /**
     * As for a file, but waits only for the first row, and works out the format from what has arrived by then; see
     * {@link #confirm}. The log closes the stream.
     */
    public static Log open(InputStream in, String shownAs, LogLayout layout) {
        return open(in, null, shownAs, layout, false);
    }

    /** The same for a stream whose rows may take their time from their arrival: see {@link #isTimeless}. */
    public static Log openLive(InputStream in, String shownAs, LogLayout layout) {
        return open(in, null, shownAs, layout, true);
    }

    private static Log open(
            InputStream in, @Nullable Path file, String shownAs, LogLayout layout, boolean mayLackTime) {
        boolean opened = false;
        try {
            Unpacked bytes = new Unpacked(in);
            Lines lines = lines(bytes, layout, shownAs);
            Table table = Survey.of(lines, shownAs, file == null);
            Log log = new Log(in, file, shownAs, layout, mayLackTime, lines, table, bytes::truncated);
            opened = true;
            return log;
        } catch (IOException e) {
            throw TextFile.unreadable(shownAs, e);
        } finally {
            if (!opened) {
                close(in, shownAs);
            }
        }
    }

    private void noteShape(char mark) {
        if (table.separator() == Separator.JSON) {
            if (table.firstLine() > 1) {
                remarks.note("The rows start on line " + table.firstLine() + ".");
            }
            return;
        }
        if (mark == ',' || (table.separator() != Separator.COMMA && table.separator() != Separator.NONE)) {
            remarks.note("Cells are separated by " + table.separator().plural
                    + (mark == ',' ? ", and numbers have decimal commas." : "."));
        }
        if (table.headerLine() == 0) {
            remarks.note("There is no header, so the columns are column1, column2 and so on. The rows start on line "
                    + table.firstLine() + ".");
        } else if (table.firstLine() > 2) {
            remarks.note("The header is on line " + table.headerLine() + ", and the rows start on line "
                    + table.firstLine() + ".");
        }
    }

    /**
     * Each column by its header, by its plain name and by the layout's aliases; column n is in slot n - 1. No column is
     * called {@code t}. A time column of numbers holds them as written, and one of dates the seconds since the first row.
     */
    public Scope scope() {
        return scope;
    }

    /**
     * Has rows with no readable time followed by as many blank samples, evenly spaced up to the next row, so that a
     * window which holds only part of that stretch sees that something is missing.
     */
    public void spreadBadRows() {
        rows.spreadBadRows();
    }

    /** Gives every row to the observer, with all slots filled. */
    public void replay(Observer observer) {
        BitSet all = new BitSet();
        all.set(0, table.width());
        replay(observer, all);
    }

    /**
     * Gives each row to the observer as soon as its line has arrived, then ends the observer and closes the log. Only
     * the needed slots are read and can have problems; the others are NaN.
     *
     * @throws InputException if time goes backwards or a cell is ambiguous, after ending the observer as incomplete
     */
    public void replay(Observer observer, BitSet needed) {
        used = used.and(needed::get);
        if (replayed) {
            throw new IllegalStateException(shownAs + " was already replayed; open it again");
        }
        replayed = true;
        try {
            rows.replay(head == null ? observer : confirming(observer), needed);
            confirm();
        } catch (IOException e) {
            observer.end(false);
            throw TextFile.unreadable(shownAs, e);
        } catch (InputException e) {
            observer.end(false);
            throw e;
        } finally {
            close();
        }
        observer.end(true);
    }

    private Observer confirming(Observer observer) {
        return new Observer() {
            @Override
            public void sample(Sample sample) {
                long row = rows.count();
                if (row == CONFIRMED_AT || (row == 2 && sample.time() >= SUSPECT_STEP)) {
                    confirm();
                }
                observer.sample(sample);
            }
        };
    }

    /**
     * Checks a format that was settled from a stream's first row against the lines that have come since. A replay does
     * so itself, early on and at its end; call this if the stream is abandoned.
     *
     * @throws InputException if a file of those lines would be refused, or read in another way
     */
    public void confirm() {
        if (head == null || !head.takeNews()) {
            return;
        }
        BitSet columnsInUse = new BitSet();
        IntStream.range(0, table.width()).filter(used).forEach(columnsInUse::set);
        try {
            Lines whole = head.lines(shownAs);
            Table surveyed = Survey.of(whole, shownAs, false);
            Hindsight.compare(twin(head.lines(shownAs), table), twin(whole, surveyed), columnsInUse, shownAs);
        } catch (IOException e) {
            throw TextFile.unreadable(shownAs, e);
        }
    }

    private Log twin(Lines lines, Table shape) {
        return new Log(InputStream.nullInputStream(), null, shownAs, layout, mayLackTime, lines, shape, () -> false);
    }

    Table table() {
        return table;
    }

    /** Gives the rows to the observer, past any bad line. */
    void skim(Observer observer, BitSet needed) throws IOException {
        rows.tolerate();
        rows.replay(observer, needed);
    }

    /** Says which columns are judged, if not all that are read. No other can fail {@link #confirm}. */
    public void judge(IntPredicate inUse) {
        used = inUse;
    }

    /**
     * Replays a stream that must not stop for a bad line. Each problem is told as it is met, before its row is given
     * to the observer with the doubtful values missing. That includes a line past the limit. The order of times is
     * left to the observer. A repeated header is skipped, so rotated files may be joined.
     *
     * @throws InputException only if a step is needed to go on, the columns change, or no row at all could be read
     */
    public void follow(Observer observer, Consumer<Problem> problems) {
        remarks.tell(problems);
        rows.tolerate();
        replay(observer);
    }

    /** Whether nothing gives the rows of a live log a time, so that theirs only counts them. */
    public boolean isTimeless() {
        return timeless;
    }

    /** Says that rows were lost before the next, so that an empty cell no longer repeats the value before it. */
    public void forgetHeld() {
        columns.forEach(Column::forget);
    }

    /** The columns by slot, under their headers. The {@link #scope} has their other names too. */
    public List<Signal> signals() {
        return scope.signals();
    }

    /** What was assumed, as sentences. */
    public List<String> notes() {
        return remarks.notes();
    }

    /** Tells of each note that is made from now on about how a number was read. */
    public void onGuess(Consumer<String> listener) {
        remarks.tellGuesses(listener);
    }

    /** The first 20 problems, in the order of their lines. */
    public List<Problem> problems() {
        return remarks.problems();
    }

    /** How many problems there were, listed or not. */
    public long problemCount() {
        return remarks.problemCount();
    }

    /** The rows that were replayed, with those that could not be trusted. */
    public long rows() {
        return rows.count();
    }

    /** Whether a column is the time, headed {@code t}, and so has no name unless the layout gives it one. */
    public boolean isNamelessTime(int column) {
        return clock.columns().contains(column)
                && scope.terms().values().stream()
                        .noneMatch(term -> term instanceof Term.Slot slot && slot.index() == column);
    }

    /**
     * The time stamp on a line as the log spells it. For the row being delivered this is quick; for another the file is
     * read again. Empty if there is no time column, or if the line of a stream has passed.
     */
    public Optional<String> stamp(long line) {
        if (clock.columns().isEmpty()) {
            return Optional.empty();
        }
        return rows.stamp(line)
                .or(() -> reread(line, (cells, lines) -> clock.stamp(cells)))
                .filter(stamp -> !stamp.isBlank());
    }

    /** The slots that hold truths or names. */
    public BitSet discreteSlots() {
        BitSet slots = new BitSet();
        columns.forEach(column -> slots.set(column.index(), column.type().kind() != Type.Kind.NUMBER));
        return slots;
    }

    /** The size of the file in bytes, or 0 for a stream, which cannot be read again. */
    public long size() {
        return file == null ? 0 : file.toFile().length();
    }

    /** Every slot of a replayed row, read from the file again. Empty for a stream. */
    public Optional<double[]> values(long line, double time) {
        return reread(
                line,
                (cells, lines) -> columns.stream()
                        .mapToDouble(column -> value(column, cells, lines, time))
                        .toArray());
    }

    private double value(Column column, Cells cells, Lines lines, double time) {
        if (clock.dateColumns().contains(column.index())) {
            return time;
        }
        try {
            return column.index() < cells.count() ? column.read(cells, lines) : Double.NaN;
        } catch (InputException ambiguous) {
            return Double.NaN;
        }
    }

    private <T> Optional<T> reread(long line, BiFunction<Cells, Lines, T> reader) {
        if (file == null || line < table.firstLine()) {
            return Optional.empty();
        }
        try (InputStream again = Files.newInputStream(file)) {
            Lines lines = lines(new Unpacked(again), layout, shownAs);
            while (lines.next()) {
                if (lines.number() == line) {
                    Cells cells = new Cells(table, key -> {});
                    cells.read(lines);
                    return Optional.of(reader.apply(cells, lines));
                }
            }
            return Optional.empty();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        close(in, shownAs);
    }

    private static void close(InputStream in, String shownAs) {
        try {
            in.close();
        } catch (IOException e) {
            throw TextFile.unreadable(shownAs, e);
        }
    }
}
