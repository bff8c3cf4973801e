package dev.sluice.model;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.model.syntax.Declarations.Part;
import dev.sluice.text.Place;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A hybrid automaton with its parameters set: components in parallel over shared slots. It may be nondeterministic.
 *
 * @param name the file that it came from, for messages
 * @param scope its slots (inputs, variables and modes), with its parameters and derived signals as definitions
 * @param outputs the derived signals that it offers to another model
 */
@API(status = API.Status.INTERNAL)
public record Automaton(
        String name,
        Scope scope,
        List<Input> inputs,
        List<Variable> variables,
        List<String> outputs,
        List<Component> components) {

    /** A slot that is set from outside. Its default is NaN if it has none. */
    public record Input(int slot, double byDefault, Place place) {}

    /** One value, or any between two. */
    public record Range(Term low, Term high) {
        public static Range of(Term value) {
            return new Range(value, value);
        }

        public boolean isPoint() {
            return low.equals(high);
        }
    }

    /** State. Its start may read inputs and the variables that come before it in the list. */
    public record Variable(int slot, Range start, Place place) {}

    /**
     * A machine that is in one mode at a time, the first at the start. Statements outside any mode are repeated in each.
     *
     * @param modeSlot the slot that holds the name of its mode, or -1 if it declares none and so has one nameless mode
     */
    public record Component(String name, int modeSlot, List<Mode> modes, List<Part> parts) {
        /** One that nobody wrote, and that has nothing to cover. */
        public Component(String name, int modeSlot, List<Mode> modes) {
            this(name, modeSlot, modes, List.of());
        }
    }

    /** A variable with no flow in any current mode holds still. */
    public record Mode(
            String name,
            List<Flow> flows,
            List<Invariant> invariants,
            List<Transition> transitions,
            List<Update> eachSample,
            Place place,
            List<Part> parts) {
        /** One that nobody wrote. */
        public Mode(
                String name,
                List<Flow> flows,
                List<Invariant> invariants,
                List<Transition> transitions,
                List<Update> eachSample,
                Place place) {
            this(name, flows, invariants, transitions, eachSample, place, List.of());
        }
    }

    /** The rate of a variable. */
    public record Flow(int slot, Range rate, Place place) {}

    /** A condition for staying in a mode. */
    public record Invariant(Term condition, Place place) {}

    /** Assignments that happen at once: each reads the values from before. */
    public record Update(List<Reset> resets, Place place) {}

    /** One assignment. */
    public record Reset(int slot, Term value) {}

    /**
     * A way out of a mode.
     *
     * @param urgent true for {@code when}, which fires as soon as its guard holds, and false for {@code may}
     * @param target the index of the next mode, or {@link #STOP}
     */
    public record Transition(Term guard, boolean urgent, int target, Update update, Place place, List<Part> parts) {
        public static final int STOP = -1;

        /** One that nobody wrote. */
        public Transition(Term guard, boolean urgent, int target, Update update, Place place) {
            this(guard, urgent, target, update, place, List.of());
        }
    }
}
