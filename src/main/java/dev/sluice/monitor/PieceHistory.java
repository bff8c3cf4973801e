package dev.sluice.monitor;

import dev.sluice.monitor.dense.Cell;
import dev.sluice.monitor.dense.Engine;
import dev.sluice.monitor.dense.Ring;
import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import java.util.ArrayList;
import java.util.List;

/** The history of a run in dense time. */
final class PieceHistory implements History {

    private final Observation observation;
    private final Clock clock;
    private final int width;
    private final int most;
    private final Ring<Piece> pieces;
    private double gapEnd = Double.NEGATIVE_INFINITY;

    PieceHistory(Observation observation, Clock clock) {
        int slots = observation.scope().width();
        this.observation = observation;
        this.clock = clock;
        this.width = slots;
        this.most = Math.max(1024, 2 * MOST_NUMBERS / ((slots + 1) * (Piece.MAX_DEGREE + 1)));
        this.pieces = new Ring<>(() -> new Piece(slots));
    }

    /** Keeps a piece. If it {@code mayThin}, a history that has grown too long loses its middle. */
    void add(Piece piece, boolean mayThin) {
        if (mayThin && pieces.end() - pieces.first() >= most) {
            long quarter = most / 4;
            long to = pieces.first() + quarter;
            gapEnd = pieces.get(pieces.end() - quarter).begin();
            for (long from = pieces.end() - quarter; from < pieces.end(); from++) {
                copy(pieces.get(from), pieces.get(to++));
            }
            while (pieces.end() > to) {
                pieces.dropTail();
            }
        }
        copy(piece, pieces.add());
    }

    private static void copy(Piece from, Piece to) {
        to.over(from.begin(), from.end(), from.switched()).take(from, 0);
    }

    boolean isEmpty() {
        return pieces.end() == 0;
    }

    void forgetBefore(double time) {
        while (pieces.first() + 1 < pieces.end() && pieces.head().end() < time) {
            pieces.dropHead();
        }
    }

    /** The signals at a time, on the piece that holds the time {@code inside}. That gives either limit at a switch. */
    Moment at(double time, double inside) {
        long low = pieces.first();
        long high = pieces.end() - 1;
        while (low < high) {
            long middle = (low + high + 1) / 2;
            if (pieces.get(middle).begin() <= inside) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        Piece piece = pieces.get(low);
        return inside < gapEnd && inside > piece.end()
                ? Moment.unknown(time, width)
                : new Moment(time, piece.values(time, new double[width]), 0);
    }

    /** The signals at a deadline, which sees a switch that falls on it. */
    Moment atDeadline(double time) {
        return at(time, time + clock.slack(time));
    }

    @Override
    public Trail trail(Formula formula) {
        Engine engine = observation.engine(formula, clock);
        double reached = 0;
        for (long i = pieces.first(); i < pieces.end(); i++) {
            Piece piece = pieces.get(i);
            if (piece.begin() > reached + clock.slack(reached)) {
                Piece unknown = new Piece(width).over(reached, piece.begin(), true);
                for (int slot = 0; slot < width; slot++) {
                    unknown.constant(slot, Double.NaN);
                }
                engine.piece(unknown);
            }
            engine.piece(piece);
            reached = piece.end();
        }
        engine.finish();
        List<Trail.Span> spans = new ArrayList<>();
        for (Ring<Cell> cells = engine.out(); !cells.isEmpty(); cells.dropHead()) {
            Cell cell = cells.head();
            int open = cell.instant ? 0 : 1;
            spans.add(new Trail.Span(new Position(cell.begin, open), new Position(cell.end, -open), cell.truth));
        }
        return new Trail(spans, this);
    }

    @Override
    public Moment at(Position point) {
        return point.rank() < 0 ? at(point.time(), point.time() - clock.slack(point.time())) : atDeadline(point.time());
    }

    @Override
    public Moment inside(Trail.Span span) {
        double middle = (span.first().time() + span.last().time()) / 2;
        return span.first().time() < span.last().time() ? at(middle, middle) : at(span.first());
    }

    @Override
    public boolean isBefore(Position a, Position b) {
        double slack = clock.slack(Math.min(Math.abs(a.time()), Math.abs(b.time())));
        return Math.abs(a.time() - b.time()) <= slack ? a.rank() < b.rank() : a.time() < b.time();
    }

    @Override
    public Position opening(Position point, double seconds) {
        return point.time() + seconds < 0 ? new Position(0, 0) : closing(point, seconds);
    }

    @Override
    public Position closing(Position point, double seconds) {
        return new Position(point.time() + seconds, point.rank());
    }

    @Override
    public Position beside(Position point, int side) {
        return point.rank() == 0 ? new Position(point.time(), side) : point;
    }

    @Override
    public String name(Position point) {
        return (point.rank() > 0 ? "just after " : point.rank() < 0 ? "just before " : "")
                + Numbers.seconds(point.time());
    }

    @Override
    public boolean hasGap() {
        return pieces.head().begin() < gapEnd;
    }
}
