package dev.sluice.correspondence.witnesses;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.SampleFrame;
import dev.sluice.correspondence.sets.SavedRefinement;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A few real trajectories that have met every sample, for specifications whose sets can only be approximated. While one
 * is left a pass is proven. That none is left proves nothing.
 */
@API(status = API.Status.INTERNAL)
public final class Witnesses {
    private static final int KEPT_PER_LOCATION = 6;
    private static final int MOST_KEPT = 96;
    private static final int MOST_PLANS = 64;
    private static final int MOST_SWITCHES = 3;
    private static final double APART = 1e-3;

    /** A variable with a wider range than this is only searched near zero. */
    private static final double UNBOUNDED = 1e12;

    private static final double SEARCHED = 1e3;

    /** How many samples back a choice may still be corrected. */
    private static final int MEMORY = 2048;

    private final Frame frame;
    private final Shooting shooting;
    private final boolean hasRangeOfRates;
    private final List<Automaton.Transition> optional;
    private final List<SampleFrame> recent = new ArrayList<>();
    private List<Shooting.Witness> alive = List.of();
    private long latest = -1;

    public Witnesses(Frame shared, Term relation) {
        AbstractModel specification = shared.specification;
        frame = new Frame(specification, shared.values.clone(), shared.tolerance);
        shooting = new Shooting(frame, relation);
        hasRangeOfRates = specification.hasRangeOfRates();
        optional = specification
                .modes()
                .flatMap(mode -> mode.transitions().stream())
                .filter(transition -> !transition.urgent())
                .distinct()
                .toList();
    }

    /** Lets the trajectories start anywhere in some regions, at the sample that they will meet first. */
    public void startIn(List<Region> regions, SampleFrame moment) {
        int size = frame.specification.size();
        recent.add(moment.copy());
        alive = regions.stream()
                .map(region -> {
                    double[] low = new double[size + 1];
                    double[] high = new double[size + 1];
                    for (int i = 0; i < size; i++) {
                        double centre = Math.max(
                                region.states().low(i),
                                Math.min(0, region.states().high(i)));
                        boolean vast = region.states().high(i) - region.states().low(i) > UNBOUNDED;
                        low[i] = vast
                                ? Math.max(region.states().low(i), centre - SEARCHED)
                                : region.states().low(i);
                        high[i] = vast
                                ? Math.min(region.states().high(i), centre + SEARCHED)
                                : region.states().high(i);
                    }
                    low[size] = moment.time;
                    Trial.State box = new Trial.State(region.location(), low, high);
                    return new Shooting.Witness(box, new Shooting.Plan(box, -1, List.of()), new double[0]);
                })
                .toList();
    }

    /** Writes the trajectories, and the samples in the light of which they may still be corrected. */
    public void save(DataOutput out) throws IOException {
        long needed = 1;
        out.writeLong(latest);
        out.writeInt(alive.size());
        for (Shooting.Witness witness : alive) {
            write(witness.state, out);
            write(witness.plan.from(), out);
            out.writeLong(witness.plan.anchor());
            out.writeByte(witness.plan.switches().size());
            for (Automaton.Transition transition : witness.plan.switches()) {
                out.writeInt(optional.indexOf(transition));
            }
            out.writeInt(witness.choices.length);
            SavedRefinement.write(witness.choices, out);
            long age = latest - witness.plan.anchor();
            needed = Math.max(needed, age < MEMORY ? age + 1 : 0);
        }
        int count = (int) Math.min(needed, recent.size());
        out.writeInt(count);
        for (SampleFrame moment : recent.subList(recent.size() - count, recent.size())) {
            out.writeDouble(moment.time);
            SavedRefinement.write(moment.values, out);
        }
    }

    public void restore(DataInput in) throws IOException {
        latest = in.readLong();
        alive = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            Trial.State state = read(in);
            Trial.State from = read(in);
            long anchor = in.readLong();
            List<Automaton.Transition> switches = new ArrayList<>();
            for (int k = in.readByte(); k > 0; k--) {
                switches.add(optional.get(in.readInt()));
            }
            alive.add(new Shooting.Witness(
                    state, new Shooting.Plan(from, anchor, switches), SavedRefinement.numbers(in, in.readInt())));
        }
        for (int left = in.readInt(); left > 0; left--) {
            recent.add(new SampleFrame(in.readDouble(), SavedRefinement.numbers(in, frame.values.length)));
        }
    }

    private static void write(Trial.State state, DataOutput out) throws IOException {
        SavedRefinement.write(state.location, out);
        SavedRefinement.write(state.numbers, out);
        out.writeShort(state.upTo.length);
        SavedRefinement.write(state.upTo, out);
    }

    private Trial.State read(DataInput in) throws IOException {
        return new Trial.State(
                SavedRefinement.location(in, frame.specification),
                SavedRefinement.numbers(in, frame.specification.size() + 1),
                SavedRefinement.numbers(in, in.readShort()));
    }

    /**
     * Extends the trajectories to a sample, and says whether any is left.
     *
     * @param possible every location in which one could be
     */
    public boolean meet(SampleFrame moment, Set<Location> possible) {
        if (recent.isEmpty()) {
            recent.add(new SampleFrame(0, moment.values.clone()));
            AbstractModel specification = frame.specification;
            Trial.State origin = new Trial.State(
                    specification.location(specification.firstModes(), false), new double[specification.size() + 1]);
            alive = List.of(new Shooting.Witness(origin, new Shooting.Plan(origin, -1, List.of()), new double[0]));
        }
        if (recent.size() > 2 * MEMORY) {
            recent.subList(0, MEMORY).clear();
        }
        recent.add(moment.copy());
        List<Shooting.Witness> next = new ArrayList<>();
        List<Shooting.Witness> strayed = new ArrayList<>();
        for (Shooting.Witness witness : alive) {
            if (!stay(witness, next) && (possible.isEmpty() || possible.contains(witness.state.location))) {
                strayed.add(witness);
            }
            for (Automaton.Transition transition : optional) {
                if (mayLeadInto(possible, witness.state, transition)) {
                    branch(witness, List.of(transition), next);
                }
            }
        }
        for (Shooting.Witness witness : next.isEmpty() ? alive : strayed) {
            if (next.stream().noneMatch(other -> areAlike(witness, other))) {
                correct(witness, next);
            }
        }
        searchDeeper(next);
        alive = spread(next);
        latest++;
        return !alive.isEmpty();
    }

    /** Whether two trajectories last took the same transitions between the same samples. */
    private static boolean areAlike(Shooting.Witness a, Shooting.Witness b) {
        return a.state.location.equals(b.state.location)
                && a.plan.anchor() == b.plan.anchor()
                && a.plan.switches().equals(b.plan.switches());
    }

    private boolean stay(Shooting.Witness witness, List<Shooting.Witness> next) {
        if (latest < 0 || (hasRangeOfRates && hasChoiceOfRate(witness.state.location))) {
            return branch(witness, List.of(), next);
        }
        Shooting.Plan plan = new Shooting.Plan(witness.state, latest, List.of());
        Optional<Shooting.Witness> on = shooting.solve(plan, shooting.guess(plan, 0.5, 0), since(latest));
        on.ifPresent(moved -> next.add(new Shooting.Witness(moved.state, witness.plan, witness.choices)));
        return on.isPresent();
    }

    private static boolean hasChoiceOfRate(Location location) {
        return !Arrays.equals(location.slowest, location.fastest);
    }

    /** Tries a plan from its extremes, so that the witnesses reach the edges of what is allowed. */
    private boolean branch(Shooting.Witness from, List<Automaton.Transition> switches, List<Shooting.Witness> next) {
        Shooting.Plan plan = new Shooting.Plan(from.state, latest, switches);
        int before = next.size();
        for (double share : hasRangeOfRates || latest < 0 ? new double[] {0, 1} : new double[] {0}) {
            for (double when : switches.isEmpty() ? new double[] {0} : new double[] {0, 1}) {
                shooting.solve(plan, shooting.guess(plan, share, when), since(latest))
                        .ifPresent(next::add);
            }
        }
        if (next.size() == before || latest < 0) {
            shooting.solve(plan, shooting.guess(plan, 0.5, 0.5), since(latest)).ifPresent(next::add);
        }
        return next.size() > before;
    }

    /** Makes a trajectory's last choices again, in the light of the samples since. */
    private void correct(Shooting.Witness witness, List<Shooting.Witness> next) {
        if (latest >= 0 && latest - witness.plan.anchor() < MEMORY) {
            shooting.solve(witness.plan, witness.choices, since(witness.plan.anchor()))
                    .ifPresent(next::add);
        }
    }

    private void searchDeeper(List<Shooting.Witness> next) {
        List<List<Automaton.Transition>> plans = List.of(List.of());
        for (int depth = 1; depth <= MOST_SWITCHES && next.isEmpty(); depth++) {
            plans = plans.stream()
                    .flatMap(plan -> optional.stream()
                            .map(more -> Stream.concat(plan.stream(), Stream.of(more))
                                    .toList()))
                    .limit(MOST_PLANS)
                    .toList();
            plans.forEach(plan -> alive.forEach(witness -> branch(witness, plan, next)));
        }
    }

    /** A quick test that spares most searches. What it misses is tried when nothing else is left. */
    private boolean mayLeadInto(Set<Location> possible, Trial.State state, Automaton.Transition transition) {
        if (latest < 0) {
            return true;
        }
        for (Location.Edge edge : state.location.optional) {
            if (edge.source().equals(transition)) {
                return possible.size() > 1 || !possible.contains(state.location) || edge.movesNumbers();
            }
        }
        return false;
    }

    private List<SampleFrame> since(long sample) {
        return recent.subList((int) (recent.size() - 2 - (latest - sample)), recent.size());
    }

    /** In each location, those that lie furthest apart. */
    private List<Shooting.Witness> spread(List<Shooting.Witness> candidates) {
        Map<Location, List<Shooting.Witness>> groups = new LinkedHashMap<>();
        candidates.forEach(w -> groups.computeIfAbsent(w.state.location, key -> new ArrayList<>())
                .add(w));
        List<Shooting.Witness> kept = new ArrayList<>();
        for (List<Shooting.Witness> group : groups.values()) {
            List<Shooting.Witness> chosen = new ArrayList<>(List.of(furthest(group, group.subList(0, 1))));
            while (chosen.size() < KEPT_PER_LOCATION) {
                Shooting.Witness next = furthest(group, chosen);
                if (distance(next, chosen) <= frame.tolerance.relative()) {
                    break;
                }
                chosen.add(next);
            }
            kept.addAll(kept.size() < MOST_KEPT ? chosen : List.of());
        }
        return kept;
    }

    private static Shooting.Witness furthest(List<Shooting.Witness> group, List<Shooting.Witness> from) {
        return Collections.max(group, Comparator.comparingDouble(witness -> distance(witness, from)));
    }

    private static double distance(Shooting.Witness witness, List<Shooting.Witness> others) {
        double nearest = Double.POSITIVE_INFINITY;
        for (Shooting.Witness other : others) {
            // Switches just before and just after a sample give one state, but can be corrected in opposite ways.
            boolean switchedApart =
                    !witness.plan.switches().isEmpty() && !other.plan.switches().isEmpty() && !areAlike(witness, other);
            double sum = switchedApart ? APART : 0;
            for (int i = 0; i < witness.state.numbers.length; i++) {
                double own = witness.state.numbers[i];
                sum += Math.abs(own - other.state.numbers[i]) / (1 + Math.abs(own));
            }
            nearest = Math.min(nearest, sum);
        }
        return nearest;
    }
}
