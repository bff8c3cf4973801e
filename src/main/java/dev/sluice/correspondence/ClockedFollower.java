package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a specification of which the relation equates only some numbers with terms of the run. Sets of states decide
 * a failure. They cannot prove an equation on a curve, so real trajectories are kept beside them: the equated numbers
 * are the run's own, each other number moves at the middle of its rates, and switches fall on located crossings.
 */
final class ClockedFollower implements Follower {
    private static final int MOST_TRAJECTORIES = 16;

    /** In one piece. Straight lines would creep along a hidden number that is really curved. */
    private static final int MOST_STRIDES = 500;

    /** A hidden number as a straight line in time. */
    private record Clock(int slot, double since, double start, double rate) {
        double at(double time) {
            return start + rate * (time - since);
        }

        Term term() {
            Term elapsed = Term.of(Operator.SUBTRACT, Term.time(), Term.number(since));
            return Term.of(Operator.ADD, Term.number(start), Term.of(Operator.MULTIPLY, Term.number(rate), elapsed));
        }
    }

    /** A trajectory between two of its switches. */
    private record Course(Location location, List<Clock> clocks) {}

    private final Follower sets;
    private final PinnedFollower pinned;
    private final AbstractModel specification;
    private final TimedRelation relation;
    private final int[] hidden;
    private final Map<Course, Pinning.Rules> rules = new LinkedHashMap<>();
    private final Map<Course, double[]> cuts = new HashMap<>();
    private List<PinnedFollower.State> states = List.of();
    private boolean started;
    private @Nullable OutOfReach setsLost;

    ClockedFollower(Follower sets, Frame frame, TimedRelation relation, Map<Integer, Term> pins, Inputs inputs) {
        this.sets = sets;
        this.relation = relation;
        specification = frame.specification;
        pinned = new PinnedFollower(frame, relation, pins, inputs);
        hidden = IntStream.range(0, specification.size())
                .map(specification::slot)
                .filter(slot -> !pins.containsKey(slot))
                .toArray();
    }

    @Override
    public Optional<Parting> follow(Piece piece, boolean switches) {
        try {
            walk(piece);
        } catch (OutOfReach e) {
            states = List.of();
        }
        if (setsLost == null) {
            try {
                return sets.follow(piece, switches);
            } catch (OutOfReach e) {
                setsLost = e;
            }
        }
        if (states.isEmpty()) {
            throw setsLost;
        }
        return Optional.empty();
    }

    private void walk(Piece piece) {
        pinned.load(piece);
        if (!started) {
            started = true;
            states = pinned.start(piece.begin());
        }
        cuts.clear();
        double time = piece.begin();
        int strides = 0;
        do {
            if (++strides > MOST_STRIDES) {
                throw new OutOfReach("its conditions change too often");
            }
            time = stride(piece, time);
        } while (time < piece.end() && !states.isEmpty());
    }

    /** Moves to the next instant at which a condition of some trajectory may change, and returns it. */
    private double stride(Piece piece, double from) {
        List<PinnedFollower.State> reached = pinned.switched(states, from);
        List<Course> courses = reached.stream()
                .filter(state -> pinned.value(relation.condition(), from, state.values()) == 1)
                .map(state -> course(state, from))
                .distinct()
                .toList();
        double to = piece.end();
        for (Course course : courses) {
            double[] times = cuts.computeIfAbsent(course, key -> pinned.cuts(rules(key)));
            to = Math.min(to, Arrays.stream(times).filter(t -> t > from).min().orElse(to));
        }
        double end = to;
        if (!piece.closed() && pinned.isSliver(from, end)) {
            states = reached.stream()
                    .map(state -> pinned.agrees(state, from) ? at(course(state, from), end) : state)
                    .toList();
            return end;
        }
        List<Course> kept = courses.stream()
                .filter(course -> pinned.meets(rules(course).instant(), from))
                .filter(course -> piece.closed() || flows(course, (from + end) / 2))
                .toList();
        // The two ends of the list are the trajectories that switched longest ago and most recently.
        List<Course> few = IntStream.range(0, kept.size())
                .filter(k -> Math.min(k, kept.size() - 1 - k) < MOST_TRAJECTORIES / 2)
                .mapToObj(kept::get)
                .toList();
        rules.keySet().retainAll(few);
        cuts.keySet().retainAll(few);
        states = few.stream().map(course -> at(course, end)).toList();
        return end;
    }

    private boolean flows(Course course, double time) {
        return !course.location().stopped
                && pinned.meets(rules(course).instant(), time)
                && pinned.meets(rules(course).flowing(), time);
    }

    /** The course that a state is already on, or else a new one from it. */
    private Course course(PinnedFollower.State state, double time) {
        Location location = state.location();
        List<Clock> clocks = new ArrayList<>();
        for (int slot : hidden) {
            int i = specification.dimension(slot);
            double low = pinned.value(location.slowest[i], time, state.values());
            double high = pinned.value(location.fastest[i], time, state.values());
            clocks.add(new Clock(slot, time, state.values()[slot], (low + high) / 2));
        }
        for (Course old : rules.keySet()) {
            if (old.location().equals(location)
                    && old.clocks().stream()
                            .map(clock -> new Clock(clock.slot(), time, clock.at(time), clock.rate()))
                            .toList()
                            .equals(clocks)) {
                return old;
            }
        }
        return new Course(location, clocks);
    }

    private PinnedFollower.State at(Course course, double time) {
        PinnedFollower.State state = pinned.at(course.location(), time);
        course.clocks().forEach(clock -> state.values()[clock.slot()] = clock.at(time));
        return state;
    }

    private Pinning.Rules rules(Course course) {
        return rules.computeIfAbsent(course, key -> {
            Map<Integer, Term> terms = new HashMap<>();
            key.clocks().forEach(clock -> terms.put(clock.slot(), clock.term()));
            return pinned.rules(key.location(), terms);
        });
    }

    @Override
    public String doubt() {
        return states.isEmpty() ? sets.doubt() : "";
    }

    @Override
    public double room() {
        return sets.room();
    }

    @Override
    public void drawIn(Shadow into) {
        sets.drawIn(into);
    }
}
