package dev.sluice.correspondence;

import dev.sluice.correspondence.PinnedRun.State;
import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import java.util.ArrayList;
import java.util.HashMap;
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
    private final Frame frame;
    private final AbstractModel specification;
    private final TimedRelation relation;
    private final PinnedRun run;
    private final Map<Location, Pinning.Rules> rules = new HashMap<>();
    private final Set<Location> nearby = new LinkedHashSet<>();
    private final Set<String> complaints = new LinkedHashSet<>();
    private List<State> states = List.of();
    private @Nullable Shadow shadow;
    private double room = Double.POSITIVE_INFINITY;

    PinnedFollower(Frame frame, TimedRelation relation, Map<Integer, Term> pins, Inputs inputs) {
        this.frame = frame;
        this.specification = frame.specification;
        this.relation = relation;
        run = new PinnedRun(frame, relation, pins, inputs, nearby::add);
    }

    @Override
    public Optional<Parting> follow(Piece piece, boolean switches) {
        run.load(piece);
        nearby.clear();
        if (states.isEmpty()) {
            states = run.start(piece.begin());
        }
        List<State> before = states;
        states.forEach(state -> nearby.add(state.location()));
        // Each location that turns up brings cuts of its own, so the piece is walked until none does.
        while (true) {
            int count = nearby.size();
            states = before;
            run.incomplete = false;
            Optional<Parting> parting = walk(cuts(), piece.closed());
            if (nearby.size() > PinnedRun.MOST_STATES) {
                throw new OutOfReach("it may be in too many combinations of modes");
            }
            if (nearby.size() == count) {
                if (parting.isPresent() && run.incomplete) {
                    throw new OutOfReach("it may assign to its variables several times in one instant");
                }
                return parting;
            }
        }
    }

    private double[] cuts() {
        return nearby.stream()
                .flatMapToDouble(location -> DoubleStream.of(run.cuts(rules(location))))
                .sorted()
                .toArray();
    }

    private Optional<Parting> walk(double[] cuts, boolean closed) {
        for (int k = 0; k < (closed ? 1 : cuts.length - 1); k++) {
            double from = cuts[k];
            double to = closed ? from : cuts[k + 1];
            List<State> reached = run.switched(states, from);
            if (!closed && run.isSliver(from, to)) {
                // A sliver, such as rounding leaves at a shared switch.
                states = run.lasting(states, reached, from).stream()
                        .map(state -> run.agrees(state, from) ? run.at(state.location(), to) : state)
                        .toList();
                continue;
            }
            complaints.clear();
            List<State> kept =
                    reached.stream().filter(state -> isRelated(state, from)).toList();
            if (!closed) {
                double middle = (from + to) / 2;
                List<State> flowing = kept.stream()
                        .filter(state -> flows(state.location(), middle))
                        .map(state -> run.at(state.location(), middle))
                        .toList();
                kept = run.switched(flowing, middle).stream()
                        .filter(state -> isRelated(state, middle) && flows(state.location(), middle))
                        .toList();
                if (shadow != null) {
                    shadow.at(
                            from,
                            regions(kept.stream()
                                    .map(state -> run.at(state.location(), from))
                                    .toList()));
                }
                measure(kept, middle);
                kept = kept.stream().map(state -> run.at(state.location(), to)).toList();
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
                .map(state -> new Region(state.location(), state.point(specification)))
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

    private boolean isRelated(State state, double time) {
        if (run.agrees(state, time)) {
            return meets(rules(state.location()).instant(), time);
        }
        relation.lines().stream()
                .filter(line -> run.value(line.condition(), time, state.values()) == 0)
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

    private boolean meets(List<Pinning.Need> needs, double time) {
        Optional<Pinning.Need> unmet = run.unmet(needs, time);
        unmet.ifPresent(need -> complaints.add(need.complaint()));
        return unmet.isEmpty();
    }

    private Pinning.Rules rules(Location location) {
        if (rules.size() > 10 * PinnedRun.MOST_STATES) {
            rules.clear();
        }
        return rules.computeIfAbsent(location, key -> run.rules(key, Map.of()));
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
