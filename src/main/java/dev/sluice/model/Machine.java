package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton.Transition;
import dev.sluice.model.Room.Assignments;
import dev.sluice.model.Room.Exit;
import dev.sluice.model.Room.Limit;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.RunException;
import dev.sluice.trajectory.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The discrete half of a run: the state at one instant, and the transitions that change it in no time. */
final class Machine {
    /** More switches than this within one tolerance of time make a Zeno run. */
    static final int MOST_AT_ONCE = 10_000;

    final Automaton automaton;
    final Tolerance tolerance;
    final Choices choices;
    final double[] values;
    double time;
    boolean stopped;

    @Nullable
    Usage usage;

    private final RunException.Culprit blamedForNaN;
    private final int[] modes;
    private final double[] entered;
    private final @Nullable Room[][] rooms;
    private final double[] assigned;
    private double burstBegin;
    private int burst;

    Machine(Automaton automaton, Tolerance tolerance, Choices choices, RunException.Culprit blamedForNaN) {
        this.automaton = automaton;
        this.tolerance = tolerance;
        this.choices = choices;
        this.blamedForNaN = blamedForNaN;
        values = new double[automaton.scope().width()];
        assigned = new double[values.length];
        modes = new int[automaton.components().size()];
        entered = new double[modes.length];
        rooms = new Room[modes.length][];
        for (int component = 0; component < modes.length; component++) {
            rooms[component] =
                    new Room[automaton.components().get(component).modes().size()];
            enter(component, 0);
        }
        automaton.inputs().forEach(input -> values[input.slot()] = input.byDefault());
    }

    int components() {
        return modes.length;
    }

    List<Integer> modes() {
        Integer[] now = new Integer[modes.length];
        Arrays.setAll(now, component -> modes[component]);
        return List.of(now);
    }

    /** When a component last took a transition. */
    double entered(int component) {
        return entered[component];
    }

    Room room(int component) {
        Room room = rooms[component][modes[component]];
        if (room == null) {
            room = Room.of(
                    component, automaton.components().get(component).modes().get(modes[component]), tolerance);
            rooms[component][modes[component]] = room;
        }
        return room;
    }

    /** Works out the start values. If the chosen ones break an invariant, the ends of the ranges are tried. */
    void start() {
        start(Double.NaN);
        if (usage != null) {
            usage.start();
        }
        if (automaton.variables().stream().allMatch(variable -> variable.start().isPoint())) {
            return;
        }
        for (double share : new double[] {0, 1, Double.NaN}) {
            if (IntStream.range(0, modes.length).allMatch(component -> broken(room(component), time, values) == null)) {
                return;
            }
            start(share);
        }
    }

    private void start(double override) {
        for (Automaton.Variable variable : automaton.variables()) {
            Automaton.Range range = variable.start();
            double value = Evaluator.of(range.low(), tolerance).at(0, values);
            if (!range.isPoint()) {
                double share = Double.isNaN(override) ? choices.start(variable.slot()) : override;
                value = (1 - share) * value
                        + share * Evaluator.of(range.high(), tolerance).at(0, values);
            }
            if (!Double.isFinite(value)) {
                requireInputs();
                throw notFinite("The start value of " + name(variable.slot()), value, variable.place());
            }
            values[variable.slot()] = value;
        }
    }

    void requireInputs() {
        for (int i = 0; i < automaton.inputs().size(); i++) {
            Automaton.Input input = automaton.inputs().get(i);
            if (Double.isNaN(values[input.slot()])) {
                String name = name(input.slot());
                throw new InputException(
                        input.place(),
                        "Nothing sets the input " + name + ". Give it a default (input " + name
                                + " = ...), set it in the scenario, or drive it by a controller's output of that name.");
            }
        }
    }

    /** Whether some {@code when} guard holds now. */
    boolean isUrgent() {
        return IntStream.range(0, modes.length)
                .anyMatch(i ->
                        room(i).urgent().stream().anyMatch(way -> way.guard().at(time, values) == 1));
    }

    /** Goes to a state that a machine of the same automaton was in. */
    void restore(double when, double[] state, List<Integer> inModes) {
        time = when;
        stopped = false;
        burst = 0;
        System.arraycopy(state, 0, values, 0, values.length);
        for (int component = 0; component < modes.length; component++) {
            enter(component, inModes.get(component));
        }
    }

    /** Lets the components take turns until no {@code when} guard holds, and says whether any fired. */
    boolean settle() {
        return settleFrom(0);
    }

    /** Takes a transition, and then all that follow from it at this instant. */
    void take(Exit exit) {
        fire(exit);
        settleFrom(exit.component() + 1);
    }

    private boolean settleFrom(int first) {
        boolean any = false;
        int idle = 0;
        for (int turn = first; idle < modes.length && !stopped; turn++) {
            List<Exit> exits = room(turn % modes.length).urgent();
            idle++;
            for (int i = 0; i < exits.size() && idle > 0; i++) {
                if (exits.get(i).guard().at(time, values) == 1) {
                    fire(exits.get(i));
                    any = true;
                    idle = 0;
                }
            }
        }
        return any;
    }

    /** What a controller does at a sample: its transitions, then its updates in the modes that those reach. */
    void sample() {
        requireInputs();
        settle();
        for (int component = 0; component < modes.length && !stopped; component++) {
            Limit broken = broken(room(component), time, values);
            if (broken != null) {
                take(wayOut(component, broken, null));
                component = -1;
            }
        }
        for (int component = 0; component < modes.length && !stopped; component++) {
            Room room = room(component);
            for (int i = 0; i < room.urgent().size(); i++) {
                Exit exit = room.urgent().get(i);
                if (Double.isNaN(exit.guard().at(time, values))) {
                    throw notFinite(
                            "A value in the guard",
                            Double.NaN,
                            exit.transition().place());
                }
            }
        }
        for (int component = 0; component < modes.length && !stopped; component++) {
            List<Assignments> each = room(component).each();
            for (int i = 0; i < each.size(); i++) {
                assign(each.get(i));
            }
        }
    }

    /** The first invariant of a mode that does not hold in a state. */
    static @Nullable Limit broken(Room room, double time, double[] state) {
        for (int i = 0; i < room.limits().size(); i++) {
            if (room.limits().get(i).holds().at(time, state) != 1) {
                return room.limits().get(i);
            }
        }
        return null;
    }

    /** The first {@code may} that can be taken now that an invariant ends, or else the one that is about to open. */
    @Nullable
    Exit openWay(int component, @Nullable Exit opening) {
        for (Exit exit : room(component).optional()) {
            if ((exit.guard().at(time, values) == 1 || exit.equals(opening)) && lands(exit, time, values)) {
                return exit;
            }
        }
        return null;
    }

    /** The same, where having none is a fault. */
    Exit wayOut(int component, Limit broken, @Nullable Exit opening) {
        Exit open = openWay(component, opening);
        if (open != null) {
            return open;
        }
        Automaton.Invariant invariant = broken.invariant();
        boolean ranges = room(component).mode().flows().stream()
                .anyMatch(flow -> !flow.rate().isPoint());
        RunException blocked = fault(
                "The run is blocked",
                "The invariant " + (invariant.condition() instanceof Term.Labelled c ? c.text() + " " : "")
                        + "does not let time go on, and no transition can be taken."
                        + (ranges ? " A simulation takes the middle of each range of rates." : ""),
                invariant.place());
        throw new RunException(
                blocked.culprit(), RunException.Reason.BLOCKED, blocked.time(), String.valueOf(blocked.getMessage()));
    }

    /** Whether a transition from this state leads where the invariants hold, or where a guard leads on at once. */
    boolean lands(Exit exit, double when, double[] state) {
        int target = exit.transition().target();
        if (target == Transition.STOP) {
            return true;
        }
        double[] after = state.clone();
        for (int i = 0; i < exit.resets().slots().length; i++) {
            after[exit.resets().slots()[i]] = exit.resets().values()[i].at(when, state);
        }
        Automaton.Component component = automaton.components().get(exit.component());
        Room room = Room.of(exit.component(), component.modes().get(target), tolerance);
        if (component.modeSlot() >= 0) {
            after[component.modeSlot()] = NamedValue.code(room.mode().name());
        }
        return broken(room, when, after) == null
                || room.urgent().stream().anyMatch(next -> next.guard().at(when, after) == 1);
    }

    /** Counts a switch, and says whether there have now been too many in no time to speak of. */
    boolean tooManyAtOnce() {
        if (time - burstBegin > Math.max(1e-9 * time, 1e-9)) {
            burstBegin = time;
            burst = 0;
        }
        return ++burst > MOST_AT_ONCE;
    }

    RunException fault(String what, String why, Place place) {
        return fault(RunException.Culprit.MODEL, what, why, place);
    }

    RunException notFinite(String what, double value, Place place) {
        return fault(
                blamedForNaN,
                what + (Double.isNaN(value) ? " is NaN (not a number)" : " is infinite"),
                Double.isNaN(value)
                        ? "Look for 0/0, or a root or logarithm of a negative number."
                        : "Look for a division by zero, or an overflow.",
                place);
    }

    String name(int slot) {
        return automaton.scope().signals().get(slot).name();
    }

    private RunException fault(RunException.Culprit culprit, String what, String why, Place place) {
        StringJoiner where = new StringJoiner(", ", " in mode ", "").setEmptyValue("");
        for (int i = 0; i < modes.length; i++) {
            Automaton.Component component = automaton.components().get(i);
            if (component.modeSlot() >= 0) {
                where.add(room(i).mode().name() + (component.name().isEmpty() ? "" : " of " + component.name()));
            }
        }
        StringJoiner state = new StringJoiner(", ", ", with ", "").setEmptyValue("");
        IntStream.concat(
                        automaton.variables().stream().mapToInt(Automaton.Variable::slot),
                        automaton.inputs().stream().mapToInt(Automaton.Input::slot))
                .limit(12)
                .forEach(slot -> state.add(name(slot) + " = "
                        + automaton.scope().signals().get(slot).type().show(values[slot])));
        return new RunException(
                culprit,
                time,
                place.file() + (place.line() > 0 ? ":" + place.line() : "") + ": " + what + " at "
                        + Numbers.seconds(time) + where + state + ". " + why
                        + (place.text().isBlank() ? "" : "\n    " + place.text().strip()));
    }

    /** Shows the present state to whoever measures coverage. */
    void look() {
        if (usage != null) {
            usage.look(modes, time, values);
        }
    }

    private void fire(Exit exit) {
        Transition transition = exit.transition();
        if (tooManyAtOnce()) {
            throw fault(
                    "The run is Zeno",
                    "It switches without end while time stands still. If a guard still holds after its transition,"
                            + " narrow it or reset a variable; if the switches come ever faster, add a mode of rest.",
                    transition.place());
        }
        look();
        assign(exit.resets());
        if (usage != null) {
            usage.took(exit.component(), modes[exit.component()], transition);
        }
        if (transition.target() == Transition.STOP) {
            stopped = true;
        } else {
            enter(exit.component(), transition.target());
        }
    }

    private void enter(int index, int mode) {
        Automaton.Component component = automaton.components().get(index);
        modes[index] = mode;
        entered[index] = time;
        if (component.modeSlot() >= 0) {
            values[component.modeSlot()] =
                    NamedValue.code(component.modes().get(mode).name());
        }
    }

    private void assign(Assignments update) {
        int[] slots = update.slots();
        for (int i = 0; i < slots.length; i++) {
            assigned[i] = update.values()[i].at(time, values);
            if (!Double.isFinite(assigned[i])) {
                requireInputs();
                throw notFinite("The value assigned to " + name(slots[i]), assigned[i], update.place());
            }
        }
        for (int i = 0; i < slots.length; i++) {
            values[slots[i]] = assigned[i];
        }
    }
}
