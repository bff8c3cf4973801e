package dev.sluice.correspondence.runs;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.sets.Cell;
import dev.sluice.correspondence.sets.Jumps;
import dev.sluice.correspondence.sets.Limits;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.Stepper;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Looks for a trajectory that keeps within the slack of a run. It gives each cell of the run in turn a stay of its own:
 * a while in which it is related to all of the cell, and whose ends are within the slack of the cell's. Every instant on
 * either side then has a partner. Only states that some trajectory really reaches are kept.
 */
final class LagProof {
    /** How far a trajectory was found. */
    enum Reach {
        NOT_FAR_ENOUGH,
        /** What is left is so near the end that its partners could still come. */
        NEARLY_THE_END,
        THE_END
    }

    private final Lagging pair;
    private final int clock;
    private final Term relation;

    /** Longer than the tolerance can stretch a mode that takes no time, since such a mode is nobody's partner. */
    private final double shortestStay;

    private Reach reach = Reach.NOT_FAR_ENOUGH;

    LagProof(Lagging pair) {
        this.pair = pair;
        clock = pair.frame.specification.size();
        relation = pair.back.equals(pair.forth)
                ? pair.back.condition()
                : Term.of(Operator.AND, pair.back.condition(), pair.forth.condition());
        shortestStay = Math.max(Math.min(1e-5, pair.slack / 100), 1e-8 * Math.max(pair.end, 1));
    }

    Reach search() {
        pair.frame.certain = true;
        try {
            double horizon = pair.driven ? pair.end : pair.end + pair.slack;
            pair.enter(0, 0);
            NavigableMap<Integer, List<Region>> staying = new TreeMap<>();
            staying.put(0, new Jumps(pair.frame).start());
            double time = 0;
            while (time < horizon && !staying.isEmpty() && reach != Reach.THE_END) {
                double to = Math.min(pair.enter(time, pair.slack), horizon);
                staying = step(staying, time, to);
                time = to;
            }
            return reach;
        } finally {
            pair.frame.certain = false;
        }
    }

    /** Takes the states, by the cell that they stay with, from one time to another. */
    private NavigableMap<Integer, List<Region>> step(
            NavigableMap<Integer, List<Region>> before, double from, double to) {
        NavigableMap<Integer, List<Region>> after = new TreeMap<>();
        List<Region> arriving = List.of();
        for (int index = before.firstKey();
                index < pair.cells.size() && (index <= before.lastKey() || !arriving.isEmpty());
                index++) {
            Cell cell = pair.cells.get(index);
            List<Region> starts = new ArrayList<>(arriving);
            starts.addAll(before.getOrDefault(index, List.of()));
            pair.load(cell);
            Term inTime = Term.of(Operator.AT_MOST, Term.time(), Term.number(cell.to() + pair.slack));
            Stepper.Sweep sweep =
                    pair.stepper.sweep(few(starts), to - from, Term.of(Operator.AND, inTime, relation), shortestStay);
            List<Region> ends = new ArrayList<>(sweep.ends());
            // An input may change as the step ends, and force the very switch that this cell needs.
            for (Region region : between(arriving, to - from, to - from)) {
                ends.add(new Region(
                        region.location(),
                        region.states().with(new double[clock + 1], 0, 0).replacing(clock)));
            }
            if (!ends.isEmpty()) {
                after.put(index, ends);
            }
            arriving = between(sweep.passed(), cell.to() - pair.slack - from - Track.sliver(from), to - from);
            note(index, arriving, from);
        }
        return after;
    }

    private void note(int index, List<Region> leaving, double from) {
        boolean last = index == pair.cells.size() - 1;
        double late = pair.end - pair.slack;
        for (Region region : leaving) {
            double time = from + region.states().high(clock) + Track.sliver(pair.end);
            if (last && time >= pair.end) {
                reach = Reach.THE_END;
            } else if (reach == Reach.NOT_FAR_ENOUGH
                    && late > 0
                    && time >= late
                    && (last || (pair.driven && pair.cells.get(index).to() > late))) {
                reach = Reach.NEARLY_THE_END;
            }
        }
    }

    private List<Region> between(List<Region> regions, double from, double to) {
        List<Region> kept = new ArrayList<>();
        for (Region region : regions) {
            Polyhedron part = region.states().within(clock, from, to);
            if (!part.isEmpty()) {
                kept.add(new Region(region.location(), part));
            }
        }
        return kept;
    }

    private static List<Region> few(List<Region> regions) {
        List<Region> merged = Region.merged(regions);
        return Limits.SMALL.areExceededBy(merged) ? Limits.SMALL.inner(merged) : merged;
    }
}
