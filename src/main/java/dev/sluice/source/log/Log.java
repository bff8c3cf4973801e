package dev.sluice.source.log;

import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Observer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;

/** A recorded log as a run. Open it, bind requirements in its {@link #scope}, replay it once, then ask what was seen. */
@API(status = API.Status.INTERNAL)
public final class Log implements AutoCloseable {
    /** Something in the log that could not be trusted. */
    public record Problem(long line, String message) {}

    private Log() {}

    /** Reads the first rows and works out the format; throws an InputException if that is wrong or ambiguous. */
    public static Log open(Path file, String shownAs, LogLayout layout) {
        throw new UnsupportedOperationException();
    }

    /** Each column by its header, by its plain name and by the layout's aliases. */
    public Scope scope() {
        throw new UnsupportedOperationException();
    }

    /** Gives every row to the observer, with all slots filled. */
    public void replay(Observer observer) {
        throw new UnsupportedOperationException();
    }

    /** Gives every row to the observer. Only the needed slots are read; the others are NaN. */
    public void replay(Observer observer, BitSet needed) {
        throw new UnsupportedOperationException();
    }

    /** What was assumed, as sentences. */
    public List<String> notes() {
        throw new UnsupportedOperationException();
    }

    /** The first problems, in the order of their lines. */
    public List<Problem> problems() {
        throw new UnsupportedOperationException();
    }

    /** How many problems there were, listed or not. */
    public long problemCount() {
        throw new UnsupportedOperationException();
    }

    /** The rows that were replayed. */
    public long rows() {
        throw new UnsupportedOperationException();
    }

    /** The names that the replay met in a slot of named values. */
    public Set<String> namesSeen(int slot) {
        throw new UnsupportedOperationException();
    }

    /** The time stamp on a line as the log spells it, also after the replay. Empty if it has no time column. */
    public Optional<String> stamp(long line) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void close() {}
}
