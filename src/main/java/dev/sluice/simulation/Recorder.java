package dev.sluice.simulation;

import dev.sluice.model.Plant;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Sample;
import java.util.Arrays;

/**
 * Shows an observer the whole run: the plant's signals, and after them values that are held beside the plant, such as the
 * controller's state.
 */
final class Recorder {
    private final Plant plant;
    private final int plantWidth;
    private final Observer observer;
    private final Observer pieces;
    private final Sample sample;
    private final Piece wide;
    private final double[] held;
    private boolean changed;
    private double sampled = -1;

    Recorder(Plant plant, int plantWidth, int width, Observer observer) {
        this.plant = plant;
        this.plantWidth = plantWidth;
        this.observer = observer;
        sample = new Sample(width);
        wide = new Piece(width);
        held = new double[width];
        Arrays.fill(held, Double.NaN);
        pieces = new Observer() {
            @Override
            public void sample(Sample between) {
                if (between.time() > sampled) {
                    Recorder.this.sample(between.time());
                }
            }

            @Override
            public void piece(Piece piece) {
                if (width == plantWidth) {
                    observer.piece(piece);
                } else {
                    widen(piece);
                }
            }
        };
    }

    Plant plant() {
        return plant;
    }

    int plantWidth() {
        return plantWidth;
    }

    int width() {
        return held.length;
    }

    /** Holds any slot of the run at a value from now on. */
    void hold(int slot, double value) {
        if (slot < plantWidth) {
            plant.hold(slot, value);
        } else if (Double.compare(held[slot], value) != 0) {
            if (plant.time() > 0) {
                // The piece that the plant has kept back belongs with the old values.
                plant.finish(pieces, false);
            }
            held[slot] = value;
            changed = true;
        }
    }

    void advance(double until) {
        if (until > plant.time()) {
            plant.advance(until, pieces);
        }
    }

    /** Writes the present value of every slot. */
    void read(double[] into) {
        System.arraycopy(plant.values(), 0, into, 0, plantWidth);
        System.arraycopy(held, plantWidth, into, plantWidth, held.length - plantWidth);
    }

    void sample(double time) {
        sampled = time;
        read(sample.values());
        observer.sample(sample.at(time, 0));
    }

    void end(boolean complete) {
        try {
            plant.finish(pieces, complete);
        } catch (RunException e) {
            observer.end(false);
            throw e;
        }
        observer.end(complete);
    }

    private void widen(Piece piece) {
        wide.over(piece.begin(), piece.end(), piece.switched() || changed).take(piece, 0);
        for (int slot = plantWidth; slot < held.length; slot++) {
            wide.constant(slot, held[slot]);
        }
        changed = false;
        observer.piece(wide);
    }
}
