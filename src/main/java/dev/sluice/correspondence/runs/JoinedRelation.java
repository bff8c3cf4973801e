package dev.sluice.correspondence.runs;

import dev.sluice.correspondence.relation.Relation;
import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The conditions between two runs, on a piece that joins a stretch of each. Cutting that piece gives cells, instants and
 * the open intervals between them in turn, on each of which every line has one truth value.
 */
final class JoinedRelation {
    private final Side run;
    private final Scope scope;
    private final Tolerance tolerance;
    private final List<Syntax> typed;
    private final Relation relation;
    private final Evaluator margin;
    private final Crossings crossings;
    private final Piece joined;
    private final Piece runPart;
    private final Piece otherPart;
    private final double[] values;

    JoinedRelation(List<Syntax> typed, Side run, String prefix, Side other, Tolerance tolerance) {
        this.run = run;
        this.typed = List.copyOf(typed);
        this.tolerance = tolerance;
        scope = run.scope.beside(prefix, other.scope);
        // A mistake is reported with the names that the user knows.
        typed.forEach(scope::condition);
        List<Term> lines = Relation.bind(typed, withTwoTimes(run.scope, prefix, other.scope), prefix, other.name);
        relation = new Relation(lines, tolerance);
        margin = Evaluator.of(Margin.of(relation.condition()), tolerance);
        crossings = new Crossings(
                Stream.concat(lines.stream(), lines.stream().map(Margin::of)).toList(), tolerance);
        joined = new Piece(scope.width() + 2);
        runPart = new Piece(run.scope.width());
        otherPart = new Piece(other.scope.width());
        values = new double[joined.width()];
    }

    /** Partners may be at different times, so a signal that is derived from {@code t} reads that of its own side. */
    private static Scope withTwoTimes(Scope run, String prefix, Scope other) {
        Scope both = run.beside(prefix, other);
        Scope timed = both.with(List.of(new Signal("(time)", Type.NUMBER), new Signal("(other time)", Type.NUMBER)));
        for (Map.Entry<String, Term> named : both.terms().entrySet()) {
            if (named.getValue().readsTime()) {
                Term own =
                        new Term.Slot(both.width() + (run.find(named.getKey()).isPresent() ? 0 : 1), Type.NUMBER);
                timed = timed.define(
                        named.getKey(), named.getValue().substitute(leaf -> leaf instanceof Term.Time ? own : leaf));
            }
        }
        return timed;
    }

    /** Starts a joined piece. Both sides must then be put on it. */
    JoinedRelation over(double from, double to) {
        joined.over(from, to, false);
        return this;
    }

    /** Lets a side move as its piece does from the given time on. */
    JoinedRelation moving(Side side, Piece piece, double from) {
        Piece part = side.equals(run) ? runPart : otherPart;
        part.over(from, from, false).take(piece, 0).over(joined.begin(), joined.end(), false);
        joined.take(part, offset(side)).polynomial(timeSlot(side), new double[] {from, 1}, 1);
        return this;
    }

    /** Keeps a side in the state that its piece has at the given time. */
    JoinedRelation still(Side side, Piece piece, double time) {
        for (int slot = 0; slot < piece.width(); slot++) {
            joined.constant(offset(side) + slot, piece.value(slot, time));
        }
        joined.constant(timeSlot(side), time);
        return this;
    }

    private int timeSlot(Side side) {
        return scope.width() + (side.equals(run) ? 0 : 1);
    }

    private int offset(Side side) {
        return side.equals(run) ? 0 : runPart.width();
    }

    /** Cuts the joined piece, and returns the number of cells. */
    int cut() {
        return Math.max(2 * (crossings.cut(joined) - 1), 1);
    }

    boolean resolved() {
        return crossings.resolved();
    }

    double start(int cell) {
        return crossings.time(cell / 2);
    }

    double end(int cell) {
        return crossings.time((cell + 1) / 2);
    }

    /** An instant that speaks for a cell. */
    double inside(int cell) {
        return start(cell) + (end(cell) - start(cell)) / 2;
    }

    /** 1, 0, or NaN if a value is missing. */
    double truth(double time) {
        return relation.truth(time, joined.values(time, values));
    }

    double margin(double time) {
        return margin.at(time, joined.values(time, values));
    }

    /** The lines that are false at a time, in quotes. */
    List<String> broken(double time) {
        return relation.linesThatAre(0, time, joined.values(time, values))
                .mapToObj(i -> "\"" + typed.get(i).text() + "\"")
                .toList();
    }

    Map<String, Object> snapshot(double time) {
        return scope.snapshot(time, joined.values(time, values), tolerance);
    }

    /** The modes, and the other signals that the relation names, of one side at a time. */
    String state(Side side, String prefix, Piece piece, double time) {
        Set<String> named = typed.stream().flatMap(Syntax::names).collect(Collectors.toSet());
        return side.scope.snapshot(time, piece.values(time, new double[piece.width()]), tolerance).entrySet().stream()
                .filter(signal -> named.contains(prefix + signal.getKey())
                        || signal.getKey().equals("mode")
                        || signal.getKey().endsWith(".mode"))
                .map(signal -> signal.getKey() + " "
                        + (signal.getValue() instanceof Double number ? Type.NUMBER.show(number) : signal.getValue()))
                .collect(Collectors.joining(", "));
    }

    boolean mentions(String name) {
        return typed.stream().flatMap(Syntax::names).collect(Collectors.toSet()).contains(name);
    }
}
