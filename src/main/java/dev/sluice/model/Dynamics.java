package dev.sluice.model;

import dev.sluice.expression.Crossings;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.jspecify.annotations.Nullable;

/**
 * The flows of one combination of modes. Its state has the automaton's slots, then a clock that stands for {@code t},
 * then the {@link Latches}. So its pieces can count time from zero, which keeps roots sharp late in a run.
 */
final class Dynamics implements FirstOrderDifferentialEquations {
    /** The integrator's relative error for each step, as a share of the run's tolerance, and at its finest. */
    private static final double ACCURACY = 1e-4;

    private static final double FINEST = 1e-14;

    /** The implicit method's error is inside a step and does not add up, so it may be this much larger. */
    private static final double IMPLICIT_ALLOWANCE = 10;

    private static final int STEPS_BETWEEN_CHECKS = 90_000;
    private static final double SHORTEST_MEAN_STEP = 1e-8;
    private static final double DENSE_ERROR = 1e-11;
    private static final double LARGEST_DEFECT = 1e-7;
    private static final Set<Operator> CAN_HIDE_A_PULSE = EnumSet.of(
            Operator.EXP,
            Operator.TANH,
            Operator.ATAN,
            Operator.ABS,
            Operator.MIN,
            Operator.MAX,
            Operator.DIVIDE,
            Operator.POWER);

    final Latches latches;
    final double[] state;
    final Piece piece;

    private final Machine machine;
    private final int clock;
    private final List<Automaton.Flow> flows = new ArrayList<>();
    private final int[] slots;
    private final Evaluator[] latched;
    private final Evaluator[] asWritten;
    private final ClosedForm closedForm;
    private final @Nullable Stepper stepper;
    private final @Nullable LinearFlow linear;
    private final @Nullable Crossings landmarks;
    private final StiffFlow stiff;
    private final Roots roots;
    private final double[] trial;
    private int steps;
    private double stepped;

    Dynamics(Machine machine) {
        this.machine = machine;
        clock = machine.values.length;
        for (int component = 0; component < machine.components(); component++) {
            flows.addAll(machine.room(component).mode().flows());
        }
        slots = flows.stream().mapToInt(Automaton.Flow::slot).toArray();
        BitSet moving = new BitSet();
        moving.set(clock);
        Arrays.stream(slots).forEach(moving::set);
        Tolerance tolerance = machine.tolerance;
        latches = new Latches(clock + 1, moving, tolerance);
        Map<Integer, Term> rates = new LinkedHashMap<>(Map.of(clock, Term.number(1)));
        latched = new Evaluator[slots.length];
        asWritten = new Evaluator[slots.length];
        for (int i = 0; i < slots.length; i++) {
            Term rate = clocked(chosenRate(flows.get(i)));
            Term smooth = latches.smooth(rate, flows.get(i).place());
            rates.put(slots[i], smooth);
            latched[i] = Evaluator.of(smooth, tolerance);
            asWritten[i] = Evaluator.of(rate, Tolerance.EXACT);
        }
        state = new double[clock + 1 + latches.count()];
        trial = new double[state.length];
        piece = new Piece(state.length);
        closedForm = new ClosedForm(rates, moving, tolerance);
        boolean exact = Arrays.stream(slots).allMatch(closedForm::solves);
        double accuracy = Math.max(tolerance.relative() * ACCURACY, FINEST);
        stepper = exact ? null : new Stepper(this, slots, accuracy);
        linear = exact ? null : LinearFlow.of(rates, moving, tolerance, accuracy);
        stiff = new StiffFlow(this, slots, accuracy * IMPLICIT_ALLOWANCE);
        roots = new Roots(List.copyOf(rates.values()), slots, latched);
        List<Term> watched = exact ? List.of() : landmarks(rates.values(), moving);
        landmarks = watched.isEmpty() ? null : new Crossings(watched, tolerance);
    }

    /** The term with the clock in place of {@code t}. */
    Term clocked(Term term) {
        return term.substitute(leaf -> leaf instanceof Term.Time ? new Term.Slot(clock, Type.NUMBER) : leaf);
    }

    /** Where to point when the flows as a whole are at fault: at the one that is fastest now. */
    Place fastest() {
        return flows.isEmpty()
                ? Place.of(machine.automaton.name())
                : flows.get(fastestFlow()).place();
    }

    /** Takes over the machine's state. The latches stay as they are. */
    void load() {
        System.arraycopy(machine.values, 0, state, 0, clock);
        state[clock] = machine.time;
    }

    /** Fills the piece with the flow from the state, for some time above zero and up to the reach. */
    void solve(double reach) {
        roots.rest(state);
        for (int slot = 0; slot < state.length; slot++) {
            piece.constant(slot, state[slot]);
        }
        double length = step(reach);
        if (landmarks != null) {
            int cuts = landmarks.cut(piece);
            for (int cut = 1; cut < cuts - 1; cut++) {
                double time = landmarks.time(cut);
                if (time > length * 1e-9 && !followsRates(time)) {
                    length = step(time);
                    break;
                }
            }
        }
        for (int i = 0; i < slots.length; i++) {
            if (!Double.isFinite(piece.value(slots[i], length))) {
                if (length > shortestStep()) {
                    solve(length / 16);
                    return;
                }
                throw failure(i);
            }
        }
        requireProgress(length);
    }

    private void requireProgress(double length) {
        stepped += length;
        if (++steps == STEPS_BETWEEN_CHECKS) {
            double mean = stepped / steps;
            steps = 0;
            stepped = 0;
            if (mean < SHORTEST_MEAN_STEP && stepper != null) {
                requireSlowerThan(1000 * mean);
            }
        }
    }

    /** Ends the run, and says that the model is stiff, if some variable responds within this time. */
    void requireSlowerThan(double time) {
        System.arraycopy(state, 0, trial, 0, state.length);
        StiffFlow.Fastest fastest = stiff.fastest(state);
        if (fastest.timeConstant() < time) {
            String name = machine.name(slots[fastest.variable()]);
            throw machine.fault(
                    "The model is stiff, and the run needs too many steps",
                    name + " has a time constant of about " + Numbers.show(fastest.timeConstant(), 2)
                            + " s, which the steps have to follow. Replace " + name
                            + " by its steady state (a let), damp it or slow it down.",
                    flows.get(fastest.variable()).place());
        }
    }

    @Override
    public int getDimension() {
        return slots.length;
    }

    @Override
    public void computeDerivatives(double elapsed, double[] variables, double[] rates) {
        trial[clock] = state[clock] + elapsed;
        for (int i = 0; i < slots.length; i++) {
            trial[slots[i]] = variables[i];
        }
        for (int i = 0; i < slots.length; i++) {
            rates[i] = rate(i, trial);
        }
    }

    /** A step may look past the edge of a branch, where the branch can be undefined: {@code if h > 0 then sqrt(h)}. */
    private double rate(int flow, double[] at) {
        double rate = latched[flow].at(0, at);
        return Double.isNaN(rate) ? asWritten[flow].at(0, at) : rate;
    }

    private double step(double reach) {
        if (stiff.isDue()) {
            System.arraycopy(state, 0, trial, 0, state.length);
            double length = stiff.step(machine.time, state, reach, piece);
            if (length > 0) {
                closedForm.solve(state, piece);
                piece.over(0, length, false);
                return length;
            }
        }
        double length = explicitStep(reach);
        if (length < reach) {
            stiff.heldBack(length);
        }
        return length;
    }

    private double explicitStep(double reach) {
        double length = linear == null ? 0 : linear.step(state, reach, piece);
        if (length > shortestStep()) {
            piece.over(0, length, false);
            return length;
        }
        length = reach;
        if (stepper != null) {
            System.arraycopy(state, 0, trial, 0, state.length);
            length = stepper.step(state, reach, shortestStep(), piece);
            if (length == 0) {
                if (isDamped()) {
                    requireSlowerThan(1000 * shortestStep());
                }
                throw failure(stepper.notFinite());
            }
        }
        closedForm.solve(state, piece);
        piece.over(0, length, false);
        return length;
    }

    /** Whether the fastest variable is pulled back when it is pushed on, unlike one that grows without bound. */
    private boolean isDamped() {
        System.arraycopy(state, 0, trial, 0, state.length);
        int flow = stiff.fastest(state).variable();
        System.arraycopy(state, 0, trial, 0, state.length);
        trial[slots[flow]] += 1e-8 * (1 + Math.abs(state[slots[flow]]));
        double pull = rate(flow, trial) - rate(flow, state);
        trial[slots[flow]] += 1e-8 * (1 + Math.abs(state[slots[flow]]));
        // Near a pole or the edge of a root the pull is far from linear, and the fault is not stiffness.
        return pull < 0 && Math.abs((rate(flow, trial) - rate(flow, state)) / pull - 2) < 0.01;
    }

    private double shortestStep() {
        return Math.max(4 * Math.ulp(machine.time), 1e-20);
    }

    /** Whether the piece has, at one instant, the slopes that the rates ask for. It has not if it skipped a pulse. */
    private boolean followsRates(double time) {
        piece.values(time, trial);
        for (int i = 0; i < slots.length; i++) {
            double slope = 0;
            for (int k = piece.degree(slots[i]); k >= 1; k--) {
                slope = slope * time + k * piece.coefficient(slots[i], k);
            }
            double excess = Math.abs(rate(i, trial) - slope) - LARGEST_DEFECT * (1e-2 + Math.abs(slope));
            if (!(excess <= 0 || excess <= blur(i))) {
                return false;
            }
        }
        return true;
    }

    /** How far the error of a step can move a rate at the trial state. On a stiff flow that is far. */
    private double blur(int flow) {
        double rate = rate(flow, trial);
        double blur = 0;
        for (int slot : slots) {
            double value = trial[slot];
            trial[slot] += DENSE_ERROR * (0.1 + Math.abs(value));
            blur += Math.abs(rate(flow, trial) - rate);
            trial[slot] = value;
        }
        return blur;
    }

    private RunException failure(int notFinite) {
        int flow = notFinite >= 0 ? notFinite : fastestFlow();
        String name = machine.name(slots[flow]);
        double rate = rate(flow, state);
        Place place = flows.get(flow).place();
        if (!Double.isFinite(rate)
                || (notFinite >= 0 && Math.max(Math.abs(rate), Math.abs(state[slots[flow]])) < 1e100)) {
            return machine.notFinite("The rate of " + name, Double.isFinite(rate) ? Double.NaN : rate, place);
        }
        return machine.fault(
                "The flow of " + name + " overflows or changes too fast to follow",
                "Its rate has reached " + Numbers.show(rate)
                        + ". Look for growth without bound, or a division by a value that nears zero.",
                place);
    }

    private int fastestFlow() {
        return IntStream.range(0, slots.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(rate(i, state))))
                .orElseThrow();
    }

    private Term chosenRate(Automaton.Flow flow) {
        Automaton.Range range = flow.rate();
        if (range.isPoint()) {
            return range.low();
        }
        double share = machine.choices.rate(flow);
        return Term.of(
                Operator.ADD,
                Term.of(Operator.MULTIPLY, Term.number(1 - share), range.low()),
                Term.of(Operator.MULTIPLY, Term.number(share), range.high()));
    }

    /**
     * A rate can be calm at every stage of a step and still have a narrow pulse between two. A pulse sits where the
     * argument of a sharp function turns or passes zero, so those instants are found and the step is checked there.
     */
    private static List<Term> landmarks(Collection<Term> rates, BitSet moving) {
        Set<Term> watched = new LinkedHashSet<>();
        for (Term rate : rates) {
            for (Term part : rate.parts()) {
                if (part instanceof Term.Apply apply && CAN_HIDE_A_PULSE.contains(apply.operator())) {
                    for (Term argument : sharpArguments(apply)) {
                        if (argument.slots().intersects(moving)) {
                            watched.add(argument);
                            watched.add(Term.of(Operator.GREATER, argument, Term.number(0)));
                        }
                    }
                }
            }
        }
        return List.copyOf(watched);
    }

    private static List<Term> sharpArguments(Term.Apply apply) {
        List<Term> operands = apply.operands();
        return switch (apply.operator()) {
            case DIVIDE -> List.of(operands.get(1));
            case MIN, MAX -> List.of(Term.of(Operator.SUBTRACT, operands.get(0), operands.get(1)));
            case POWER ->
                operands.get(1) instanceof Term.Constant power && power.value() >= 0 && power.value() <= 4
                        ? List.of()
                        : operands;
            default -> operands;
        };
    }
}
