package dev.sluice.model;

import dev.sluice.expression.Crossings;
import dev.sluice.model.Room.Exit;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * What an automaton can do next, one switch at a time, up to a horizon. It lists every choice that is finite. Of a
 * range it tries the ends and the middle, and of a {@code may} that is open for a while the ends of that while and the
 * multiples of a step; {@link #sampled} then says so. One object serves one thread.
 */
@API(status = API.Status.INTERNAL)
public final class Branching {
    private static final int MOST_RANGES = 6;
    private static final int MOST_PIECES = 100_000;
    private static final int MOST_INSTANTS = 20_000;

    /**
     * An instant at which no {@code when} is due.
     *
     * @param last whether the run ends here: it stopped, is blocked, or has reached the horizon
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record State(double time, double[] values, List<Integer> modes, boolean last) {}

    /** A flow with no switch inside it, and what can follow its end. It has no pieces if it takes no time. */
    public record Stretch(List<Piece> pieces, List<State> next) {}

    private record Shares(Map<Integer, Double> starts, Map<Automaton.Flow, Double> rates) implements Choices {
        @Override
        public double start(int slot) {
            return starts.getOrDefault(slot, 0.5);
        }

        @Override
        public double rate(Automaton.Flow flow) {
            return rates.getOrDefault(flow, 0.5);
        }

        @Override
        public boolean takesLastChance() {
            return false;
        }
    }

    private final Automaton automaton;
    private final Tolerance tolerance;
    private final double horizon;
    private final double step;
    private final Machine scratch;
    private final Map<Map<Automaton.Flow, Double>, Execution> executions = new HashMap<>();
    private final Set<String> sampled = new LinkedHashSet<>();
    private int piecesLeft = MOST_PIECES;

    /** Both times are in seconds, and above zero. */
    public Branching(Automaton automaton, Tolerance tolerance, double horizon, double step) {
        this.automaton = automaton;
        this.horizon = horizon;
        this.step = step;
        this.scratch = new Execution(automaton, tolerance).machine;
        this.tolerance = scratch.tolerance;
    }

    /** The continuous choices that were met so far, each with the values that were tried. */
    public List<String> sampled() {
        return List.copyOf(sampled);
    }

    /** The states at time 0. */
    public List<State> starts() {
        List<Integer> ranges = new ArrayList<>();
        for (Automaton.Variable variable : automaton.variables()) {
            if (!variable.start().isPoint()) {
                ranges.add(variable.slot());
                note("the start of " + scratch.name(variable.slot()), variable.place(), "its ends and its middle");
            }
        }
        List<State> starts = new ArrayList<>();
        for (Map<Integer, Double> shares : corners(ranges)) {
            Machine machine = new Execution(automaton, tolerance, new Shares(shares, Map.of())).machine;
            machine.start();
            machine.requireInputs();
            machine.settle();
            if (machine.stopped
                    || IntStream.range(0, machine.components())
                            .allMatch(i -> Machine.broken(machine.room(i), 0, machine.values) == null)) {
                starts.add(state(machine, machine.stopped));
            }
        }
        return starts;
    }

    /** The ways to go on from a state that is not the last of its run. */
    public List<Stretch> from(State entry) {
        scratch.restore(entry.time(), entry.values(), entry.modes());
        List<Automaton.Flow> ranges = new ArrayList<>();
        List<Exit> mays = new ArrayList<>();
        for (int component = 0; component < scratch.components(); component++) {
            mays.addAll(scratch.room(component).optional());
            for (Automaton.Flow flow : scratch.room(component).mode().flows()) {
                if (!flow.rate().isPoint()) {
                    ranges.add(flow);
                    note(
                            "the rate of " + scratch.name(flow.slot()),
                            flow.place(),
                            "its ends and its middle, each held until the next switch");
                }
            }
        }
        List<Stretch> stretches = new ArrayList<>();
        for (Map<Automaton.Flow, Double> rates : corners(ranges)) {
            Execution execution = executions.computeIfAbsent(
                    rates, shares -> new Execution(automaton, tolerance, new Shares(Map.of(), shares)));
            stretches.addAll(follow(execution, entry, mays));
        }
        return stretches;
    }

    /** Follows the flow for as long as it can last, and cuts it short wherever a {@code may} can be taken. */
    private List<Stretch> follow(Execution execution, State entry, List<Exit> mays) {
        List<Piece> flow = new ArrayList<>();
        Machine machine = execution.machine;
        machine.restore(entry.time(), entry.values(), entry.modes());
        boolean switched = execution.flowToSwitch(horizon, new Observer() {
            @Override
            public void piece(Piece piece) {
                if (--piecesLeft < 0) {
                    throw tooLarge("more than " + MOST_PIECES + " steps of integration. Shorten the horizon.");
                }
                flow.add(piece.copy());
            }
        });
        double end = machine.time;
        NavigableMap<Double, List<State>> endings = new TreeMap<>();
        endings.put(end, new ArrayList<>());
        for (Exit may : mays) {
            for (double time : instants(may, flow, end)) {
                double at =
                        tolerance.equal(time, end) ? end : tolerance.equal(time, entry.time()) ? entry.time() : time;
                double[] values = flow.isEmpty() ? entry.values() : valuesAt(flow, at);
                scratch.restore(at, values, entry.modes());
                if (at < horizon
                        && !scratch.isUrgent()
                        && opens(may, flow, at, values)
                        && scratch.lands(may, at, values)) {
                    scratch.take(may);
                    endings.computeIfAbsent(at, key -> new ArrayList<>()).add(state(scratch, scratch.stopped));
                }
            }
        }
        List<State> atEnd = endings.lastEntry().getValue();
        if (switched || atEnd.isEmpty()) {
            atEnd.add(state(machine, !switched || machine.stopped));
        }
        List<Stretch> stretches = new ArrayList<>();
        endings.forEach((time, next) -> stretches.add(new Stretch(before(flow, time), next)));
        return stretches;
    }

    /** Whether a guard holds at an instant or, as a strict one does at its infimum, just after it. */
    private boolean opens(Exit may, List<Piece> flow, double time, double[] values) {
        if (may.guard().at(time, values) == 1) {
            return true;
        }
        double soon = time + 1000 * tolerance.slack(time, time);
        return !flow.isEmpty() && may.guard().at(soon, valuesAt(flow, soon)) == 1;
    }

    /** The instants at which to try a {@code may}: where its guard changes, and the grid while it holds. */
    private Set<Double> instants(Exit may, List<Piece> flow, double end) {
        Set<Double> instants = new TreeSet<>(Set.of(end));
        Crossings crossings = new Crossings(List.of(may.transition().guard()), tolerance);
        double[] values = new double[scratch.values.length];
        boolean wasOpen = false;
        for (Piece piece : flow) {
            int cuts = crossings.cut(piece);
            if (!crossings.resolved()) {
                note("the time of the may", may.transition().place(), "the crossings of its guard that could be found");
            }
            for (int cut = 0; cut < cuts - 1; cut++) {
                double from = crossings.time(cut);
                double to = crossings.time(cut + 1);
                double middle = (from + to) / 2;
                boolean open = !tolerance.equal(from, to) && may.guard().at(middle, piece.values(middle, values)) == 1;
                if (open != wasOpen || (!open && may.guard().at(from, piece.values(from, values)) == 1)) {
                    instants.add(from);
                }
                if (open) {
                    note(
                            "the time of the may",
                            may.transition().place(),
                            "where it opens and shuts, and every " + Numbers.seconds(step) + " between");
                    if (instants.size() + (to - from) / step > MOST_INSTANTS) {
                        throw tooLarge("more than " + MOST_INSTANTS + " instants for one may. Try fewer.");
                    }
                    for (long n = (long) Math.ceil(from / step); n * step < to; n++) {
                        instants.add(n * step);
                    }
                }
                wasOpen = open;
            }
        }
        return instants;
    }

    private static double[] valuesAt(List<Piece> flow, double time) {
        int found = Collections.binarySearch(
                flow, new Piece(0).over(time, time, false), Comparator.comparingDouble(Piece::begin));
        Piece piece = flow.get(found >= 0 ? found : Math.max(-found - 2, 0));
        return piece.values(time, new double[piece.width()]);
    }

    private static List<Piece> before(List<Piece> flow, double time) {
        return flow.stream()
                .takeWhile(piece -> piece.begin() < time)
                .map(piece -> piece.end() > time ? piece.copy().over(piece.begin(), time, piece.switched()) : piece)
                .toList();
    }

    private static State state(Machine machine, boolean last) {
        return new State(machine.time, machine.values.clone(), machine.modes(), last);
    }

    /** Every way to give each range its low end, its middle or its high end. */
    private <K> List<Map<K, Double>> corners(List<K> ranges) {
        if (ranges.size() > MOST_RANGES) {
            throw tooLarge("more than " + MOST_RANGES + " ranges at once. Give some of them one value.");
        }
        List<Map<K, Double>> all = List.of(Map.of());
        for (K range : ranges) {
            List<Map<K, Double>> longer = new ArrayList<>();
            for (Map<K, Double> shares : all) {
                for (double share : new double[] {0, 0.5, 1}) {
                    Map<K, Double> more = new HashMap<>(shares);
                    more.put(range, share);
                    longer.add(more);
                }
            }
            all = longer;
        }
        return all;
    }

    private void note(String what, Place place, String tried) {
        sampled.add(what + " on line " + place.line() + " (" + tried + ")");
    }

    private InputException tooLarge(String why) {
        return new InputException(Place.of(automaton.name()), "This model is too large to unfold: it needs " + why);
    }
}
