package dev.sluice.correspondence.unfolding;

import dev.sluice.model.Automaton;
import dev.sluice.model.Branching;
import dev.sluice.model.Branching.State;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The configurations that an automaton can reach, breadth first. Runs that meet in one state share what follows. */
final class Graph {
    static final int MOST_CONFIGURATIONS = 2000;

    /** Values and times that agree to this many digits are one: only rounding sets them apart. */
    private static final MathContext DIGITS = new MathContext(12);

    private static final Tolerance ROUNDING = new Tolerance(1e-12);

    /** A configuration. It is closed if it has no successor, and then its last piece is its last instant. */
    record Node(List<Piece> pieces, List<Integer> modes, List<Integer> next) {}

    /** A state, with the flows that start in it and the states that it leads to in no time. */
    private static final class Entry {
        final State state;
        final List<Flow> flows = new ArrayList<>();
        final List<Entry> atOnce = new ArrayList<>();

        Entry(State state) {
            this.state = state;
        }
    }

    /** It makes one node for going on, if it can, and one for each state in which it can end the run. */
    private record Flow(List<Piece> pieces, List<Entry> to, List<Integer> nodes) {}

    final List<Node> nodes = new ArrayList<>();
    final List<Integer> initial;

    private final Automaton automaton;
    private final Map<List<Object>, Entry> entries = new LinkedHashMap<>();
    private final NavigableSet<Double> times = new TreeSet<>();
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private int flows;

    Graph(Automaton automaton, Branching branching) {
        this.automaton = automaton;
        List<Entry> starts = branching.starts().stream().map(this::entry).toList();
        while (!waiting.isEmpty()) {
            Entry from = waiting.poll();
            branching.from(from.state).forEach(stretch -> add(from, stretch));
        }
        Map<Integer, Set<Entry>> onward = new HashMap<>();
        entries.values().forEach(from -> from.flows.forEach(flow -> makeNodes(from, flow, onward)));
        onward.forEach((node, to) -> nodes.get(node).next().addAll(startingIn(to)));
        initial = startingIn(closure(starts));
        if (initial.isEmpty()) {
            throw refusal("This model has no run in which time passes: at its start it stops, or breaks an invariant.");
        }
    }

    private void add(Entry from, Branching.Stretch stretch) {
        List<Entry> to = stretch.next().stream().map(this::entry).distinct().toList();
        double end = to.get(0).state.time();
        List<Piece> pieces = new ArrayList<>(stretch.pieces());
        pieces.removeIf(piece -> piece.begin() >= end);
        if (pieces.isEmpty()) {
            from.atOnce.addAll(to);
            return;
        }
        Piece last = pieces.get(pieces.size() - 1);
        pieces.set(pieces.size() - 1, last.copy().over(last.begin(), end, last.switched()));
        from.flows.add(new Flow(pieces, to, new ArrayList<>()));
        requireRoom(++flows);
    }

    private void makeNodes(Entry from, Flow flow, Map<Integer, Set<Entry>> onward) {
        Set<Entry> reached = closure(flow.to());
        if (reached.stream().anyMatch(entry -> !entry.flows.isEmpty())) {
            onward.put(nodes.size(), reached);
            addNode(from, flow, flow.pieces());
        }
        for (Entry entry : reached) {
            State state = entry.state;
            if (state.last()) {
                Piece instant = new Piece(state.values().length).over(state.time(), state.time(), false);
                for (int slot = 0; slot < instant.width(); slot++) {
                    instant.constant(slot, state.values()[slot]);
                }
                List<Piece> closed = new ArrayList<>(flow.pieces());
                closed.add(instant);
                addNode(from, flow, closed);
            }
        }
        if (flow.nodes().isEmpty()) {
            throw refusal(
                    "This model is Zeno at "
                            + Numbers.seconds(flow.to().get(0).state.time())
                            + ": it switches without end while time stands still. Add a mode of rest, or end the unfolding earlier.");
        }
    }

    private void addNode(Entry from, Flow flow, List<Piece> pieces) {
        flow.nodes().add(nodes.size());
        nodes.add(new Node(pieces, from.state.modes(), new ArrayList<>()));
        requireRoom(nodes.size());
    }

    private static Set<Entry> closure(List<Entry> from) {
        Set<Entry> reached = new LinkedHashSet<>(from);
        Deque<Entry> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            for (Entry next : open.poll().atOnce) {
                if (reached.add(next)) {
                    open.add(next);
                }
            }
        }
        return reached;
    }

    private static List<Integer> startingIn(Set<Entry> states) {
        return states.stream()
                .flatMap(entry -> entry.flows.stream())
                .flatMap(flow -> flow.nodes().stream())
                .toList();
    }

    private Entry entry(State state) {
        double time = snapped(state.time());
        List<Object> key = new ArrayList<>(List.of(time, state.modes(), state.last()));
        for (int slot = 0; slot < state.values().length; slot++) {
            double value = state.values()[slot];
            boolean rounds = automaton.scope().signals().get(slot).type().equals(Type.NUMBER) && Double.isFinite(value);
            key.add(rounds ? new BigDecimal(value).round(DIGITS).doubleValue() : value);
        }
        Entry entry = entries.get(key);
        if (entry == null) {
            entry = new Entry(new State(time, state.values(), state.modes(), state.last()));
            entries.put(key, entry);
            requireRoom(entries.size() / 4);
            if (!state.last()) {
                waiting.add(entry);
            }
        }
        return entry;
    }

    private double snapped(double time) {
        Double known = times.ceiling(time - ROUNDING.slack(time, time));
        if (known != null && ROUNDING.equal(known, time)) {
            return known;
        }
        times.add(time);
        return time;
    }

    private void requireRoom(int count) {
        if (count > MOST_CONFIGURATIONS) {
            throw refusal("This model is too large to unfold: it has more than " + MOST_CONFIGURATIONS
                    + " configurations, or switches without end. Shorten the horizon, or try each may less often.");
        }
    }

    private InputException refusal(String why) {
        return new InputException(Place.of(automaton.name()), why);
    }
}
