package dev.sluice.model;

import dev.sluice.expression.Term;
import dev.sluice.model.syntax.Declarations.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A mode or a transition as it was written, as something for runs to cover. Several of an automaton's may stand for it:
 * each mode has a transition that is written outside any, and a product repeats the locations of its members.
 */
@API(status = API.Status.INTERNAL)
public record Goal(int component, Part part) {

    /** Every mode that has a name and every transition, in the order of the file. */
    public static List<Goal> of(Automaton automaton) {
        List<Goal> goals = new ArrayList<>();
        for (int index = 0; index < automaton.components().size(); index++) {
            for (Part part : automaton.components().get(index).parts()) {
                goals.add(new Goal(index, part));
            }
        }
        goals.sort(Comparator.comparingInt(goal -> goal.part().place().line()));
        return List.copyOf(goals);
    }

    /** Whether it is a mode in which every run starts. */
    public boolean isInitialIn(Automaton automaton) {
        return automaton.components().get(component).modes().get(0).parts().contains(part);
    }

    /** Whether {@link #avoidedIn} differs from the automaton, as it cannot for a {@code when} that stops the run. */
    public boolean isAvoidableIn(Automaton automaton) {
        return automaton.components().get(component).modes().stream()
                .flatMap(each -> each.transitions().stream())
                .noneMatch(
                        way -> way.parts().contains(part) && way.urgent() && way.target() == Automaton.Transition.STOP);
    }

    /**
     * The automaton with every run that does not use this goal, and in which any other ends where it would use it. So
     * what is a run of the original and not of the result must have used the goal.
     */
    public Automaton avoidedIn(Automaton automaton) {
        Automaton.Component old = automaton.components().get(component);
        List<Automaton.Mode> modes = old.modes().stream()
                .map(each -> new Automaton.Mode(
                        each.name(),
                        each.flows(),
                        each.parts().contains(part)
                                ? List.of(new Automaton.Invariant(Term.truth(false), part.place()))
                                : each.invariants(),
                        each.transitions().stream()
                                .map(way -> avoided(way, old))
                                .toList(),
                        each.eachSample(),
                        each.place(),
                        each.parts()))
                .toList();
        List<Automaton.Component> components = new ArrayList<>(automaton.components());
        components.set(component, new Automaton.Component(old.name(), old.modeSlot(), modes, old.parts()));
        return new Automaton(
                automaton.name(),
                automaton.scope(),
                automaton.inputs(),
                automaton.variables(),
                automaton.outputs(),
                List.copyOf(components));
    }

    private Automaton.Transition avoided(Automaton.Transition way, Automaton.Component owner) {
        boolean leadsThere = way.target() != Automaton.Transition.STOP
                && owner.modes().get(way.target()).parts().contains(part);
        if (!way.parts().contains(part) && !leadsThere) {
            return way;
        }
        return way.urgent()
                ? new Automaton.Transition(
                        way.guard(), true, Automaton.Transition.STOP, way.update(), way.place(), way.parts())
                : new Automaton.Transition(
                        Term.truth(false), false, way.target(), way.update(), way.place(), way.parts());
    }
}
