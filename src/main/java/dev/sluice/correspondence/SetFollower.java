package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Cell;
import dev.sluice.correspondence.sets.Cells;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Jumps;
import dev.sluice.correspondence.sets.Limits;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.Stepper;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows sets of states, with the relation as one more invariant. A curved signal is a chord with a bounded error,
 * which widens the possible states and narrows the proven ones. While nothing is approximated the two are one set.
 */
final class SetFollower implements Follower {
    private static final double CHORD_ERROR = 1e-5;
    private static final double INPUT_ERROR = 1e-2;
    private static final int MOST_CHORDS = 128;
    private static final int MOST_TRUNCATED_STEPS = 32;
    private static final int PROOF_HALVINGS = 5;

    private final Frame frame;
    private final TimedRelation relation;
    private final List<Automaton.Input> inputs;
    private final int firstThreshold;
    private final Cells sources;

    /** By input, whether more than a threshold reads it. */
    private final boolean[] needed;

    private final Stepper stepper;
    private final int offset;
    private final int[] read;
    private List<Region> possible = List.of();
    private List<Region> proven = List.of();
    private boolean exact;
    private int truncatedSteps;

    /** The inputs inside the piece at hand. The tolerance would change a threshold just before its end. */
    private Cell inside = new Cell(0, 0, new double[0], new double[0]);

    /** The inputs as the last piece ended, if a threshold was reached only then. */
    private @Nullable Cell touched;

    private double provenUntil = Double.POSITIVE_INFINITY;
    private @Nullable Shadow shadow;
    private double room = Double.POSITIVE_INFINITY;

    SetFollower(Inputs given, List<Syntax> lines, Scope run, Tolerance tolerance) {
        Inputs fed = given.withThresholds();
        frame = new Frame(new AbstractModel(fed.model()), run.width(), tolerance);
        relation = new TimedRelation(lines, run, frame).withoutSquares();
        inputs = fed.model().inputs();
        firstThreshold = given.sources().size();
        sources = new Cells(fed.sources(), tolerance);
        stepper = new Stepper(frame);
        offset = frame.specification.width();
        read = relation.condition().slots().stream()
                .filter(slot -> slot >= offset)
                .toArray();
        needed = new boolean[inputs.size()];
        for (int i = 0; i < needed.length; i++) {
            int slot = inputs.get(i).slot();
            needed[i] = frame.specification.reads(slot)
                    || relation.condition().slots().get(slot);
        }
        exact = frame.specification.nonlinearity().isEmpty();
    }

    @Override
    public Optional<Parting> follow(Piece piece, boolean switches) {
        double[] cuts = sources.cuts(piece);
        Optional<Parting> parting = Optional.empty();
        for (int k = 0; k + 1 < cuts.length && parting.isEmpty(); k++) {
            Piece part = piece.part(cuts[k], cuts[k + 1]);
            inside = sources.of(part, part.begin(), part.end());
            parting = followUncut(part, switches || k + 2 < cuts.length);
            Cell limit = sources.of(part, part.end(), part.end());
            touched = thresholds().anyMatch(i -> limit.low()[i] > inside.low()[i]) ? limit : null;
        }
        return parting;
    }

    private Optional<Parting> followUncut(Piece piece, boolean switches) {
        double begin = piece.begin();
        load(piece, begin, begin);
        if (possible.isEmpty()) {
            possible = new Jumps(frame).start();
            proven = exact ? possible : certainly(() -> new Jumps(frame).start());
        }
        List<Region> entered = enter(possible, piece);
        List<Region> related = relation.constrain(entered, true);
        exact &= !frame.guessed;
        if (related.isEmpty()) {
            requireEveryState();
            return Optional.of(parting(
                    begin,
                    entered,
                    line -> relation.constrain(entered, List.of(line), true).isEmpty()));
        }
        room = Math.min(room, relation.room(related));
        keep(related, begin, () -> relation.constrain(enter(proven, piece), false));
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

    /**
     * Takes the switches at the start of a piece. As in a simulation, a guard on the inputs also fires there if it holds
     * just after. One that was reached just as they jumped away may fire or not.
     */
    private List<Region> enter(List<Region> regions, Piece piece) {
        load(piece, piece.begin(), piece.begin());
        Cell now = sources.of(piece, piece.begin(), piece.begin());
        Cell before = touched;
        List<Region> entered = regions;
        if (before != null && thresholds().anyMatch(i -> before.low()[i] > now.low()[i])) {
            entered = Region.merged(Stream.concat(regions.stream(), settle(regions, before).stream())
                    .toList());
        }
        entered = settle(entered, now);
        return thresholds().anyMatch(i -> inside.low()[i] != now.low()[i]) ? settle(entered, inside) : entered;
    }

    private List<Region> settle(List<Region> regions, Cell truths) {
        thresholds().forEach(i -> truths.load(i, frame, inputs.get(i).slot()));
        return step(regions, 0, Term.truth(true));
    }

    private IntStream thresholds() {
        return IntStream.range(firstThreshold, inputs.size());
    }

    private int chords(Piece piece) {
        double count = 1;
        for (int i = 0; i < inputs.size(); i++) {
            if (needed[i]) {
                double size = Math.max(1, Math.max(-inside.low()[i], inside.high()[i]));
                count = Math.max(count, (inside.high()[i] - inside.low()[i]) / (INPUT_ERROR * size));
            }
        }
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
        requireEveryState();
        // A state that has stopped outlasts any step within the tolerance, so halving would never be rid of it.
        if (to - from <= frame.tolerance.slack(to, 0) / 8
                || possible.stream().allMatch(region -> region.location().stopped)) {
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

    private void requireEveryState() {
        if (truncatedSteps > 0) {
            throw new OutOfReach("it can switch too often");
        }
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
        if (proven.isEmpty()) {
            provenUntil = Math.min(provenUntil, time);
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
        // What a truncated step finds is real, so it can still prove a pass.
        if (!frame.certain && stepper.truncated() && ++truncatedSteps > MOST_TRUNCATED_STEPS) {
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
        Cell fed = sources.of(piece, from, to);
        for (int i = 0; i < inputs.size(); i++) {
            if (Double.isNaN(fed.low()[i])) {
                throw new OutOfReach("an input is missing");
            }
            (i < firstThreshold ? fed : inside).load(i, frame, inputs.get(i).slot());
            exact &= !needed[i] || fed.low()[i] == fed.high()[i];
        }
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
        if (!exact && !doubt().isEmpty()) {
            sentences.add("The states are approximated, so the run may have left earlier.");
        }
        sentences.addAll(Description.exits(specification, possible));
        return new Parting(time, sentences);
    }

    /** States that related trajectories are known to come to at the end of the last piece. */
    List<Region> proven() {
        return proven;
    }

    /** If there are none, goes on from some that were found by other means. */
    void resumeProof(List<PinnedRun.State> found) {
        if (!proven.isEmpty() || found.isEmpty()) {
            return;
        }
        AbstractModel specification = frame.specification;
        proven = found.stream()
                .map(state -> new Region(
                        specification.location(
                                Arrays.copyOf(state.location().values, offset), state.location().stopped),
                        state.point(specification)))
                .toList();
        provenUntil = Double.POSITIVE_INFINITY;
    }

    @Override
    public String doubt() {
        return doubt(0);
    }

    /** The same, if a trajectory is known by other means up to a time. */
    String doubt(double knownUntil) {
        if (Double.isInfinite(provenUntil)) {
            return "";
        }
        return "At " + Numbers.seconds(Math.max(provenUntil, knownUntil)) + " no trajectory of "
                + frame.specification.automaton().name()
                + " was found that is related to the run, but one may exist: curves and intricate sets of states are"
                + " only approximated. A relation with more slack, or with an equation for each abstract variable, may settle it.";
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
