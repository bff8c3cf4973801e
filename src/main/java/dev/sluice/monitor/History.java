package dev.sluice.monitor;

import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;

/** The part of a run that an explanation may still need: from the oldest undecided instant on. */
final class History {

    private final int width;
    private final Clock clock;
    private final Ring<Sample> samples;
    private final Ring<Piece> pieces;

    History(int width, Clock clock) {
        this.width = width;
        this.clock = clock;
        this.samples = new Ring<>(() -> new Sample(width));
        this.pieces = new Ring<>(() -> new Piece(width));
    }

    void add(Sample sample) {
        System.arraycopy(
                sample.values(),
                0,
                samples.add().at(sample.time(), sample.line()).values(),
                0,
                width);
    }

    void add(Piece piece) {
        pieces.add().over(piece.begin(), piece.end(), piece.switched()).take(piece, 0);
    }

    boolean isEmpty() {
        return samples.end() == 0 && pieces.end() == 0;
    }

    void forgetRowsBefore(long row) {
        samples.dropBefore(row);
    }

    void forgetPiecesBefore(double time) {
        while (pieces.first() + 1 < pieces.end() && pieces.head().end() < time) {
            pieces.dropHead();
        }
    }

    /** A sample, counted from 0. */
    Moment row(long row) {
        Sample sample = samples.get(row);
        return new Moment(sample.time(), sample.values().clone(), sample.line());
    }

    boolean hasRow(long row) {
        return row >= samples.first() && row < samples.end();
    }

    /** The last sample that is not after a time, looking from a row on. */
    long lastRowBy(double time, long from) {
        long row = from;
        while (row + 1 < samples.end() && samples.get(row + 1).time() <= time + clock.slack(time)) {
            row++;
        }
        return row;
    }

    /** The signals at a time, on the piece that holds the time {@code inside}. That gives either limit at a switch. */
    Moment at(double time, double inside) {
        long index = pieces.first();
        while (index + 1 < pieces.end() && pieces.get(index + 1).begin() <= inside) {
            index++;
        }
        return new Moment(time, pieces.get(index).values(time, new double[width]), 0);
    }

    /** The signals at a deadline, which sees a switch that falls on it. */
    Moment atDeadline(double time) {
        return at(time, time + clock.slack(time));
    }
}
