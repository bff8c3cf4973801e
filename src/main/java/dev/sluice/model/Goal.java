package dev.sluice.model;

import dev.sluice.expression.Term;
import dev.sluice.text.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * A mode or a transition of an automaton, as something for runs to cover. A transition that is written outside any mode
 * is one goal, though each mode has it.
 *
 * @param mode the index of the mode, or -1 for a transition
 * @param place where it is written, which tells it from every other goal
 */
@API(status = API.Status.INTERNAL)
public record Goal(int component, int mode, String name, Place place) {

    /** Every mode that has a name and every transition, in the order of the file. */
    public static List<Goal> of(Automaton automaton) {
        Map<Place, Goal> goals = new LinkedHashMap<>();
        for (int index = 0; index < automaton.components().size(); index++) {
            Automaton.Component component = automaton.components().get(index);
            String owner = component.name().isEmpty() ? "" : " of " + component.name();
            for (int m = 0; m < component.modes().size(); m++) {
                Automaton.Mode mode = component.modes().get(m);
                if (component.modeSlot() >= 0) {
                    goals.put(mode.place(), new Goal(index, m, "mode " + mode.name() + owner, mode.place()));
                }
                for (Automaton.Transition way : mode.transitions()) {
                    goals.put(
                            way.place(), new Goal(index, -1, way.place().text().strip(), way.place()));
                }
            }
        }
        return goals.values().stream()
                .sorted(Comparator.comparingInt(goal -> goal.place().line()))
                .toList();
    }

    public boolean isMode() {
        return mode >= 0;
    }

    /** Whether {@link #avoidedIn} differs from the automaton, as it cannot for a {@code when} that stops the run. */
    public boolean isAvoidableIn(Automaton automaton) {
        return automaton.components().get(component).modes().stream()
                .flatMap(each -> each.transitions().stream())
                .noneMatch(
                        way -> way.place().equals(place) && way.urgent() && way.target() == Automaton.Transition.STOP);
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
                        isMode() && each.place().equals(place)
                                ? List.of(new Automaton.Invariant(Term.truth(false), place))
                                : each.invariants(),
                        each.transitions().stream().map(this::avoided).toList(),
                        each.eachSample(),
                        each.place()))
                .toList();
        List<Automaton.Component> components = new ArrayList<>(automaton.components());
        components.set(component, new Automaton.Component(old.name(), old.modeSlot(), modes));
        return new Automaton(
                automaton.name(),
                automaton.scope(),
                automaton.inputs(),
                automaton.variables(),
                automaton.outputs(),
                List.copyOf(components));
    }

    private Automaton.Transition avoided(Automaton.Transition way) {
        if (!way.place().equals(place) && !(isMode() && way.target() == mode)) {
            return way;
        }
        return way.urgent()
                ? new Automaton.Transition(way.guard(), true, Automaton.Transition.STOP, way.update(), way.place())
                : new Automaton.Transition(Term.truth(false), false, way.target(), way.update(), way.place());
    }
}
