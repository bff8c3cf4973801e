package dev.sluice.trajectory;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;

/**
 * A stretch of a run with no switch inside it: a flow over {@code [begin, end)}, or over {@code [begin, end]} if it is
 * the run's last (the paper's section 3).
 */
@API(status = API.Status.INTERNAL)
public final class Configuration {
    private final List<Piece> pieces;

    Configuration(List<Piece> pieces) {
        this.pieces = List.copyOf(pieces);
    }

    public double begin() {
        return pieces.get(0).begin();
    }

    public double end() {
        return pieces.get(pieces.size() - 1).end();
    }

    /** Whether it holds its end. Only a final configuration does. */
    public boolean closed() {
        return pieces.get(pieces.size() - 1).closed();
    }

    /** Its dense output, in order. Read the pieces, and do not fill them. */
    public List<Piece> pieces() {
        return pieces;
    }

    /** A signal's value at a time from its begin to its end. At an end that it does not hold, this is the left limit. */
    public double value(int slot, double time) {
        if (!(time >= begin() && time <= end())) {
            throw new IllegalArgumentException("The time " + time + " is outside " + this);
        }
        return lastFrom(pieces, Piece::begin, time).value(slot, time);
    }

    @Override
    public String toString() {
        return "[" + begin() + ", " + end() + (closed() ? "]" : ")");
    }

    /** The last of the stretches that begins at or before the time, or else the first. */
    static <T> T lastFrom(List<T> stretches, ToDoubleFunction<T> begin, double time) {
        int low = 0;
        int high = stretches.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (begin.applyAsDouble(stretches.get(middle)) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return stretches.get(low);
    }
}
