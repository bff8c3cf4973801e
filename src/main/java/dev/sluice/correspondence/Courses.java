package dev.sluice.correspondence;

import dev.sluice.correspondence.PinnedRun.State;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Margin;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A few real trajectories that are related to a run: the pinned numbers are the run's own, each other number moves at the
 * middle of its rates, and switches fall on located crossings.
 */
final class Courses {
    private static final int MOST_TRAJECTORIES = 16;

    private static final Tolerance ROUNDING = new Tolerance(1e-12);

    /** In one piece. */
    private static final int MOST_STRIDES = 500;

    /** A trajectory between two of its switches, with an arc for each hidden number that is good until some time. */
    private record Course(Location location, List<Arc> arcs, double until) {}

    private final PinnedRun pinned;
    private final AbstractModel specification;
    private final TimedRelation relation;
    private final Term margin;
    private final int[] hidden;
    private final Map<Course, Pinning.Rules> rules = new LinkedHashMap<>();
    private final Map<Course, double[]> cuts = new HashMap<>();
    private List<State> states = List.of();

    /** Those whose own conditions do not change now. If they switched, each trajectory that ends would start another. */
    private List<State> passing = List.of();

    private boolean started;
    private double witnessedUntil;

    Courses(Frame frame, TimedRelation relation, Map<Integer, Term> pins, Inputs inputs) {
        this.relation = relation;
        margin = Margin.of(relation.condition());
        specification = frame.specification;
        pinned = new PinnedRun(frame, relation, pins, inputs, location -> {});
        hidden = IntStream.range(0, specification.size())
                .map(specification::slot)
                .filter(slot -> !pins.containsKey(slot))
                .toArray();
    }

    /** Where they are now; none if all were lost. */
    List<State> states() {
        return states;
    }

    /** The last time at which there was one. */
    double witnessedUntil() {
        return witnessedUntil;
    }

    /** @param reached states that real trajectories come to as the piece begins, from which lost ones start again */
    void follow(Piece piece, List<Region> reached) {
        pinned.load(piece);
        try {
            if (!started) {
                started = true;
                states = pinned.start(piece.begin(), hidden);
            }
            walk(piece);
            if (states.isEmpty() && !reached.isEmpty()) {
                states = reached.stream()
                        .flatMap(region -> pinned.pick(region, piece.begin(), hidden).stream())
                        .toList();
                walk(piece);
            }
        } catch (OutOfReach e) {
            states = List.of();
        }
    }

    private void walk(Piece piece) {
        cuts.clear();
        passing = List.of();
        double time = piece.begin();
        int strides = 0;
        do {
            if (++strides > MOST_STRIDES) {
                throw new OutOfReach("its conditions change too often");
            }
            witnessedUntil = states.isEmpty() ? witnessedUntil : Math.max(witnessedUntil, time);
            time = stride(piece, time);
        } while (time < piece.end() && !states.isEmpty());
    }

    /** Moves to the next instant at which a condition of some trajectory may change, and returns it. */
    private double stride(Piece piece, double from) {
        List<State> free =
                states.stream().filter(state -> !passing.contains(state)).toList();
        List<State> reached = new ArrayList<>(passing);
        reached.addAll(pinned.lasting(free, pinned.switched(free, from), from));
        passing = List.of();
        List<Course> courses = reached.stream()
                .filter(state ->
                        pinned.agrees(state, from) && pinned.value(relation.condition(), from, state.values()) == 1)
                .map(state -> course(state, from, piece.end()))
                .distinct()
                .toList();
        double to = piece.end();
        for (Course course : courses) {
            double[] times = cuts.computeIfAbsent(course, key -> pinned.cuts(rules(key)));
            to = Math.min(to, course.until());
            to = Math.min(
                    to,
                    Arrays.stream(times)
                            .filter(t -> t > from && !ROUNDING.equal(t, from))
                            .min()
                            .orElse(to));
        }
        double end = to;
        if (!piece.closed() && pinned.isSliver(from, end)) {
            states = reached.stream()
                    .map(state -> pinned.agrees(state, from) ? at(course(state, from, from), end) : state)
                    .toList();
            return end;
        }
        List<Course> kept = courses.stream()
                .filter(course -> pinned.unmet(rules(course).instant(), from).isEmpty())
                .filter(course -> piece.closed() || flows(course, (from + end) / 2))
                .toList();
        List<Course> few = few(kept, end);
        rules.keySet().retainAll(few);
        cuts.keySet().retainAll(few);
        states = few.stream().map(course -> at(course, end)).toList();
        passing = IntStream.range(0, few.size())
                .filter(k -> Arrays.stream(Objects.requireNonNull(cuts.get(few.get(k))))
                        .noneMatch(t -> Tolerance.DEFAULT.equal(t, end)))
                .mapToObj(states::get)
                .toList();
        return end;
    }

    /** The two ends of the list, which switched longest ago and most recently, and then those with the most room. */
    private List<Course> few(List<Course> courses, double time) {
        if (courses.size() <= MOST_TRAJECTORIES) {
            return courses;
        }
        double[] room = courses.stream()
                .mapToDouble(
                        course -> pinned.value(margin, time, at(course, time).values()))
                .toArray();
        return IntStream.range(0, courses.size())
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer k) -> Math.min(k, courses.size() - 1 - k) >= MOST_TRAJECTORIES / 4)
                        .thenComparingDouble(k -> -room[k]))
                .limit(MOST_TRAJECTORIES)
                .sorted()
                .map(courses::get)
                .toList();
    }

    private boolean flows(Course course, double time) {
        return !course.location().stopped
                && pinned.unmet(rules(course).instant(), time).isEmpty()
                && pinned.unmet(rules(course).flowing(), time).isEmpty();
    }

    /** The course that a state is already on, or else a new one from it, which need not go past {@code end}. */
    private Course course(State state, double time, double end) {
        Location location = state.location();
        List<Arc> lines = new ArrayList<>();
        for (int slot : hidden) {
            lines.add(new Arc(slot, time, List.of(state.values()[slot], rate(slot, time, state))));
        }
        Arc.Field field = (slot, when, arcs) -> rate(slot, when, at(new Course(location, arcs, end), when));
        boolean straight = pinned.isSliver(time, end)
                || lines.stream()
                        .allMatch(line -> field.rate(line.slot(), time + (end - time) / Math.E, lines)
                                == line.coefficients().get(1));
        for (Course old : rules.keySet()) {
            if (old.location().equals(location) && old.until() > time && continues(old, lines, straight)) {
                return old;
            }
        }
        if (straight) {
            return new Course(location, lines, Double.POSITIVE_INFINITY);
        }
        Arc.Solution solution = Arc.solve(lines, field, end);
        return new Course(location, solution.arcs(), solution.until());
    }

    private static boolean continues(Course old, List<Arc> lines, boolean straight) {
        for (int i = 0; i < lines.size(); i++) {
            Arc arc = old.arcs().get(i);
            List<Double> line = lines.get(i).coefficients();
            if (arc.at(lines.get(i).since()) != line.get(0)
                    || (Double.isInfinite(old.until())
                            && !(straight && arc.coefficients().get(1).equals(line.get(1))))) {
                return false;
            }
        }
        return true;
    }

    private double rate(int slot, double time, State state) {
        int i = specification.dimension(slot);
        return (pinned.value(state.location().slowest[i], time, state.values())
                        + pinned.value(state.location().fastest[i], time, state.values()))
                / 2;
    }

    private State at(Course course, double time) {
        State state = pinned.at(course.location(), time);
        course.arcs().forEach(arc -> state.values()[arc.slot()] = arc.at(time));
        return state;
    }

    private Pinning.Rules rules(Course course) {
        return rules.computeIfAbsent(course, key -> {
            Map<Integer, Term> terms = new HashMap<>();
            key.arcs().forEach(arc -> terms.put(arc.slot(), arc.term()));
            return pinned.rules(key.location(), terms);
        });
    }
}
