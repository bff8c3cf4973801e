package dev.sluice.correspondence.runs;

import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One of the two runs, as pieces. The rows of a log are joined by straight lines, and its names and truths are held. */
final class Side implements Observer {
    /** A sample that waits to be compared. */
    record Instant(Piece state, long line) {}

    final String name;
    final Scope scope;
    final boolean continuous;
    final Track track = new Track();
    final Deque<Instant> instants = new ArrayDeque<>();

    /** Sees the run too, for a plot. */
    Observer onlooker = new Observer() {};

    private final boolean keepsInstants;
    private @Nullable Instant latest;

    Side(String name, Scope scope, boolean continuous, boolean keepsInstants) {
        this.name = name;
        this.scope = scope;
        this.continuous = continuous;
        this.keepsInstants = keepsInstants;
    }

    @Override
    public void piece(Piece piece) {
        onlooker.piece(piece);
        track.add(piece.copy(), 0);
    }

    @Override
    public void sample(Sample sample) {
        onlooker.sample(sample);
        if (!keepsInstants) {
            return;
        }
        Piece state = new Piece(scope.width()).over(sample.time(), sample.time(), true);
        for (int slot = 0; slot < scope.width(); slot++) {
            state.constant(slot, sample.values()[slot]);
        }
        if (!continuous && latest != null) {
            join(latest, state);
        }
        latest = new Instant(state, sample.line());
        instants.add(latest);
    }

    private void join(Instant row, Piece next) {
        Piece state = row.state();
        Piece line = state.copy().over(state.begin(), next.begin(), true);
        boolean gap = false;
        for (int slot = 0; slot < scope.width() && !line.closed(); slot++) {
            if (scope.signals().get(slot).type().equals(Type.NUMBER)) {
                double value = state.coefficient(slot, 0);
                double slope = (next.coefficient(slot, 0) - value) / (line.end() - line.begin());
                if (Double.isFinite(slope)) {
                    line.polynomial(slot, new double[] {value, slope}, 1);
                } else {
                    line.constant(slot, Double.NaN);
                    gap = true;
                }
            }
        }
        if (gap) {
            track.add(state, row.line());
        }
        track.add(line, row.line());
    }

    @Override
    public void end(boolean complete) {
        if (!continuous && latest != null) {
            track.add(latest.state(), latest.line());
        }
    }
}
