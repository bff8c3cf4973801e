package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.Jumps;
import dev.sluice.correspondence.sets.Limits;
import dev.sluice.correspondence.sets.Location;
import dev.sluice.correspondence.sets.LongStep;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.Restart;
import dev.sluice.correspondence.sets.SampleFrame;
import dev.sluice.correspondence.sets.SavedRefinement;
import dev.sluice.correspondence.sets.Stepper;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.correspondence.witnesses.Witnesses;
import dev.sluice.model.Automaton;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tracks a nondeterministic specification. One set holds every state that agrees with the samples, so its emptiness is a
 * certain failure. While it is exact it also proves a pass; otherwise a subset of real states or {@link Witnesses} do.
 */
final class SetTracker implements Tracker {
    private final Frame frame;
    private final TimedRelation relation;
    private final Stepper stepper;
    private final Jumps jumps;
    private final Limits limits;
    private final Predicate<Location> wanted;
    private final String name;
    private final int[] inputs;
    private final SampleFrame last;
    private SampleFrame current;
    private List<Region> possible = List.of();
    private boolean started;
    private boolean exact;
    private boolean failed;
    private boolean joining;
    private boolean followed;
    private boolean leapt;
    private boolean isWatched;
    private List<Region> reached = List.of();
    private double latest = Double.NaN;
    private double room = Double.POSITIVE_INFINITY;
    private @Nullable List<Region> proven;
    private @Nullable Witnesses witnesses;
    private String approximation = "";
    private @Nullable String doubt;

    SetTracker(Frame frame, TimedRelation relation) {
        this.frame = frame;
        this.relation = relation;
        Automaton automaton = frame.specification.automaton();
        stepper = new Stepper(frame);
        jumps = new Jumps(frame);
        wanted = relation::admits;
        name = automaton.name();
        inputs = automaton.inputs().stream().mapToInt(Automaton.Input::slot).toArray();
        last = new SampleFrame(0, frame.values.clone());
        current = last;
        Optional<Place> nonlinear = relation.nonlinearity();
        exact = nonlinear.isEmpty();
        limits = exact ? Limits.EXACT : Limits.APPROXIMATE;
        if (nonlinear.isPresent()) {
            witnesses = new Witnesses(frame, relation.condition());
            approximation = "the statement at " + nonlinear.get() + " is beyond constant rates and linear conditions";
        }
    }

    /** Starts from every state that the first sample allows, and not from the start states. */
    SetTracker joining() {
        joining = true;
        return this;
    }

    /** Asks for {@link #hasFollowed} to be worked out, which costs time. */
    void watch() {
        isWatched = true;
    }

    /** Spares the search for a proof, once a pass is out of the question. */
    void onlyRefute() {
        isWatched = false;
        giveUpProof("");
    }

    /**
     * Whether the last step shows that the run follows the specification. A step that only uses up the slack of the
     * relation does not. Nor does a first step with a switch, whose free instant can make up for wrong rates.
     */
    boolean hasFollowed() {
        return followed;
    }

    private boolean follows(List<Region> kept) {
        if (doubt != null || current.time <= last.time) {
            return false;
        }
        boolean first = joining;
        joining = false;
        if (first
                && Collections.disjoint(
                        Region.byLocation(kept).keySet(),
                        Region.byLocation(possible).keySet())) {
            return false;
        }
        return !Restart.usesUpSlack(frame, relation, possible, reached, kept);
    }

    /** Goes on from any state at all, for the given reason. Only a failure can still be certain. */
    SetTracker lose(String why) {
        started = true;
        possible = List.of();
        giveUpProof(why);
        return this;
    }

    @Override
    public boolean meet(SampleFrame moment) {
        current = moment;
        frame.guessed = false;
        leapt = false;
        for (int slot : inputs) {
            if (!Double.isFinite(moment.values[slot])) {
                giveUpProof("At " + Numbers.seconds(moment.time) + " the input "
                        + frame.specification.signal(slot).name() + " of " + name + " is missing.");
            }
        }
        boolean first = !started;
        if (first) {
            last.time = joining ? moment.time : 0;
            System.arraycopy(moment.values, 0, last.values, 0, last.values.length);
        }
        List<Region> kept;
        try {
            if (!started) {
                started = true;
                moment.loadInto(frame);
                possible = joining ? allowed() : jumps.start();
                if (joining && possible.isEmpty() && !jumps.anywhere().isEmpty()) {
                    failed = true;
                    return false;
                }
                if (joining) {
                    seekProof();
                }
            }
            if (possible.isEmpty()) {
                throw new OutOfReach("it has too many combinations of modes to start afresh");
            }
            kept = narrow();
        } catch (OutOfReach e) {
            giveUpProof("At " + Numbers.seconds(moment.time) + " the states of " + name
                    + " could not be followed, since " + e.why() + ".");
            kept = null;
        }
        failed = kept == null ? refutesEverything() : kept.isEmpty() && !isProven();
        if (failed) {
            return false;
        }
        followed = !first && kept != null && isWatched && follows(kept);
        reached = List.of();
        possible = kept == null || kept.isEmpty() ? rejoin() : kept;
        double now = relation.room(possible);
        latest = relation.missingSlot() < 0 ? now : Double.NaN;
        room = Math.min(room, now);
        last.time = moment.time;
        System.arraycopy(moment.values, 0, last.values, 0, last.values.length);
        return true;
    }

    /** Rounding in a vast set could hide a fault, so a pass must come from a modest part of it. */
    private void seekProof() {
        if (witnesses != null) {
            witnesses.startIn(possible, current);
        } else if (exact && possible.stream().anyMatch(Region::isVast)) {
            exact = false;
            proven = possible.stream().map(Region::modest).toList();
            approximation = "a hidden variable has no bound";
        }
    }

    /** A real trajectory outweighs an enclosure, which rounding may have lost it from. */
    private boolean isProven() {
        return witnesses != null && witnesses.meet(current, Set.of());
    }

    /** Steps and constrains each set. Returns null if the outer one was lost. */
    private @Nullable List<Region> narrow() {
        reached = advance(possible, wanted);
        boolean truncated = stepper.truncated();
        if (frame.guessed && (exact || proven != null)) {
            giveUpProof("At " + Numbers.seconds(current.time) + " a condition in " + name + " is undefined.");
        }
        List<Region> kept = relation.constrain(reached, true);
        if (kept.isEmpty() && !truncated) {
            return kept;
        }
        boolean missing = (frame.guessed && witnesses == null) || relation.missingSlot() >= 0;
        boolean tooLarge = limits.areExceededBy(kept);
        if (proven != null) {
            prove(relation.constrain(advance(proven, wanted), false), missing);
        } else if (exact && (missing || truncated || tooLarge)) {
            exact = false;
            approximation = missing
                    ? "a value is missing at " + Numbers.seconds(current.time)
                    : (truncated ? "it can switch too often" : "its set of states grew too intricate") + " by "
                            + Numbers.seconds(current.time);
            prove(missing ? relation.constrain(reached, false) : kept, missing);
        } else if (witnesses != null
                && !witnesses.meet(current, Region.byLocation(kept).keySet())) {
            loseWitness(missing);
        }
        return truncated ? null : tooLarge ? limits.outer(kept) : kept;
    }

    private void prove(List<Region> real, boolean missing) {
        proven = limits.areExceededBy(real) ? limits.inner(real) : real;
        if (proven.isEmpty()) {
            loseWitness(missing);
        }
    }

    private void loseWitness(boolean missing) {
        giveUpProof(
                missing
                        ? ""
                        : "At " + Numbers.seconds(current.time) + " no trajectory of " + name
                                + " was found that matches the samples, but one may exist: its states are only"
                                + " approximated, since " + approximation + ". A relation with more slack, or"
                                + " constant ranges of rates in the specification, may settle it.");
    }

    private void giveUpProof(String why) {
        doubt = doubt == null ? why : doubt;
        exact = false;
        proven = null;
        witnesses = null;
    }

    /** All that the sample alone allows; none if that cannot be worked out. */
    private List<Region> rejoin() {
        try {
            return limits.outer(allowed());
        } catch (OutOfReach e) {
            return List.of();
        }
    }

    private boolean refutesEverything() {
        try {
            return !jumps.anywhere().isEmpty() && allowed().isEmpty();
        } catch (OutOfReach e) {
            return false;
        }
    }

    /** The states that are related to the current sample, and in which the specification can rest for an instant. */
    private List<Region> allowed() {
        current.loadInto(frame);
        frame.time = current.time;
        // Rounding would swamp a face that links vast variables.
        return Restart.resting(frame, relation.constrain(jumps.anywhere(), true)).stream()
                .map(region -> region.states().slantedFaces() > 0 ? region.modest() : region)
                .toList();
    }

    /** Steps from the last sample to the current one on the inputs of the last, and then applies the new inputs. */
    private List<Region> advance(List<Region> regions, Predicate<Location> ends) {
        current.loadInto(frame);
        boolean inputsChange = false;
        for (int slot : inputs) {
            inputsChange |= Double.compare(last.values[slot], current.values[slot]) != 0;
            frame.values[slot] = last.values[slot];
        }
        frame.time = last.time;
        List<Region> stepped = stepper.step(regions, current.time - last.time, inputsChange ? any -> true : ends);
        if (stepper.truncated() && (exact || proven != null)) {
            stepped = LongStep.over(frame, stepper, regions, current.time - last.time);
            leapt = !stepper.truncated();
        }
        current.loadInto(frame);
        frame.time = current.time;
        if (inputsChange && stepper.truncated()) {
            throw new OutOfReach("it can switch too often");
        }
        return inputsChange && !stepped.isEmpty() ? stepper.step(Region.merged(stepped), 0, ends) : stepped;
    }

    @Override
    public Optional<String> doubt() {
        return Optional.ofNullable(doubt);
    }

    @Override
    public List<Region> possible() {
        return possible;
    }

    @Override
    public Impasse impasse() {
        List<Region> allowed;
        try {
            allowed = possible.isEmpty() ? Restart.resting(frame, jumps.anywhere()) : advance(possible, any -> true);
        } catch (OutOfReach e) {
            allowed = possible;
        }
        String cause = Double.isNaN(stepper.stoppedAt())
                ? Description.blocked(frame.specification, possible, last.time)
                : Description.stopped(frame.specification, stepper.stoppedAt());
        return new Impasse(allowed, cause, exact);
    }

    /** After a failure, minus the least room in the relation, invariants and optional guards that would save the sample. */
    @Override
    public double robustness() {
        return failed ? -Leeway.least(this::isSavedBy) : room;
    }

    private boolean isSavedBy(double leeway) {
        frame.leeway = leeway;
        try {
            // A long step costs too much to take again for each leeway.
            return !(possible.isEmpty()
                            ? allowed()
                            : relation.constrain(leapt ? reached : advance(possible, wanted), true))
                    .isEmpty();
        } catch (OutOfReach e) {
            return true;
        } finally {
            frame.leeway = 0;
        }
    }

    @Override
    public double margin() {
        return latest;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        SavedRefinement.writeFlags(
                out, started, exact, joining, isWatched, proven != null, witnesses != null, doubt != null);
        out.writeDouble(room);
        out.writeDouble(last.time);
        for (int slot : inputs) {
            out.writeDouble(last.values[slot]);
        }
        SavedRefinement.write(possible, out);
        if (proven != null) {
            SavedRefinement.write(proven, out);
            out.writeUTF(approximation);
        }
        if (witnesses != null) {
            witnesses.save(out);
        }
        if (doubt != null) {
            out.writeUTF(doubt);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        BitSet flags = BitSet.valueOf(new byte[] {in.readByte()});
        started = flags.get(0);
        exact = flags.get(1);
        joining = flags.get(2);
        isWatched = flags.get(3);
        room = in.readDouble();
        last.time = in.readDouble();
        for (int slot : inputs) {
            last.values[slot] = in.readDouble();
        }
        possible = SavedRefinement.regions(in, frame.specification);
        if (flags.get(4)) {
            proven = SavedRefinement.regions(in, frame.specification);
            approximation = in.readUTF();
        }
        witnesses = flags.get(5) ? witnesses : null;
        if (witnesses != null) {
            witnesses.restore(in);
        }
        doubt = flags.get(6) ? in.readUTF() : null;
    }
}
