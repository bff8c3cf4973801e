package dev.sluice.correspondence.sets;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/** Bounds some signals of a run over stretches of it. One object serves one thread. */
@API(status = API.Status.INTERNAL)
public final class Cells {
    private static final int MOST = 20_000;

    private final List<Term> terms;
    private final List<Evaluator> signals;
    private final Crossings crossings;

    public Cells(List<Term> terms, Tolerance tolerance) {
        this.terms = terms;
        signals = terms.stream().map(term -> Evaluator.of(term, tolerance)).toList();
        crossings = new Crossings(terms, tolerance);
    }

    /**
     * The ends of a piece, and the instants between which each number is monotone and all else holds still. One that
     * only rounding sets apart from another is left out.
     */
    public double[] cuts(Piece piece) {
        int count = crossings.cut(piece);
        if (!crossings.resolved()) {
            throw new OutOfReach("a signal of the run changes too wildly");
        }
        double[] times = new double[count + 1];
        int kept = 0;
        times[kept++] = piece.begin();
        for (int k = 1; k < count - 1; k++) {
            double time = crossings.time(k);
            if (!Tolerance.DEFAULT.equal(time, times[kept - 1]) && !Tolerance.DEFAULT.equal(time, piece.end())) {
                times[kept++] = time;
            }
        }
        times[kept++] = piece.end();
        return Arrays.copyOf(times, kept);
    }

    /** An instant, or an open stretch with no cut in it. */
    public Cell of(Piece piece, double from, double to) {
        double[] values = new double[piece.width()];
        double[] low = new double[terms.size()];
        double[] high = new double[terms.size()];
        for (int i = 0; i < low.length; i++) {
            double middle = at(i, piece, (from + to) / 2, values);
            double near = (to - from) / 1024;
            double first = middle;
            double last = middle;
            // The tolerance moves a jump a little off its cut, so a step would seem to vary at the very ends.
            if (terms.get(i).type().equals(Type.NUMBER)
                    && !Tolerance.DEFAULT.equal(from, to)
                    && at(i, piece, from + near, values) != at(i, piece, to - near, values)) {
                first = limit(i, piece, from, Math.min(near, Tolerance.DEFAULT.slack(to, 0) * 4), values);
                last = limit(i, piece, to, -Math.min(near, Tolerance.DEFAULT.slack(to, 0) * 4), values);
            }
            boolean known = Double.isFinite(first + middle + last);
            low[i] = known ? Math.min(middle, Math.min(first, last)) : Double.NaN;
            high[i] = known ? Math.max(middle, Math.max(first, last)) : Double.NaN;
        }
        return new Cell(from, to, low, high);
    }

    /** The value at the end of a stretch, or just inside if it jumps there. */
    private double limit(int signal, Piece piece, double end, double inwards, double[] values) {
        double at = at(signal, piece, end, values);
        double inside = at(signal, piece, end + inwards, values);
        return Math.abs(at - inside) <= 1e-4 * (1 + Math.abs(inside)) ? at : inside;
    }

    private double at(int signal, Piece piece, double time, double[] values) {
        return signals.get(signal).at(time, piece.values(time, values));
    }

    /**
     * Covers some pieces with cells in which no name or truth changes.
     *
     * @param fineness no number moves further in a cell than its range over all the pieces, divided by this
     * @throws OutOfReach if that takes too many cells
     */
    public List<Cell> cover(List<Piece> pieces, int fineness) {
        double[] least = new double[terms.size()];
        double[] most = new double[terms.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        pieces.forEach(piece -> monotone(piece, cell -> {
            Arrays.setAll(least, i -> cell.low()[i] < least[i] ? cell.low()[i] : least[i]);
            Arrays.setAll(most, i -> cell.high()[i] > most[i] ? cell.high()[i] : most[i]);
        }));
        double[] widest = new double[terms.size()];
        Arrays.setAll(
                widest, i -> terms.get(i).type().equals(Type.NUMBER) ? Math.max(most[i] - least[i], 0) / fineness : 0);
        List<Cell> cells = new ArrayList<>();
        pieces.forEach(piece -> monotone(piece, cell -> add(cell, piece, widest, cells)));
        return cells;
    }

    private void monotone(Piece piece, Consumer<Cell> out) {
        double[] cuts = cuts(piece);
        for (int k = 0; k + 1 < cuts.length; k++) {
            out.accept(of(piece, cuts[k], cuts[k]));
            if (cuts[k + 1] > cuts[k]) {
                out.accept(of(piece, cuts[k], cuts[k + 1]));
            }
        }
    }

    private void add(Cell cell, Piece piece, double[] widest, List<Cell> cells) {
        if (cell.isWiderThan(widest)) {
            double middle = (cell.from() + cell.to()) / 2;
            add(of(piece, cell.from(), middle), piece, widest, cells);
            add(of(piece, middle, cell.to()), piece, widest, cells);
            return;
        }
        int last = cells.size() - 1;
        Cell both = last < 0 ? cell : cells.get(last).hull(cell);
        if (last >= 0 && !both.isWiderThan(widest) && !both.lacksAValue()) {
            cells.set(last, both);
        } else if (cells.size() < MOST) {
            cells.add(cell);
        } else {
            throw new OutOfReach("the run changes too often");
        }
    }
}
