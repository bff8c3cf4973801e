package dev.sluice.correspondence;

import dev.sluice.model.Automaton;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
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
    private final Moment last;
    private Moment current;
    private List<Region> possible = List.of();
    private boolean started;
    private boolean exact;
    private boolean failed;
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
        last = new Moment(0, frame.values.clone());
        current = last;
        Optional<Place> nonlinear = nonlinearity(frame.specification, relation);
        exact = nonlinear.isEmpty();
        limits = exact ? Limits.EXACT : Limits.APPROXIMATE;
        if (nonlinear.isPresent()) {
            witnesses = new Witnesses(frame, relation.condition());
            approximation = "the statement at " + nonlinear.get() + " is beyond constant rates and linear conditions";
        }
    }

    private static Optional<Place> nonlinearity(Specification specification, TimedRelation relation) {
        return specification
                .nonlinearity()
                .or(() -> relation.lines().stream()
                        .filter(line -> !line.linear())
                        .map(line -> line.syntax().place())
                        .findFirst());
    }

    /** Goes on from any state at all, for the given reason. Only a failure can still be certain. */
    SetTracker lose(String why) {
        started = true;
        possible = List.of();
        giveUpProof(why);
        return this;
    }

    @Override
    public boolean meet(Moment moment) {
        current = moment;
        frame.guessed = false;
        for (int slot : inputs) {
            if (!Double.isFinite(moment.values[slot])) {
                giveUpProof("At " + Numbers.seconds(moment.time) + " the input "
                        + frame.specification.signal(slot).name() + " of " + name + " is missing.");
            }
        }
        if (!started) {
            System.arraycopy(moment.values, 0, last.values, 0, last.values.length);
        }
        List<Region> kept;
        try {
            if (!started) {
                started = true;
                moment.loadInto(frame);
                possible = jumps.start();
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
        possible = kept == null || kept.isEmpty() ? rejoin() : kept;
        room = Math.min(room, relation.room(possible));
        last.time = moment.time;
        System.arraycopy(moment.values, 0, last.values, 0, last.values.length);
        return true;
    }

    /** A real trajectory outweighs an enclosure, which rounding may have lost it from. */
    private boolean isProven() {
        return witnesses != null && witnesses.meet(current, Set.of());
    }

    /** Steps and constrains each set. Returns null if the outer one was lost. */
    private @Nullable List<Region> narrow() {
        List<Region> reached = advance(possible, wanted);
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
            return limits.outer(related(jumps.anywhere()));
        } catch (OutOfReach e) {
            return List.of();
        }
    }

    private boolean refutesEverything() {
        current.loadInto(frame);
        List<Region> anywhere = jumps.anywhere();
        return !anywhere.isEmpty() && anywhere.stream().noneMatch(region -> relation.admits(region.location()));
    }

    private List<Region> related(List<Region> regions) {
        current.loadInto(frame);
        frame.time = current.time;
        return relation.constrain(regions, true);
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
        List<Region> reached = stepper.step(regions, current.time - last.time, inputsChange ? any -> true : ends);
        current.loadInto(frame);
        frame.time = current.time;
        if (inputsChange && stepper.truncated()) {
            throw new OutOfReach("it can switch too often");
        }
        return inputsChange && !reached.isEmpty() ? stepper.step(Region.merged(reached), 0, ends) : reached;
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
            allowed = possible.isEmpty() ? jumps.anywhere() : advance(possible, any -> true);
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
        if (!failed) {
            return room;
        }
        double enough = 1e-12;
        while (!isSavedBy(enough)) {
            enough *= 16;
            if (enough > 1e12) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        double tooLittle = enough / 16;
        for (int round = 0; round < 30; round++) {
            double middle = (tooLittle + enough) / 2;
            if (isSavedBy(middle)) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        return -enough;
    }

    private boolean isSavedBy(double leeway) {
        frame.leeway = leeway;
        try {
            return !relation.constrain(advance(possible, wanted), true).isEmpty();
        } catch (OutOfReach e) {
            return true;
        } finally {
            frame.leeway = 0;
        }
    }
}
