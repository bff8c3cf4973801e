package dev.sluice.correspondence;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Interval;
import dev.sluice.correspondence.sets.Jumps;
import dev.sluice.correspondence.sets.Limits;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.Stepper;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows sets of states, with the relation as one more invariant. A curved signal is a chord with a bounded error,
 * which widens the possible states and narrows the proven ones. While nothing is approximated the two are one set.
 */
final class SetFollower implements Follower {
    private static final double CHORD_ERROR = 1e-5;
    private static final int MOST_CHORDS = 128;
    private static final int PROOF_HALVINGS = 5;

    private final Frame frame;
    private final TimedRelation relation;
    private final Map<Integer, Term> inputs;
    private final Stepper stepper;
    private final int offset;
    private final int[] read;
    private final Polyhedron origin;
    private List<Region> possible = List.of();
    private List<Region> proven = List.of();
    private boolean exact;
    private String doubt = "";
    private @Nullable Shadow shadow;
    private double room = Double.POSITIVE_INFINITY;

    SetFollower(Frame frame, TimedRelation relation, Map<Integer, Term> inputs) {
        this.frame = frame;
        this.relation = relation;
        this.inputs = inputs;
        stepper = new Stepper(frame);
        offset = frame.specification.width();
        BitSet slots = relation.condition().slots();
        inputs.values().forEach(input -> slots.or(input.slots()));
        read = slots.stream().filter(slot -> slot >= offset).toArray();
        double[] zero = new double[frame.specification.size() + 1];
        origin = Polyhedron.box(zero, zero);
        exact = frame.specification.nonlinearity().isEmpty();
    }

    @Override
    public Optional<Parting> follow(Piece piece, boolean switches) {
        double begin = piece.begin();
        load(piece, begin, begin);
        if (possible.isEmpty()) {
            possible = new Jumps(frame).start();
            proven = exact ? possible : certainly(() -> new Jumps(frame).start());
        }
        List<Region> entered = step(possible, 0, Term.truth(true));
        List<Region> related = relation.constrain(entered, true);
        exact &= !frame.guessed;
        if (related.isEmpty()) {
            return Optional.of(parting(
                    begin,
                    entered,
                    line -> relation.constrain(entered, List.of(line), true).isEmpty()));
        }
        room = Math.min(room, relation.room(related));
        keep(related, begin, () -> relation.constrain(step(proven, 0, Term.truth(true)), false));
        // The two may switch a rounding apart, so the relation is not asked for in the sliver before a switch.
        double end = switches ? Math.max(begin, piece.end() - frame.tolerance.slack(piece.end(), 0)) : piece.end();
        stepper.seamAt((end > begin && end < piece.end()) ? end : Double.NaN);
        int chords = chords(piece);
        Optional<Parting> parting = Optional.empty();
        for (int k = 0; k < chords && end > begin && parting.isEmpty(); k++) {
            double to = k + 1 == chords ? end : begin + (end - begin) * (k + 1) / chords;
            parting = cross(piece, begin + (end - begin) * k / chords, to, relation.condition());
        }
        return parting.isEmpty() && end < piece.end() ? cross(piece, end, piece.end(), Term.truth(true)) : parting;
    }

    private int chords(Piece piece) {
        double count = 1;
        for (int slot : read) {
            double allowed = CHORD_ERROR * Math.max(1, Math.abs(piece.coefficient(slot - offset, 0)));
            count = Math.max(count, Math.sqrt(error(piece, slot - offset, piece.end() - piece.begin()) / allowed));
        }
        return (int) Math.min(MOST_CHORDS, Math.ceil(count));
    }

    /** A curve is within an eighth of its bend times the length squared of its chord. */
    private static double error(Piece piece, int slot, double length) {
        double bend = 0;
        for (int k = piece.degree(slot); k >= 2; k--) {
            bend = bend * (piece.end() - piece.begin()) + k * (k - 1) * Math.abs(piece.coefficient(slot, k));
        }
        return bend * length * length / 8;
    }

    /** Crosses a stretch, halving it to find the instant if no state gets over. */
    private Optional<Parting> cross(Piece piece, double from, double to, Term condition) {
        List<Region> reached = reach(possible, piece, from, to, condition);
        if (!reached.isEmpty()) {
            if (shadow != null) {
                shadow.at(to, reached);
            }
            keep(reached, to, () -> prove(proven, piece, from, to, condition, PROOF_HALVINGS));
            return Optional.empty();
        }
        if (to - from <= frame.tolerance.slack(to, 0) / 8) {
            double beyond = to + 16 * frame.tolerance.slack(to, 0);
            List<Region> free = reach(possible, piece, from, beyond, Term.truth(true));
            return Optional.of(parting(
                    from,
                    free,
                    line -> reach(possible, piece, from, beyond, line.condition())
                            .isEmpty()));
        }
        double middle = (from + to) / 2;
        return cross(piece, from, middle, condition).or(() -> cross(piece, middle, to, condition));
    }

    private List<Region> prove(
            List<Region> regions, Piece piece, double from, double to, Term condition, int halvings) {
        List<Region> reached = reach(regions, piece, from, to, condition);
        if (!reached.isEmpty() || regions.isEmpty() || halvings == 0) {
            return reached;
        }
        double middle = (from + to) / 2;
        return prove(
                prove(regions, piece, from, middle, condition, halvings - 1),
                piece,
                middle,
                to,
                condition,
                halvings - 1);
    }

    private void keep(List<Region> reached, double time, Supplier<List<Region>> proof) {
        List<Region> real = exact ? reached : proven.isEmpty() ? proven : certainly(proof);
        proven = Limits.EXACT.areExceededBy(real) ? Limits.EXACT.inner(real) : real;
        boolean tooLarge = Limits.EXACT.areExceededBy(reached);
        exact &= !tooLarge;
        possible = tooLarge ? Limits.EXACT.outer(reached) : reached;
        if (proven.isEmpty() && doubt.isEmpty()) {
            doubt = "At " + Numbers.seconds(time) + " no trajectory of "
                    + frame.specification.automaton().name()
                    + " was found that is related to the run, but one may exist: curves and intricate sets of states are"
                    + " only approximated. A relation with more slack, or with an equation for each abstract variable, may settle it.";
        }
    }

    private List<Region> certainly(Supplier<List<Region>> work) {
        frame.certain = true;
        try {
            return work.get();
        } catch (OutOfReach e) {
            return List.of();
        } finally {
            frame.certain = false;
        }
    }

    private List<Region> reach(List<Region> regions, Piece piece, double from, double to, Term condition) {
        Map<Integer, Term> chords = load(piece, from, to);
        Term along = condition.substitute(
                leaf -> leaf instanceof Term.Slot slot ? chords.getOrDefault(slot.index(), leaf) : leaf);
        exact &= frame.specification.isLinear(along);
        return step(regions, to - from, along);
    }

    private List<Region> step(List<Region> regions, double length, Term along) {
        frame.guessed = false;
        List<Region> reached = stepper.stepAlong(regions, length, along);
        if (!frame.certain && stepper.truncated()) {
            throw new OutOfReach("it can switch too often");
        }
        exact &= !frame.guessed;
        return Region.merged(reached);
    }

    /** Puts a stretch of the run in the frame, and returns the chord of each slot that moves. */
    private Map<Integer, Term> load(Piece piece, double from, double to) {
        frame.time = from;
        Map<Integer, Term> chords = new HashMap<>();
        Term elapsed = Term.of(Operator.SUBTRACT, Term.time(), Term.number(from));
        for (int slot : read) {
            int own = slot - offset;
            frame.values[slot] = piece.value(own, from);
            frame.errors[slot] = error(piece, own, to - from);
            if (!Double.isFinite(frame.values[slot] + frame.errors[slot])) {
                throw new OutOfReach("a value of the run is missing");
            }
            exact &= frame.errors[slot] == 0;
            if (piece.degree(own) > 0 && to > from) {
                double slope = piece.degree(own) == 1
                        ? piece.coefficient(own, 1)
                        : (piece.value(own, to) - frame.values[slot]) / (to - from);
                frame.noteRate(slope);
                chords.put(
                        slot,
                        Term.of(
                                Operator.ADD,
                                new Term.Slot(slot, Type.NUMBER),
                                Term.of(Operator.MULTIPLY, Term.number(slope), elapsed)));
            }
        }
        double[] late = new double[origin.dimensions()];
        late[late.length - 1] = to - from;
        Polyhedron stretch = Polyhedron.box(new double[late.length], late);
        inputs.forEach((slot, source) -> {
            Interval range = frame.bound(
                    source.substitute(
                            leaf -> leaf instanceof Term.Slot s ? chords.getOrDefault(s.index(), leaf) : leaf),
                    stretch);
            frame.errors[slot] = (range.high() - range.low()) / 2;
            frame.values[slot] = range.low() + frame.errors[slot];
            exact &= range.isPoint();
        });
        exact &= relation.lines().stream().allMatch(TimedRelation.Line::linear);
        return chords;
    }

    private Parting parting(double time, List<Region> allowed, Predicate<TimedRelation.Line> breaks) {
        AbstractModel specification = frame.specification;
        if (allowed.isEmpty()) {
            return new Parting(
                    time,
                    List.of(
                            Double.isNaN(stepper.stoppedAt())
                                    ? Description.blocked(specification, possible, time)
                                    : Description.stopped(specification, stepper.stoppedAt())));
        }
        List<TimedRelation.Line> broken =
                relation.lines().stream().filter(breaks).toList();
        List<String> sentences = new ArrayList<>();
        sentences.add("After the run so far, the specification allowed " + (exact ? "only " : "at most ")
                + Description.of(specification, possible) + ".");
        sentences.add("No trajectory from there keeps "
                + (broken.isEmpty() ? relation.lines() : broken)
                        .stream()
                                .map(line -> "\"" + line.syntax().text() + "\"")
                                .collect(Collectors.joining(broken.isEmpty() ? " together with " : " or "))
                + ".");
        if (!exact && !doubt.isEmpty()) {
            sentences.add("The states are approximated, so the run may have left earlier.");
        }
        sentences.addAll(Description.exits(specification, possible));
        return new Parting(time, sentences);
    }

    @Override
    public String doubt() {
        return doubt;
    }

    @Override
    public double room() {
        return room;
    }

    @Override
    public void drawIn(Shadow into) {
        shadow = into;
    }
}
