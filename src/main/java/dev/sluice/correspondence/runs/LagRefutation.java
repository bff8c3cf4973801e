package dev.sluice.correspondence.runs;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.sets.Cell;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Jumps;
import dev.sluice.correspondence.sets.Limits;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.Stepper;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.text.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Shows that no trajectory keeps within the slack of a run. It encloses the states that have always had a partner in the
 * run. Either none is left, or an instant of the run has no partner among them. Of a log, only the rows are asked about.
 */
final class LagRefutation {
    private static final int MOST_CASES = 8;

    /** An instant by which every trajectory has parted from the run. */
    record Parting(double time, String why) {}

    /** The states that are passed in a stretch, whose last dimension counts from its start. */
    private record Stretch(double from, double to, List<Region> passed) {}

    private final Lagging pair;
    private final Frame frame;
    private final String name;
    private final List<Cell> probes;
    private final Deque<Stretch> recent = new ArrayDeque<>();

    /** The partners of later instants could come after the end. */
    private final double lastJudged;

    private int probed;

    LagRefutation(Lagging pair) {
        this.pair = pair;
        frame = pair.frame;
        name = frame.specification.automaton().name();
        probes = pair.rows.isEmpty() ? pair.cells : pair.rows;
        lastJudged = pair.end - pair.slack - Track.sliver(pair.end);
    }

    /** @throws OutOfReach if the states cannot be enclosed */
    Optional<Parting> search() {
        pair.enter(0, 0);
        List<Region> possible = new Jumps(frame).start();
        double time = 0;
        while (time < pair.end) {
            double to = Math.min(pair.enter(time, pair.slack / 4), time < lastJudged ? lastJudged : pair.end);
            Term along = Term.truth(true);
            if (time < lastJudged && pair.rows.isEmpty()) {
                along = hasPartner(time, to);
            } else if (time < lastJudged) {
                to = endAtARow(time, to);
                if (pair.rows.get(Lagging.indexAt(pair.rows, time)).from() == time) {
                    List<Region> entered = sweep(possible, 0, along).ends();
                    possible = pair.back.constrain(entered, hasPartner(time, time));
                    if (possible.isEmpty() && !entered.isEmpty()) {
                        return Optional.of(unmatched(time, entered));
                    }
                }
            }
            Stepper.Sweep sweep = sweep(possible, to - time, along);
            if (sweep.ends().isEmpty() && time < lastJudged) {
                return Optional.of(locate(possible, time, to, along));
            }
            recent.add(new Stretch(time, to, sweep.passed()));
            List<Region> reached = Region.merged(sweep.ends());
            possible = Limits.EXACT.areExceededBy(reached) ? Limits.EXACT.outer(reached) : reached;
            time = to;
            Optional<Parting> orphan = probe(time);
            if (orphan.isPresent()) {
                return orphan;
            }
        }
        return Optional.empty();
    }

    private double endAtARow(double from, double to) {
        double row = pair.rows.get(Lagging.indexAt(pair.rows, to)).from();
        return row > from ? row : to;
    }

    private Stepper.Sweep sweep(List<Region> regions, double length, Term along) {
        Stepper.Sweep sweep = pair.stepper.sweep(regions, length, along, 0);
        if (pair.stepper.truncated()) {
            throw new OutOfReach("it can switch too often");
        }
        return sweep;
    }

    /**
     * A condition that a state between two times meets if it has a partner. What holds still in a cell is written into
     * a case of its own, and what moves is bounded over all the cells in reach.
     */
    private Term hasPartner(double from, double to) {
        double radius = pair.slack + Track.sliver(to);
        List<Cell> near = pair.cells.subList(
                Lagging.indexAt(pair.cells, from - radius), Lagging.indexAt(pair.cells, to + radius) + 1);
        pair.load(near.stream().reduce(Cell::hull).orElseThrow());
        List<Term> cases = new ArrayList<>();
        for (int first = 0, next = 1; next <= near.size(); next++) {
            double[] still = still(near.get(first));
            if (next == near.size() || !Arrays.equals(still, still(near.get(next)))) {
                cases.add(Term.all(List.of(
                        Term.of(
                                Operator.AT_LEAST,
                                Term.time(),
                                Term.number(near.get(first).from() - pair.slack)),
                        Term.of(
                                Operator.AT_MOST,
                                Term.time(),
                                Term.number(near.get(next - 1).to() + pair.slack)),
                        pair.back.condition().substitute(leaf -> fixed(leaf, still)))));
                first = next;
            }
            if (cases.size() > MOST_CASES) {
                return pair.back.condition();
            }
        }
        return cases.stream().reduce((a, b) -> Term.of(Operator.OR, a, b)).orElseThrow();
    }

    private static double[] still(Cell cell) {
        double[] values = new double[cell.low().length];
        Arrays.setAll(values, i -> cell.low()[i] == cell.high()[i] ? cell.low()[i] : Double.NaN);
        return values;
    }

    private Term fixed(Term leaf, double[] still) {
        int signal = leaf instanceof Term.Slot slot ? slot.index() - frame.specification.width() : -1;
        return signal < 0 || Double.isNaN(still[signal]) ? leaf : new Term.Constant(still[signal], leaf.type());
    }

    private Parting locate(List<Region> possible, double from, double to, Term along) {
        double low = from;
        double high = to;
        List<Region> last = possible;
        while (high - low > Track.sliver(high)) {
            double middle = (low + high) / 2;
            List<Region> reached = sweep(possible, middle - from, along).ends();
            if (reached.isEmpty()) {
                high = middle;
            } else {
                low = middle;
                last = reached;
            }
        }
        if (!sweep(possible, high - from + 64 * Track.sliver(high), Term.truth(true))
                .ends()
                .isEmpty()) {
            return unmatched(low, last);
        }
        return new Parting(
                low + pair.slack,
                "No trajectory of " + name + " that matches the run goes on after " + Numbers.seconds(low) + ".");
    }

    private Parting unmatched(double time, List<Region> states) {
        return new Parting(
                time,
                "At " + Numbers.seconds(time) + " no trajectory of " + name + " is left that the run matches within "
                        + Numbers.seconds(pair.slack) + ". Just before, it allowed at most "
                        + Description.of(frame.specification, Region.merged(states)) + ".");
    }

    /** Asks about the instants of the run whose partners all lie before a time. */
    private Optional<Parting> probe(double known) {
        for (; probed < probes.size(); probed++) {
            Cell cell = probes.get(probed);
            double radius = pair.slack + Track.sliver(cell.from());
            if (cell.from() + radius >= known) {
                break;
            }
            while (recent.element().to() < cell.from() - radius) {
                recent.remove();
            }
            pair.load(cell);
            if (recent.stream().noneMatch(stretch -> mayMatch(stretch, cell.from() - radius, cell.from() + radius))) {
                return Optional.of(new Parting(
                        cell.from(),
                        "At " + Numbers.seconds(cell.from()) + " the run is in a state that no trajectory of " + name
                                + " matches within " + Numbers.seconds(pair.slack) + "."));
            }
        }
        return Optional.empty();
    }

    private boolean mayMatch(Stretch stretch, double from, double to) {
        pair.enter(stretch.from(), 0);
        for (Region region : stretch.passed()) {
            Polyhedron part =
                    region.states().within(frame.specification.size(), from - stretch.from(), to - stretch.from());
            if (!part.isEmpty()
                    && !pair.forth
                            .constrain(List.of(new Region(region.location(), part)), true)
                            .isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
