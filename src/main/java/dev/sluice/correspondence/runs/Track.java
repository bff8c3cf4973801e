package dev.sluice.correspondence.runs;

import dev.sluice.trajectory.Piece;
import java.util.ArrayList;
import java.util.List;

/** The pieces of one run that a comparison may still need, by index. Looking up nearby times in turn is quick. */
final class Track {
    /** The interval of a configuration. Its end grows as the run goes on. */
    static final class Extent {
        final double begin;
        double end;
        boolean closed;

        Extent(double begin) {
            this.begin = begin;
        }
    }

    /** A piece with its configuration, and its line if it comes from a log. */
    record Entry(Piece piece, Extent extent, long line) {}

    private final List<Entry> entries = new ArrayList<>();
    private int cursor;

    /** How far apart rounding alone may put two computations of one instant. It stays well under a microsecond. */
    static double sliver(double time) {
        return Math.max(Math.min(1e-9 * Math.max(time, 1), 1e-7), 16 * Math.ulp(time));
    }

    /** Keeps the piece itself. */
    void add(Piece piece, long line) {
        Extent extent = piece.switched() || isEmpty()
                ? new Extent(piece.begin())
                : get(size() - 1).extent();
        extent.end = piece.end();
        extent.closed = piece.closed();
        entries.add(new Entry(piece, extent, line));
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    int size() {
        return entries.size();
    }

    Entry get(int index) {
        return entries.get(index);
    }

    Piece piece(int index) {
        return entries.get(index).piece();
    }

    /** How far the run is known. */
    double end() {
        return isEmpty() ? Double.NEGATIVE_INFINITY : piece(size() - 1).end();
    }

    /** The last piece that begins at or before a time, or else the first. */
    int index(double time) {
        while (cursor > 0 && piece(cursor).begin() > time) {
            cursor--;
        }
        while (cursor + 1 < size() && piece(cursor + 1).begin() <= time) {
            cursor++;
        }
        return cursor;
    }

    Entry at(double time) {
        return get(index(time));
    }

    /** Whether the run switches or ends after this time, but only by a sliver. */
    boolean isAboutToSwitch(double time) {
        for (int i = index(time) + 1; i < size() && piece(i).begin() <= time + sliver(time); i++) {
            if (piece(i).switched() || piece(i).closed()) {
                return true;
            }
        }
        return false;
    }

    /** Lets go of what lies before a time, once that is most of what is kept. */
    void forget(double time) {
        int half = size() / 2;
        if (half > 32 && piece(half).end() < time) {
            entries.subList(0, half).clear();
            cursor = Math.max(cursor - half, 0);
        }
    }
}
