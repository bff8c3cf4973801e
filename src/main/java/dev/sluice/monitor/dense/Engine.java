package dev.sluice.monitor.dense;

import dev.sluice.monitor.formula.Clock;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.Truth;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/** A formula running on one run: pieces go in, and the formula's cells come out in order of time. */
@API(status = API.Status.INTERNAL)
public final class Engine {

    private final Clock clock;

    /** No finite bounds, nested, look further ahead than this. */
    private final double horizon;

    private final List<Leaf> leaves;
    private final List<Stage> stages;
    private final Ring<Cell> out;
    private double reached;
    private boolean closed;

    public Engine(Formula formula, int width, Tolerance tolerance, Clock clock) {
        this.clock = clock;
        this.horizon = formula.parts()
                .mapToDouble(part -> part instanceof Formula.Timed window && window.isFuture()
                        ? (Double.isFinite(window.to()) ? window.to() : window.from())
                        : 0)
                .sum();
        Circuit circuit = new Circuit(formula, width, tolerance, clock);
        this.leaves = circuit.leaves;
        this.stages = circuit.stages;
        this.out = circuit.out;
    }

    /** The cells so far, for the caller to take. */
    public Ring<Cell> out() {
        return out;
    }

    /** The time up to which the run has been seen. */
    public double reached() {
        return reached;
    }

    /** Whether the last piece was a closed one. */
    public boolean closed() {
        return closed;
    }

    /** The first time at which crossings may have been missed. */
    public OptionalDouble unresolvedAt() {
        return leaves.stream()
                .mapToDouble(leaf -> leaf.unresolvedAt)
                .filter(time -> !Double.isNaN(time))
                .min();
    }

    public void piece(Piece piece) {
        reached = piece.end();
        closed = piece.closed();
        for (int i = 0; i < leaves.size(); i++) {
            leaves.get(i).piece(piece);
        }
        advance();
    }

    /** Follows the run with a future in which all is pending, which brings out every cell up to its end. */
    public void finish() {
        for (Leaf leaf : leaves) {
            if (!closed) {
                leaf.out.add().instant(reached, Truth.PENDING, 0);
            }
            leaf.out.add().stretch(reached, 2 * (reached + horizon) + 1, Truth.PENDING, 0, 0);
        }
        stages.forEach(Stage::finish);
    }

    /** Whether a cell lies after the run, and so only in that future. */
    public boolean isAfterRun(Cell cell) {
        double slack = clock.slack(reached);
        return (cell.instant && closed) ? cell.begin > reached + slack : cell.begin >= reached - slack;
    }

    private void advance() {
        for (int i = 0; i < stages.size(); i++) {
            stages.get(i).advance();
        }
    }
}
