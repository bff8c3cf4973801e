package dev.sluice.correspondence.runs;

import dev.sluice.correspondence.Inputs;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Cell;
import dev.sluice.correspondence.sets.Cells;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Stepper;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A whole run, in cells, beside a specification that may lag or lead it. The frame's time is the specification's. */
final class Lagging {
    /** With less slack than this share of the run, the specification is stepped over longer stretches. */
    private static final double SHORTEST_STRETCH = 2e-4;

    final double slack;
    final double end;
    final Frame frame;
    final Stepper stepper;

    /** The relation for an instant of the run, whose time {@code t} then is. */
    final TimedRelation forth;

    /** The relation for an instant of the specification. */
    final TimedRelation back;

    /** Over the signals that the relation names. */
    final List<Cell> cells;

    /** The same at each row of a log; none for a simulation. */
    final List<Cell> rows;

    /** Whether an input takes a signal of the run, so that the specification cannot go on after it. */
    final boolean driven;

    private final List<Cell> inputs;

    Lagging(Side run, Automaton specification, List<Syntax> lines, double slack, Tolerance tolerance, int fineness) {
        this.slack = slack;
        end = run.track.end();
        List<Signal> signals = new ArrayList<>();
        List<Term> terms = new ArrayList<>();
        for (String name : lines.stream().flatMap(Syntax::names).distinct().toList()) {
            Term term = run.scope.find(name).orElse(name.equals("t") ? Term.time() : null);
            if (term != null) {
                signals.add(new Signal(name, term.type()));
                terms.add(term);
            }
        }
        Scope named = Scope.of(signals);
        Inputs fed = Inputs.of(specification, run.scope).withThresholds();
        frame = new Frame(new AbstractModel(fed.model()), named.width(), tolerance);
        stepper = new Stepper(frame);
        forth = new TimedRelation(lines, named, frame).withoutSquares();
        back = named.find("t").isEmpty() || run.scope.find("t").isPresent()
                ? forth
                : new TimedRelation(lines, named.define("t", Term.time()), frame).withoutSquares();
        List<Piece> pieces =
                IntStream.range(0, run.track.size()).mapToObj(run.track::piece).toList();
        Cells bounds = new Cells(terms, tolerance);
        cells = bounds.cover(pieces, fineness);
        List<Piece> instants = run.instants.stream().map(Side.Instant::state).toList();
        rows = instants.stream()
                .map(row -> bounds.of(row, row.begin(), row.begin()))
                .toList();
        driven = fed.areDriven();
        inputs = new Cells(fed.sources(), tolerance).cover(run.continuous ? pieces : held(instants), fineness);
        for (int i = 0; i + 1 < inputs.size(); i++) {
            Cell cell = inputs.get(i);
            if (cell.from() == cell.to() && !inputs.get(i + 1).holds(cell)) {
                throw new OutOfReach("an input has a value for a single instant, at " + Numbers.seconds(cell.to()));
            }
        }
    }

    private static List<Piece> held(List<Piece> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i)
                        .copy()
                        .over(
                                rows.get(i).begin(),
                                rows.get(Math.min(i + 1, rows.size() - 1)).begin(),
                                true))
                .toList();
    }

    /** Puts the frame at a time, and returns the end of a stretch of about that length on the same inputs. */
    double enter(double time, double length) {
        int index = indexAt(inputs, time);
        List<Automaton.Input> slots = frame.specification.automaton().inputs();
        for (int i = 0; i < slots.size(); i++) {
            inputs.get(index).load(i, frame, slots.get(i).slot());
        }
        frame.time = time;
        double to = time + Math.max(length, SHORTEST_STRETCH * end);
        return index + 1 < inputs.size() ? Math.min(to, inputs.get(index + 1).from()) : to;
    }

    /** Makes the relation read a cell. */
    void load(Cell cell) {
        for (int i = 0; i < cell.low().length; i++) {
            cell.load(i, frame, frame.specification.width() + i);
        }
    }

    /** The last cell that begins at or before a time, or else the first. */
    static int indexAt(List<Cell> cells, double time) {
        int low = 0;
        int high = cells.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (cells.get(middle).from() <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
