package dev.sluice.correspondence;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Jumps;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.Stepper;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A run, read as states of a specification through terms that stand for its numbers, and the switches between those. */
final class PinnedRun {
    static final int MOST_STATES = 600;

    private static final int MOST_COMPILED = 100_000;

    /** How far to look, as a share of the time, for the direction in which an input moves. */
    private static final double AHEAD = 1e-7;

    /** Values are by slot of the frame. */
    @SuppressWarnings("ArrayRecordComponent")
    record State(Location location, double[] values) {
        Polyhedron point(AbstractModel specification) {
            double[] point = new double[specification.size() + 1];
            Arrays.setAll(point, i -> i < specification.size() ? values[specification.slot(i)] : 0);
            return Polyhedron.box(point, point);
        }
    }

    /** Set when a state that is not the run's could assign again, which is not followed between cuts. */
    boolean incomplete;

    private final Frame frame;
    private final AbstractModel specification;
    private final TimedRelation relation;
    private final Consumer<Location> visited;
    private final Map<Integer, Term> known = new HashMap<>();
    private final Map<Integer, Evaluator> pinned = new HashMap<>();
    private final Map<Integer, Evaluator> fed = new HashMap<>();
    private final IdentityHashMap<Term, Evaluator> compiled = new IdentityHashMap<>();
    private final int width;
    private final Piece rated;
    private final double[] run;

    /** @param visited is told of each location that a switch is tried from */
    PinnedRun(Frame frame, TimedRelation relation, Map<Integer, Term> pins, Inputs inputs, Consumer<Location> visited) {
        this.frame = frame;
        this.specification = frame.specification;
        this.relation = relation;
        this.visited = visited;
        width = frame.values.length - specification.width();
        rated = new Piece(2 * width);
        run = new double[2 * width];
        pins.forEach((slot, term) -> learn(slot, term.shifted(-specification.width()), pinned));
        inputs.bySlot().forEach((slot, term) -> learn(slot, term, fed));
    }

    private void learn(int slot, Term own, Map<Integer, Evaluator> into) {
        known.put(slot, own);
        into.put(slot, Evaluator.of(own, frame.tolerance));
    }

    /** Makes a piece the one that times refer to. */
    void load(Piece piece) {
        rated.withRatesOf(piece);
        if (compiled.size() > MOST_COMPILED) {
            compiled.clear();
        }
    }

    boolean isSliver(double from, double to) {
        return to - from <= frame.tolerance.slack(to, 0);
    }

    /** The start states nearest to the run, with each hidden number in the middle of what the relation allows. */
    List<State> start(double time, int... hidden) {
        frame.time = time;
        System.arraycopy(
                at(specification.location(specification.firstModes(), false), time)
                        .values(),
                0,
                frame.values,
                0,
                frame.values.length);
        double[] wanted = frame.values.clone();
        List<State> first = new ArrayList<>();
        for (Region region : new Jumps(frame).start()) {
            double[] values = wanted.clone();
            specification.copyDiscrete(region.location().values, values);
            List<Region> related = hidden.length == 0 ? List.of() : relation.constrain(List.of(region), true);
            Polyhedron allowed = (related.isEmpty() ? region : related.get(0)).states();
            for (int slot : hidden) {
                int i = specification.dimension(slot);
                values[slot] = (allowed.low(i) + allowed.high(i)) / 2;
            }
            for (Automaton.Variable variable : specification.automaton().variables()) {
                int slot = variable.slot();
                if (!specification.isDiscrete(slot)) {
                    double low = value(variable.start().low(), time, values);
                    values[slot] = Math.max(
                            low, Math.min(values[slot], value(variable.start().high(), time, values)));
                }
            }
            first.add(new State(region.location(), values));
        }
        if (specification.automaton().variables().stream()
                .anyMatch(v -> !v.start().low().equals(v.start().high()))) {
            System.arraycopy(wanted, 0, frame.values, 0, wanted.length);
            switchedAtOnce()
                    .forEach(region -> pick(region, time, hidden)
                            .filter(state -> first.stream()
                                    .noneMatch(old -> old.location().equals(state.location()) && agrees(old, time)))
                            .ifPresent(first::add));
        }
        return first;
    }

    /** What switches at time 0 certainly make of a range of start values. One far from the run may be reset to it. */
    private List<Region> switchedAtOnce() {
        frame.certain = true;
        try {
            return new Stepper(frame).stepAlong(new Jumps(frame).start(), 0, Term.truth(true));
        } catch (OutOfReach e) {
            return List.of();
        } finally {
            frame.certain = false;
        }
    }

    /** A state of a region that has the run's numbers, and lies in the middle otherwise. */
    Optional<State> pick(Region region, double time, int... hidden) {
        State state = at(
                specification.location(
                        Arrays.copyOf(region.location().values, specification.width()), region.location().stopped),
                time);
        Polyhedron left = region.states();
        int[] equated = IntStream.range(0, specification.size())
                .map(specification::slot)
                .filter(slot -> IntStream.of(hidden).noneMatch(other -> other == slot))
                .toArray();
        for (int slot : equated) {
            left = near(left, slot, state.values()[slot]);
        }
        for (int k = 0; k < hidden.length && !left.isEmpty(); k++) {
            int i = specification.dimension(hidden[k]);
            state.values()[hidden[k]] = (left.low(i) + left.high(i)) / 2;
            left = near(left, hidden[k], state.values()[hidden[k]]);
        }
        return left.isEmpty() ? Optional.empty() : Optional.of(state);
    }

    private Polyhedron near(Polyhedron region, int slot, double value) {
        double slack = frame.tolerance.slack(value, 0);
        return region.isEmpty() || !Double.isFinite(value)
                ? Polyhedron.EMPTY
                : region.within(specification.dimension(slot), value - slack, value + slack);
    }

    /** The instants of the piece between which no condition of some rules changes. */
    double[] cuts(Pinning.Rules watched) {
        Crossings crossings = watched.crossings();
        double[] times = new double[crossings.cut(rated)];
        if (!crossings.resolved()) {
            throw new OutOfReach("a condition changes too wildly");
        }
        Arrays.setAll(times, crossings::time);
        return times;
    }

    State at(Location location, double time) {
        double[] values = Arrays.copyOf(location.values, frame.values.length);
        System.arraycopy(rated.values(time, run), 0, values, specification.width(), width);
        pinned.forEach((slot, term) -> values[slot] = term.at(time, run));
        fed.forEach((slot, term) -> values[slot] = term.at(time, run));
        return new State(location, values);
    }

    /**
     * All that switches lead to in an instant, and the states themselves. A guard that was reached just as the inputs
     * jumped away may fire or not.
     */
    List<State> switched(List<State> from, double time) {
        List<State> fresh = from.stream().map(state -> fed(state, time)).toList();
        boolean jumped = time > 0
                && !from.isEmpty()
                && fed.keySet().stream()
                        .anyMatch(slot -> !frame.tolerance.equal(
                                from.get(0).values()[slot], fresh.get(0).values()[slot]));
        return closure(
                jumped
                        ? lasting(from, closure(from, time, false, true), time).stream()
                                .map(state -> fed(state, time))
                                .toList()
                        : fresh,
                time,
                true,
                time > 0 && !jumped);
    }

    /**
     * Of the states that switches led to, those that can wait for more. One that is entered with its invariant false or an
     * urgent guard true cannot, whereas one that was there before still has the instant for a way out.
     */
    List<State> lasting(List<State> before, List<State> reached, double time) {
        return IntStream.range(0, reached.size())
                .filter(k -> k < before.size() || canRest(reached.get(k), time))
                .mapToObj(reached::get)
                .toList();
    }

    private boolean canRest(State state, double time) {
        Location location = state.location();
        return location.stopped
                || (value(location.invariant, time, state.values()) == 1
                        && value(location.due, time, state.values()) == 0);
    }

    /** The same numbers, with the run and the inputs of a time. */
    private State fed(State state, double time) {
        double[] values = at(state.location(), time).values();
        for (int i = 0; i < specification.size(); i++) {
            values[specification.slot(i)] = state.values()[specification.slot(i)];
        }
        return new State(state.location(), values);
    }

    /** @param flowed whether the given states came here by a flow, so that no guard held before this instant */
    private List<State> closure(List<State> from, double time, boolean flowsOn, boolean flowed) {
        List<State> all = new ArrayList<>(from);
        List<List<Location.Edge>> orders = new ArrayList<>();
        from.forEach(state -> orders.add(state.location().urgent));
        for (int next = 0; next < all.size(); next++) {
            State state = all.get(next);
            Location location = state.location();
            visited.accept(location);
            boolean due = location.urgent.stream().anyMatch(edge -> value(edge.guard(), time, state.values()) == 1);
            // A guard that holds on entry beats one that holds only just after.
            boolean looksAhead = flowsOn && (!due || (flowed && next < from.size()));
            for (Location.Edge edge : due ? orders.get(next) : location.urgent) {
                boolean holds = value(edge.guard(), time, state.values()) == 1;
                boolean slowly = holds || (looksAhead && runsInto(edge, state, time, location.slowest));
                boolean fast = holds || (looksAhead && runsInto(edge, state, time, location.fastest));
                if (slowly || fast) {
                    take(edge, state, time, all, orders);
                }
                if (slowly && fast) {
                    break;
                }
            }
            boolean mayStay = (!due && value(location.invariant, time, state.values()) == 1)
                    || (next < from.size() && time > 0 && !due);
            for (Location.Edge edge : location.optional) {
                if (mayStay
                        && (value(edge.guard(), time, state.values()) == 1
                                || (flowsOn && !fed.isEmpty() && value(edge.guard(), time, ahead(state, time)) == 1))) {
                    incomplete |= next >= from.size() && edge.movesNumbers() && !agrees(state, time);
                    take(edge, state, time, all, orders);
                }
            }
        }
        return all;
    }

    /** A strict guard fires at its root if a rate or an input leads across it. */
    private boolean runsInto(Location.Edge edge, State state, double time, Term[] rates) {
        double[] nudged = ahead(state, time);
        for (int i = 0; i < rates.length; i++) {
            int slot = specification.slot(i);
            nudged[slot] +=
                    Math.signum(value(rates[i], time, state.values())) * 2 * frame.tolerance.slack(nudged[slot], 0);
        }
        return value(edge.guard(), time + 2 * frame.tolerance.slack(time, 0), nudged) == 1;
    }

    /** The values of a state, with each input moved past the tolerance in the direction that it takes. */
    private double[] ahead(State state, double time) {
        double[] nudged = state.values().clone();
        double soon = Math.min(time + AHEAD * Math.max(time, 1), rated.end());
        rated.values(soon, run);
        fed.forEach((slot, input) -> {
            if (specification.signal(slot).type().equals(Type.NUMBER)) {
                double later = input.at(soon, run);
                nudged[slot] += Math.signum(defined(later) - nudged[slot]) * 2 * frame.tolerance.slack(nudged[slot], 0);
            }
        });
        return nudged;
    }

    /** @param orders for each state, its urgent edges by priority */
    private void take(Location.Edge edge, State state, double time, List<State> all, List<List<Location.Edge>> orders) {
        double[] values = state.values().clone();
        edge.resets().forEach(reset -> values[reset.slot()] = value(reset.value(), time, state.values()));
        if (all.size() > MOST_STATES) {
            throw new OutOfReach("it can switch too often");
        }
        Location target = specification.location(values, edge.stops());
        List<Location.Edge> order = target.urgentAfter(edge.turn());
        if (IntStream.range(0, all.size())
                .noneMatch(k -> all.get(k).location().equals(target)
                        && Arrays.equals(all.get(k).values(), values)
                        && orders.get(k).equals(order))) {
            all.add(new State(target, values));
            orders.add(order);
        }
    }

    double value(Term term, double time, double[] values) {
        return defined(compiled.computeIfAbsent(term, key -> Evaluator.of(key, frame.tolerance))
                .at(time, values));
    }

    private static double defined(double value) {
        if (Double.isNaN(value)) {
            throw new OutOfReach("a value is missing or undefined");
        }
        return value;
    }

    boolean agrees(State state, double time) {
        rated.values(time, run);
        return pinned.entrySet().stream()
                .allMatch(pin -> frame.tolerance.equal(
                        state.values()[pin.getKey()], defined(pin.getValue().at(time, run))));
    }

    Optional<Pinning.Need> unmet(List<Pinning.Need> needs, double time) {
        rated.values(time, run);
        return needs.stream()
                .filter(need -> defined(need.holds().at(time, run)) == 0)
                .findFirst();
    }

    /** The rules of a location, given a term in time for each number that has no equation. */
    Pinning.Rules rules(Location location, Map<Integer, Term> hidden) {
        Map<Integer, Term> all = new HashMap<>(known);
        all.putAll(hidden);
        return new Pinning(frame, relation, all).derive(location);
    }
}
