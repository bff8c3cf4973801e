package dev.sluice.correspondence;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Jumps;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a specification each of whose numbers the relation equates with a term of the run. The only candidate is then
 * the run itself, so what is left to follow is the locations in which its values and slopes are allowed.
 */
final class PinnedFollower implements Follower {
    private static final int MOST_STATES = 600;

    /** How far to look, as a share of the time, for the direction in which an input moves. */
    private static final double AHEAD = 1e-7;

    /** Values are by slot of the frame. */
    @SuppressWarnings("ArrayRecordComponent")
    record State(Location location, double[] values) {}

    private final Frame frame;
    private final AbstractModel specification;
    private final TimedRelation relation;
    private final Map<Integer, Term> known = new HashMap<>();
    private final Map<Integer, Evaluator> pinned = new HashMap<>();
    private final Map<Integer, Evaluator> fed = new HashMap<>();
    private final IdentityHashMap<Term, Evaluator> compiled = new IdentityHashMap<>();
    private final Map<Location, Pinning.Rules> rules = new HashMap<>();
    private final Set<Location> nearby = new LinkedHashSet<>();
    private final Set<String> complaints = new LinkedHashSet<>();
    private final Pinning pinning;
    private final int width;
    private final Piece rated;
    private final double[] run;
    private List<State> states = List.of();
    private boolean incomplete;
    private @Nullable Shadow shadow;
    private double room = Double.POSITIVE_INFINITY;

    PinnedFollower(Frame frame, TimedRelation relation, Map<Integer, Term> pins, Inputs inputs) {
        this.frame = frame;
        this.specification = frame.specification;
        this.relation = relation;
        width = frame.values.length - specification.width();
        pinning = new Pinning(frame, relation, known);
        rated = new Piece(2 * width);
        run = new double[2 * width];
        pins.forEach((slot, term) -> learn(slot, term.shifted(-specification.width()), pinned));
        inputs.bySlot().forEach((slot, term) -> learn(slot, term, fed));
    }

    private void learn(int slot, Term own, Map<Integer, Evaluator> into) {
        known.put(slot, own);
        into.put(slot, Evaluator.of(own, frame.tolerance));
    }

    @Override
    public Optional<Parting> follow(Piece piece, boolean switches) {
        load(piece);
        if (states.isEmpty()) {
            states = start(piece.begin());
        }
        List<State> before = states;
        states.forEach(state -> nearby.add(state.location()));
        // Each location that turns up brings cuts of its own, so the piece is walked until none does.
        while (true) {
            int count = nearby.size();
            states = before;
            incomplete = false;
            Optional<Parting> parting = walk(cuts());
            if (nearby.size() > MOST_STATES) {
                throw new OutOfReach("it may be in too many combinations of modes");
            }
            if (nearby.size() == count) {
                if (parting.isPresent() && incomplete) {
                    throw new OutOfReach("it may assign to its variables several times in one instant");
                }
                return parting;
            }
        }
    }

    /** Makes a piece the one that times refer to. */
    void load(Piece piece) {
        rated.withRatesOf(piece);
        nearby.clear();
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
        return first;
    }

    private double[] cuts() {
        return nearby.stream()
                .flatMapToDouble(location -> DoubleStream.of(cuts(rules(location))))
                .sorted()
                .toArray();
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

    private Optional<Parting> walk(double[] cuts) {
        for (int k = 0; k < (rated.closed() ? 1 : cuts.length - 1); k++) {
            double from = cuts[k];
            double to = rated.closed() ? from : cuts[k + 1];
            List<State> reached = switched(states, from);
            if (!rated.closed() && isSliver(from, to)) {
                // A sliver, such as rounding leaves at a shared switch.
                states = reached.stream()
                        .map(state -> agrees(state, from) ? at(state.location(), to) : state)
                        .toList();
                continue;
            }
            complaints.clear();
            List<State> kept =
                    reached.stream().filter(state -> isRelated(state, from)).toList();
            if (!rated.closed()) {
                double middle = (from + to) / 2;
                List<State> flowing = kept.stream()
                        .filter(state -> flows(state.location(), middle))
                        .map(state -> at(state.location(), middle))
                        .toList();
                kept = switched(flowing, middle).stream()
                        .filter(state -> isRelated(state, middle) && flows(state.location(), middle))
                        .toList();
                if (shadow != null) {
                    shadow.at(
                            from,
                            regions(kept.stream()
                                    .map(state -> at(state.location(), from))
                                    .toList()));
                }
                measure(kept, middle);
                kept = kept.stream().map(state -> at(state.location(), to)).toList();
            }
            if (kept.isEmpty()) {
                return Optional.of(parting(from));
            }
            states = kept;
            measure(kept, to);
        }
        return Optional.empty();
    }

    private void measure(List<State> kept, double time) {
        if (!kept.isEmpty()) {
            System.arraycopy(kept.get(0).values(), 0, frame.values, 0, frame.values.length);
            frame.time = time;
            List<Region> regions = regions(kept);
            double now = relation.room(regions);
            room = Math.min(room, now);
            if (shadow != null) {
                shadow.at(time, regions);
                shadow.margin(time, now);
            }
        }
    }

    private List<Region> regions(List<State> points) {
        return points.stream()
                .map(state -> {
                    double[] point = new double[specification.size() + 1];
                    Arrays.setAll(point, i -> i < specification.size() ? state.values()[specification.slot(i)] : 0);
                    return new Region(state.location(), Polyhedron.box(point, point));
                })
                .toList();
    }

    private Parting parting(double time) {
        if (states.stream().allMatch(state -> state.location().stopped) || complaints.isEmpty()) {
            return new Parting(time, List.of(Description.stopped(specification, time)));
        }
        List<String> sentences = new ArrayList<>();
        sentences.add("After the run so far, the specification allowed only "
                + Description.of(specification, regions(states)) + ".");
        complaints.stream().limit(4).forEach(sentences::add);
        if (states.stream().anyMatch(state -> state.location().stopped)) {
            sentences.add(Description.stopped(specification, time));
        }
        sentences.addAll(Description.exits(specification, regions(states)));
        return new Parting(time, sentences);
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
                        ? closure(from, time, false).stream()
                                .map(state -> fed(state, time))
                                .toList()
                        : fresh,
                time,
                true);
    }

    /** The same numbers, with the run and the inputs of a time. */
    private State fed(State state, double time) {
        double[] values = at(state.location(), time).values();
        for (int i = 0; i < specification.size(); i++) {
            values[specification.slot(i)] = state.values()[specification.slot(i)];
        }
        return new State(state.location(), values);
    }

    private List<State> closure(List<State> from, double time, boolean flowsOn) {
        List<State> all = new ArrayList<>(from);
        for (int next = 0; next < all.size(); next++) {
            State state = all.get(next);
            Location location = state.location();
            nearby.add(location);
            boolean due = false;
            for (Location.Edge edge : location.urgent) {
                boolean holds = value(edge.guard(), time, state.values()) == 1;
                if (!due && (holds || (flowsOn && runsInto(edge, state, time)))) {
                    take(edge, state, time, all);
                }
                due |= holds;
            }
            boolean mayStay = (!due && value(location.invariant, time, state.values()) == 1)
                    || (next < from.size() && time > 0 && !due);
            for (Location.Edge edge : location.optional) {
                if (mayStay && value(edge.guard(), time, state.values()) == 1) {
                    incomplete |= next >= from.size() && edge.movesNumbers() && !agrees(state, time);
                    take(edge, state, time, all);
                }
            }
        }
        return all;
    }

    /** A strict guard fires at its root if a rate or an input leads across it. */
    private boolean runsInto(Location.Edge edge, State state, double time) {
        for (Term[] rates : List.of(state.location().slowest, state.location().fastest)) {
            double[] nudged = state.values().clone();
            for (int i = 0; i < rates.length; i++) {
                int slot = specification.slot(i);
                nudged[slot] +=
                        Math.signum(value(rates[i], time, state.values())) * 2 * frame.tolerance.slack(nudged[slot], 0);
            }
            double soon = Math.min(time + AHEAD * Math.max(time, 1), rated.end());
            rated.values(soon, run);
            fed.forEach((slot, input) -> {
                if (specification.signal(slot).type().equals(Type.NUMBER)) {
                    double later = input.at(soon, run);
                    nudged[slot] +=
                            Math.signum(defined(later) - nudged[slot]) * 2 * frame.tolerance.slack(nudged[slot], 0);
                }
            });
            if (value(edge.guard(), time + 2 * frame.tolerance.slack(time, 0), nudged) == 1) {
                return true;
            }
        }
        return false;
    }

    private void take(Location.Edge edge, State state, double time, List<State> all) {
        double[] values = state.values().clone();
        edge.resets().forEach(reset -> values[reset.slot()] = value(reset.value(), time, state.values()));
        if (all.size() > MOST_STATES) {
            throw new OutOfReach("it can switch too often");
        }
        Location target = specification.location(values, edge.stops());
        if (all.stream().noneMatch(old -> old.location().equals(target) && Arrays.equals(old.values(), values))) {
            all.add(new State(target, values));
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

    private boolean isRelated(State state, double time) {
        if (agrees(state, time)) {
            return meets(rules(state.location()).instant(), time);
        }
        relation.lines().stream()
                .filter(line -> value(line.condition(), time, state.values()) == 0)
                .forEach(line -> complaints.add("No switch leads to a state that meets \""
                        + line.syntax().text() + "\"."));
        return false;
    }

    private boolean flows(Location location, double time) {
        if (location.stopped) {
            return false;
        }
        return meets(rules(location).instant(), time) && meets(rules(location).flowing(), time);
    }

    boolean meets(List<Pinning.Need> needs, double time) {
        rated.values(time, run);
        for (Pinning.Need need : needs) {
            if (defined(need.holds().at(time, run)) == 0) {
                complaints.add(need.complaint());
                return false;
            }
        }
        return true;
    }

    private Pinning.Rules rules(Location location) {
        if (rules.size() > 10 * MOST_STATES) {
            rules.clear();
            compiled.clear();
        }
        return rules.computeIfAbsent(location, pinning::derive);
    }

    /** The rules of a location, given a term in time for each number that has no equation. */
    Pinning.Rules rules(Location location, Map<Integer, Term> hidden) {
        Map<Integer, Term> all = new HashMap<>(known);
        all.putAll(hidden);
        return new Pinning(frame, relation, all).derive(location);
    }

    @Override
    public String doubt() {
        return "";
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
