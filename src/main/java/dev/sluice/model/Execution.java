package dev.sluice.model;

import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Tolerance;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One run of an {@link Automaton}. It plans a stretch of flow up to the next event, and reads samples off that plan
 * until the stretch ends or an input changes. So sampling costs no restart and adds no error.
 */
@API(status = API.Status.INTERNAL)
public final class Execution implements Plant {
    /** An event this near to a sample, as a share of the time, is at the sample: only rounding sets them apart. */
    private static final double COINCIDENT = 1e-12;

    /** How much further each stretch looks than the last got. It is not round, so stretches seldom end on an event. */
    private static final double GROWTH = Math.E;

    private static final int MOST_KEPT_COMBINATIONS = 2000;
    private static final Observer NOBODY = new Observer() {};

    final Machine machine;
    private final StepBudget budget;
    private final boolean sampled;
    private final boolean flows;
    private final Map<List<Integer>, Lookahead> combinations = new HashMap<>();
    private final Piece finished;
    private final double[] coefficients = new double[Piece.MAX_DEGREE + 1];
    private @Nullable Lookahead current;
    private boolean started;
    private boolean settled;
    private boolean planned;
    private boolean keptBack;
    private boolean switched = true;
    private boolean jumped = true;
    private double begin;
    private double reach = GROWTH;

    /** What rounding took from the time at the last event, so that many events do not drift. */
    private double carry;

    /** A run as a plant, in continuous time. */
    public Execution(Automaton automaton, Tolerance tolerance) {
        this(automaton, tolerance, Choices.DEFAULT, false);
    }

    /** A run as a plant, in which these choices settle what the automaton leaves open. */
    public Execution(Automaton automaton, Tolerance tolerance, Choices choices) {
        this(automaton, tolerance, choices, false);
    }

    Execution(Automaton automaton, Tolerance tolerance, Choices choices, boolean sampled) {
        SampleUpdates.check(automaton, sampled);
        // A wide tolerance for judging a run must not move the plant's own switches.
        Tolerance own = sampled || tolerance.relative() < Tolerance.DEFAULT.relative() ? tolerance : Tolerance.DEFAULT;
        this.machine = new Machine(
                automaton,
                sampled ? own : new Tolerance(Math.max(own.relative(), 1e-14)),
                choices,
                sampled ? RunException.Culprit.CONTROLLER : RunException.Culprit.MODEL);
        budget = new StepBudget(machine);
        this.sampled = sampled;
        this.flows = automaton.components().stream()
                .flatMap(component -> component.modes().stream())
                .anyMatch(mode -> !mode.flows().isEmpty());
        this.finished = new Piece(machine.values.length);
    }

    /**
     * Runs an automaton as a sampled controller. At each sample call {@link #advance} (flows only, on the inputs of the
     * last sample; no guard is tested and the observer gets nothing), then {@link #hold} for each input, then {@link
     * #settle} once (transitions, then {@code each sample} updates), and then evaluate the outputs on {@link #values}.
     */
    public static Execution asController(Automaton automaton, Tolerance tolerance) {
        return new Execution(automaton, tolerance, Choices.DEFAULT, true);
    }

    /**
     * Keeps track of the modes and transitions that it uses. Call it before the run starts.
     *
     * @param measures whether to note as well, at each sample and switch, how near the other guards come
     */
    public Usage watch(boolean measures) {
        Usage usage = new Usage(machine.automaton, machine.tolerance, measures);
        machine.usage = usage;
        return usage;
    }

    /** Makes a new run go on from the time and values that another had, after {@link #settle}. */
    public void resume(double time, double[] values, boolean hasStopped) {
        machine.restore(
                time,
                values,
                machine.automaton.components().stream()
                        .map(component -> modeOf(component, values))
                        .toList());
        machine.stopped = hasStopped;
        started = true;
        settled = true;
        budget.resumeAt(time);
    }

    private static int modeOf(Automaton.Component component, double[] values) {
        int mode = 0;
        while (component.modeSlot() >= 0
                && NamedValue.code(component.modes().get(mode).name()) != values[component.modeSlot()]) {
            mode++;
        }
        return mode;
    }

    @Override
    public double time() {
        return machine.time;
    }

    @Override
    public double[] values() {
        return machine.values;
    }

    @Override
    public boolean stopped() {
        return machine.stopped;
    }

    @Override
    public void hold(int slot, double value) {
        if (machine.values[slot] != value) {
            interrupt();
            machine.values[slot] = value;
            settled = false;
            switched = true;
            jumped = true;
        }
    }

    @Override
    public void settle() {
        if (!started) {
            machine.start();
            started = true;
        }
        if (sampled) {
            interrupt();
            machine.sample();
            fired();
        } else if (!settled) {
            settled = true;
            if (machine.settle()) {
                fired();
            }
            takeImminent();
        }
        machine.look();
    }

    @Override
    public void advance(double until, Observer observer) {
        if (!sampled) {
            settle();
        }
        if (sampled && (!flows || !started)) {
            machine.time = until;
            return;
        }
        budget.allowForSample();
        Observer audience = sampled ? NOBODY : observer;
        while (machine.time < until && !machine.stopped) {
            deliver(audience);
            Lookahead stretch = plan();
            double end = begin + (stretch.length() + carry);
            if (end - until > COINCIDENT * until) {
                read(stretch, until - begin);
                machine.time = until;
                return;
            }
            boolean arrived = until - end <= COINCIDENT * until;
            complete(stretch, arrived ? until : end);
            deliver(audience);
            if (arrived) {
                // What holds only after this instant waits, since the inputs may yet change at it.
                carry = 0;
                settled = false;
                jumped = true;
                if (stretch.isDue()) {
                    happen(stretch);
                }
            } else {
                happen(stretch);
                budget.requireProgress(stretch, until);
            }
        }
        if (!sampled) {
            settle();
        }
    }

    @Override
    public void finish(Observer observer, boolean complete) {
        interrupt();
        deliver(sampled ? NOBODY : observer);
        if (complete && !sampled) {
            settle();
            machine.requireInputs();
            for (int slot = 0; slot < finished.width(); slot++) {
                finished.constant(slot, machine.values[slot]);
            }
            observer.piece(finished.over(machine.time, machine.time, switched));
        }
    }

    /**
     * Flows on from the state of the machine, up to a time at the most, and through the first transition if one comes
     * before it. Says whether one did; if not, the run is at that time, or blocked before it.
     */
    boolean flowToSwitch(double until, Observer observer) {
        current = null;
        planned = false;
        jumped = true;
        carry = 0;
        while (true) {
            Lookahead stretch = plan();
            double end = begin + (stretch.length() + carry);
            if (end >= until || machine.tolerance.equal(end, until)) {
                read(stretch, until - begin);
                machine.time = until;
                close(stretch);
                deliver(observer);
                return false;
            }
            complete(stretch, end);
            deliver(observer);
            if (stretch.isBlocked()) {
                return false;
            }
            if (stretch.happen()) {
                return true;
            }
        }
    }

    /**
     * With no inputs the future is certain, so a transition that is due just after now (a strict guard, a forced {@code
     * may}) is taken before a sample is read.
     */
    private void takeImminent() {
        while (machine.automaton.inputs().isEmpty() && !machine.stopped) {
            try {
                Lookahead stretch = plan();
                if (stretch.length() > COINCIDENT * machine.time || stretch.event() == Lookahead.Event.NONE) {
                    return;
                }
                complete(stretch, machine.time);
                happen(stretch);
            } catch (RunException notYet) {
                // The run may end at this instant. If it goes on, it meets the same fault.
                planned = false;
                current = null;
                jumped = true;
                return;
            }
        }
    }

    private Lookahead plan() {
        Lookahead stretch = current;
        if (stretch == null) {
            if (combinations.size() > MOST_KEPT_COMBINATIONS) {
                combinations.clear();
            }
            stretch = combinations.computeIfAbsent(machine.modes(), modes -> new Lookahead(machine, sampled));
            current = stretch;
        }
        if (!planned) {
            machine.requireInputs();
            stretch.dynamics.load();
            if (jumped) {
                stretch.dynamics.latches.reset(stretch.dynamics.state);
                jumped = false;
            }
            begin = machine.time;
            stretch.plan(reach);
            planned = true;
        }
        return stretch;
    }

    /** Moves to the end of a stretch. One that is shorter than the rounding of time changes the state alone. */
    private void complete(Lookahead stretch, double end) {
        boolean snapped = end != begin + (stretch.length() + carry);
        read(stretch, snapped && stretch.event() == Lookahead.Event.NONE ? end - begin : stretch.length());
        if (snapped || end - begin > 4 * Math.ulp(begin)) {
            machine.time = Math.max(end, machine.time);
        }
        carry = stretch.length() + carry - (machine.time - begin);
        if (stretch.length() > COINCIDENT * begin) {
            stretch.dynamics.latches.timePassed();
        }
        close(stretch);
    }

    private void happen(Lookahead stretch) {
        if (stretch.happen()) {
            fired();
        }
    }

    private void fired() {
        current = null;
        switched = true;
        jumped = true;
    }

    /** Gives up the rest of the plan, since something is about to change. */
    private void interrupt() {
        if (planned && current != null) {
            carry = machine.time > begin ? 0 : carry;
            close(current);
        }
    }

    /** Ends the planned stretch now, and keeps what was used of it for the observer. */
    private void close(Lookahead stretch) {
        planned = false;
        if (machine.time > begin) {
            Piece solved = stretch.dynamics.piece;
            for (int slot = 0; slot < finished.width(); slot++) {
                for (int k = 0; k <= solved.degree(slot); k++) {
                    coefficients[k] = solved.coefficient(slot, k);
                }
                finished.polynomial(slot, coefficients, solved.degree(slot));
            }
            finished.over(begin, machine.time, switched);
            keptBack = true;
            switched = false;
            if (machine.time - begin > 1e-6 * reach || stretch.event() == Lookahead.Event.NONE) {
                reach = Math.max(
                        Math.max(GROWTH * (machine.time - begin), reach / 2), 1e-6 * Math.max(machine.time, 1));
            }
        }
    }

    private void deliver(Observer observer) {
        if (keptBack) {
            keptBack = false;
            observer.piece(finished);
        }
    }

    private void read(Lookahead stretch, double elapsed) {
        for (int slot = 0; slot < machine.values.length; slot++) {
            machine.values[slot] = stretch.dynamics.piece.value(slot, elapsed);
        }
    }

    /** Tells how long the run will be and how it is sampled, so that one with too many steps is refused early. */
    public void plan(double end, double period) {
        budget.plan(end, period);
    }
}
