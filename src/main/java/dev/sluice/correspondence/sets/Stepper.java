package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.polyhedra.Union;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Steps a set of states by a specification. The result is exact if the specification has no {@link
 * AbstractModel#nonlinearity}, and otherwise holds every state that can be reached. A relation may be given as one more
 * invariant, which binds only while time passes.
 *
 * <p>Within a step the time is one more dimension, so any number of switches at any instants is a fixed point of
 * flowing and jumping (Alur et al., The algorithmic analysis of hybrid systems, 1995).
 */
@API(status = API.Status.INTERNAL)
public final class Stepper {
    private static final int MOST_ARRIVALS = 600;

    /**
     * A guard and its negation are closed, so they share a face. A guard in the next mode, or listed earlier, is read
     * wider by this share of the tolerance, or the states on that face would slip past it. One that the last step
     * left undue is read narrower.
     */
    private static final double LEAN = 0.05;

    /** A location, and the component that switched into it if that changes which guard comes first; else 0. */
    private record Entry(Location location, int turn) {}

    private record Arrival(Region region, int turn) {}

    private final Frame frame;
    private final Jumps jumps;
    private final int clock;
    private final Map<Entry, Union> seen = new HashMap<>();
    private final Deque<Arrival> waiting = new ArrayDeque<>();
    private final Set<Location> forced = new HashSet<>();
    private @Nullable Term along;
    private @Nullable List<Region> passed;
    private double shortestStay;
    private double duration;
    private double seam = Double.NaN;
    private boolean truncated;
    private double stoppedAt = Double.NaN;

    public Stepper(Frame frame) {
        this.frame = frame;
        this.jumps = new Jumps(frame);
        this.clock = frame.specification.size();
    }

    /** Whether the last step gave up on some runs, for switching too often. Those in its result are still real. */
    public boolean truncated() {
        return truncated;
    }

    /** The latest time at which a run ended before the end of the last step, or NaN. */
    public double stoppedAt() {
        return stoppedAt;
    }

    /**
     * Marks a time at which one step ends and the next begins although nothing happens there. A guard that is within the
     * tolerance of its root does not fire at it, since a clock that it resets would then run ahead.
     */
    public void seamAt(double time) {
        seam = time;
    }

    /** The states that are reached with a condition holding all the way. */
    public List<Region> stepAlong(List<Region> regions, double length, Term condition) {
        along = condition;
        try {
            return step(regions, length, any -> true);
        } finally {
            along = null;
        }
    }

    /**
     * What a step comes to, and what it goes through.
     *
     * @param passed their last dimension is the time since the start of the step
     */
    public record Sweep(List<Region> ends, List<Region> passed) {}

    /**
     * A step along a condition, of regions that may start later than the frame's time.
     *
     * @param shortest a state counts as passed once it has flowed for so long without a switch
     */
    public Sweep sweep(List<Region> regions, double length, Term condition, double shortest) {
        List<Region> all = new ArrayList<>();
        passed = all;
        shortestStay = shortest;
        try {
            return new Sweep(stepAlong(regions, length, condition), all);
        } finally {
            passed = null;
        }
    }

    private void pass(Location location, Polyhedron states) {
        if (passed != null && !states.isEmpty()) {
            passed.add(new Region(location, states));
        }
    }

    private List<Polyhedron> related(List<Polyhedron> states) {
        return along == null ? states : where(Reading.ALONG, along, true, states);
    }

    private Term staying(Location location) {
        return along == null ? location.invariant : Term.of(Operator.AND, along, location.invariant);
    }

    /**
     * The states a duration after the frame's time, with every transition that is due then taken.
     *
     * @param wanted states in other locations may be left out of the result
     */
    public List<Region> step(List<Region> regions, double length, Predicate<Location> wanted) {
        duration = length;
        truncated = false;
        stoppedAt = Double.NaN;
        seen.clear();
        forced.clear();
        waiting.clear();
        List<Region> result = new ArrayList<>(2);
        for (Region region : regions) {
            if (!coast(region, wanted, result)) {
                arrive(new Arrival(region, 0), true, result);
            }
        }
        for (int count = 0; !waiting.isEmpty() && !truncated; count++) {
            arrive(waiting.remove(), false, result);
            truncated = count > MOST_ARRIVALS + 4 * regions.size();
        }
        return result;
    }

    /** The fast path: moves a region as a whole, if no switch that matters can happen to it. */
    private boolean coast(Region region, Predicate<Location> wanted, List<Region> result) {
        Location location = region.location();
        if (location.stopped || frame.certain || passed != null) {
            return false;
        }
        frame.enter(location);
        Tube tube = Tube.of(frame, location, region.states(), duration);
        Polyhedron swept = tube.swept();
        if (!frame.bound(staying(location), swept).isTrue()
                || !frame.bound(location.due, swept).isFalse()) {
            return false;
        }
        for (Location.Edge edge : location.optional) {
            if (!frame.bound(edge.guard(), swept).isFalse() && !isDeadEnd(location, edge, swept, wanted)) {
                return false;
            }
            frame.enter(location);
        }
        Polyhedron rates = Tube.rates(frame, location, swept);
        double[] least = new double[clock + 1];
        double[] most = new double[clock + 1];
        for (int i = 0; i < clock; i++) {
            least[i] = duration * rates.low(i);
            most[i] = duration * rates.high(i);
        }
        Polyhedron moved = region.states().moved(least, most);
        moved = location.steady ? moved : moved.meet(tube.end());
        return !moved.isEmpty() && result.add(new Region(location, moved));
    }

    private boolean isDeadEnd(Location from, Location.Edge edge, Polyhedron swept, Predicate<Location> wanted) {
        Location target = jumps.plainTarget(from, edge);
        if (target == null || wanted.test(target)) {
            return false;
        }
        frame.enter(target);
        Polyhedron onwards = Tube.of(frame, target, swept, duration).swept();
        for (Location.Edge next : target.optional) {
            if (!frame.bound(next.guard(), onwards).isFalse()) {
                return false;
            }
        }
        return frame.bound(target.due, onwards).isFalse();
    }

    /** Follows states from the instant that they enter a location; {@code fresh} ones are there from the start. */
    private void arrive(Arrival arrival, boolean fresh, List<Region> result) {
        Region region = arrival.region();
        Location location = region.location();
        if (location.stopped) {
            if (shortestStay == 0) {
                pass(location, region.states());
            }
            double early = duration - frame.tolerance.slack(frame.time + duration, 0);
            emit(location, region.states().within(clock, early, duration), result);
            if (region.states().low(clock) < early) {
                double latest = frame.time + region.states().high(clock);
                stoppedAt = stoppedAt > latest ? stoppedAt : latest;
            }
            return;
        }
        frame.enter(location);
        List<Polyhedron> settled = settle(
                location,
                location.urgentAfter(arrival.turn()),
                region.states(),
                fresh && frame.time == seam,
                fresh ? -LEAN : LEAN,
                false);
        if (fresh && frame.time > 0 && !frame.specification.automaton().inputs().isEmpty()) {
            // An input that has just broken the invariant still leaves this instant for a way out.
            List<Polyhedron> ousted = where(Reading.HOLDS, location.invariant, false, settled);
            for (Location.Edge edge : location.optional) {
                fire(location, edge, where(Reading.HOLDS, edge.guard(), true, ousted));
            }
        }
        List<Polyhedron> starts = where(fresh ? Reading.CLOSURE : Reading.HOLDS, location.invariant, true, settled);
        if (fresh && frame.certain && passed != null) {
            // A state taken from the middle of a sweep may be on a bound that the invariant excludes. It can only
            // leave.
            where(Reading.HOLDS, location.invariant, false, starts).forEach(edge -> leave(location, edge, false));
            starts = where(Reading.HOLDS, location.invariant, true, starts);
        }
        for (Polyhedron start : starts) {
            stay(location, start, fresh, result);
        }
    }

    /** Lets time pass for states that can rest in a location. */
    private void stay(Location location, Polyhedron start, boolean fresh, List<Region> result) {
        // A curved invariant is not cut into cells, so its closure could hide a point that it excludes.
        Reading staying =
                frame.certain && !frame.specification.isLinear(location.invariant) ? Reading.HOLDS : Reading.CLOSURE;
        if (along != null) {
            leave(location, start, false);
            if (forced.contains(location)) {
                // A switch that was due at the very end is judged with what follows.
                finish(location, start.within(clock, duration, duration), Reading.HOLDS, result);
            }
        }
        double left = Math.max(0, duration - start.low(clock));
        Tube tube = Tube.of(frame, location, start, left);
        Polyhedron room = padded(tube.swept());
        Polyhedron rates = Tube.rates(frame, location, room);
        List<Polyhedron> inside =
                new Splitter(frame, staying, true, rates).cells(location.invariant, true, related(List.of(room)));
        List<Polyhedron> cells = beforeGuards(location, inside, rates);
        for (Polyhedron cell : cells) {
            Polyhedron reached = flow(location, start.meet(cell), cell, 0, left);
            if (!reached.isEmpty()) {
                if (passed != null) {
                    pass(
                            location,
                            shortestStay == 0 ? reached : flow(location, start.meet(cell), cell, shortestStay, left));
                }
                leave(location, reached, cells.size() > 1);
                Polyhedron last = reached.within(clock, duration, duration);
                // A seam may fall just short of a bound at which the mode is left, unless that could be crossed.
                Reading atSeam = inside.size() == 1 ? staying : Reading.HOLDS;
                finish(location, fresh && !location.steady ? last.meet(tube.end()) : last, atSeam, result);
            }
        }
    }

    /** The cells in which no urgent guard has been passed. A curved one has no root to stop at, so a proof keeps clear. */
    private List<Polyhedron> beforeGuards(Location location, List<Polyhedron> room, Polyhedron rates) {
        List<Polyhedron> cells = room;
        for (Location.Edge edge : location.urgent) {
            boolean clear = frame.certain && !frame.specification.isLinear(edge.guard());
            Splitter before = clear
                    ? new Splitter(frame, Reading.NOT_DUE, true, null)
                    : new Splitter(frame, Reading.NOT_PASSED, true, rates);
            cells = before.cells(edge.guard(), false, cells);
        }
        return cells;
    }

    /** Keeps the sides of a box clear of the flows in it, so that only real bounds cut them. */
    private Polyhedron padded(Polyhedron box) {
        double[] low = new double[clock + 1];
        double[] high = new double[clock + 1];
        for (int i = 0; i < clock; i++) {
            double pad = 1e-12 * (1 + Math.abs(box.low(i)) + Math.abs(box.high(i)));
            low[i] = box.low(i) - pad;
            high[i] = box.high(i) + pad;
        }
        low[clock] = Math.min(box.low(clock), duration);
        high[clock] = duration;
        return Polyhedron.box(low, high);
    }

    private Polyhedron flow(Location location, Polyhedron start, Polyhedron cell, double shortest, double longest) {
        Polyhedron unmoved = shortest == 0 ? start : Polyhedron.EMPTY;
        if (start.isEmpty() || longest == 0) {
            return unmoved;
        }
        Polyhedron rates = Tube.rates(frame, location, cell);
        double[] slowest = new double[clock + 1];
        double[] fastest = new double[clock + 1];
        Arrays.setAll(slowest, rates::low);
        Arrays.setAll(fastest, rates::high);
        for (int i = 0; frame.certain && i < clock; i++) {
            // Only the rates that are allowed all over the cell.
            Interval a = frame.bound(location.slowest[i], cell);
            Interval b = frame.bound(location.fastest[i], cell);
            slowest[i] = Math.min(a.high(), b.high());
            fastest[i] = Math.max(a.low(), b.low());
            if (slowest[i] > fastest[i]) {
                return unmoved;
            }
        }
        Polyhedron begun = shortest == 0
                ? start
                : start.moved(
                        Arrays.stream(slowest).map(rate -> rate * shortest).toArray(),
                        Arrays.stream(fastest).map(rate -> rate * shortest).toArray());
        return begun.swept(slowest, fastest, longest).meet(cell);
    }

    private void leave(Location location, Polyhedron reached, boolean hasOtherCells) {
        List<Polyhedron> rest = List.of(reached);
        Splitter arriving = new Splitter(frame, Reading.REACHED, true, Tube.rates(frame, location, reached));
        for (Location.Edge edge : location.urgent) {
            fireFirst(location, location.urgent, edge, arriving.where(edge.guard(), true, List.of(reached)), true);
            rest = where(Reading.NOT_DUE, edge.guard(), false, rest);
        }
        for (Location.Edge edge : location.optional) {
            fire(location, edge, where(Reading.HOLDS, edge.guard(), true, rest));
        }
        if (hasOtherCells) {
            related(where(Reading.HOLDS, location.invariant, true, rest))
                    .forEach(part -> queue(new Region(location, part), 0));
        }
    }

    /** @param atSeam how to read the invariant if the step ends at a seam */
    private void finish(Location location, Polyhedron last, Reading atSeam, List<Region> result) {
        boolean seamed = duration == seam - frame.time;
        List<Polyhedron> settled = settle(location, location.urgent, last, seamed, 0, true);
        for (Polyhedron part : where(seamed ? atSeam : Reading.HOLDS, location.invariant, true, settled)) {
            emit(location, part, result);
        }
    }

    /** Takes the urgent edges that are due, and returns the states in which none is. */
    private List<Polyhedron> settle(
            Location location,
            List<Location.Edge> order,
            Polyhedron states,
            boolean atSeam,
            double lean,
            boolean flowed) {
        List<Polyhedron> rest = List.of(states);
        for (Location.Edge edge : order) {
            Splitter due = new Splitter(frame, atSeam ? Reading.REACHED : Reading.DUE, true, null);
            Splitter early = new Splitter(frame, atSeam ? Reading.NOT_PASSED : Reading.NOT_DUE, true, null);
            fireFirst(
                    location,
                    order,
                    edge,
                    due.leaning(lean).cuttingPoints(atSeam).where(edge.guard(), true, rest),
                    flowed);
            rest = early.leaning(-lean).cuttingPoints(atSeam).where(edge.guard(), false, rest);
        }
        return rest;
    }

    /**
     * Takes an urgent edge, or one listed before it that is due as well.
     *
     * @param flowed whether a flow has run into the guard, so that one which holds just after it counts too
     */
    private void fireFirst(
            Location location, List<Location.Edge> order, Location.Edge edge, List<Polyhedron> states, boolean flowed) {
        for (Polyhedron part : states) {
            List<Polyhedron> rest = List.of(part);
            for (Location.Edge rival : order.subList(0, order.indexOf(edge))) {
                Term guard = rival.guard();
                Polyhedron rates =
                        flowed && frame.specification.isLinear(guard) ? Tube.rates(frame, location, part) : null;
                Splitter due = new Splitter(frame, Reading.DUE, true, rates)
                        .leaning(2 * LEAN)
                        .cuttingPoints(rates != null);
                fire(location, rival, due.where(guard, true, rest));
                rest = new Splitter(frame, Reading.NOT_DUE, true, rates)
                        .leaning(-2 * LEAN)
                        .cuttingPoints(rates != null)
                        .where(guard, false, rest);
            }
            fire(location, edge, rest);
        }
    }

    private void fire(Location location, Location.Edge edge, List<Polyhedron> states) {
        states.forEach(part -> jumps.take(location, edge, part, after -> {
            if (along != null && edge.source().urgent()) {
                forced.add(after.location());
            }
            boolean reorders = !after.location().urgentAfter(edge.turn()).equals(after.location().urgent);
            queue(after, reorders ? edge.turn() : 0);
        }));
    }

    private void queue(Region region, int turn) {
        if (seen.computeIfAbsent(new Entry(region.location(), turn), key -> new Union())
                .add(region.states())) {
            waiting.add(new Arrival(region, turn));
        }
    }

    private void emit(Location location, Polyhedron states, List<Region> result) {
        Polyhedron restarted = states.with(new double[clock + 1], 0, 0).replacing(clock);
        if (!restarted.isEmpty()) {
            result.add(new Region(location, restarted));
        }
    }

    private List<Polyhedron> where(Reading reading, Term condition, boolean truth, List<Polyhedron> states) {
        return new Splitter(frame, reading, true, null).where(condition, truth, states);
    }
}
