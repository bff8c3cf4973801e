package dev.sluice.correspondence.sets;

import dev.sluice.expression.Margin;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A discrete state of a specification: the mode of each component, and each variable that holds a truth or a name. Its
 * terms have those values written in. {@link AbstractModel} makes one object for each.
 */
@API(status = API.Status.INTERNAL)
public final class Location {
    /**
     * A way out, with the change of mode as one more reset.
     *
     * @param turn the place of its component in the file, from 1
     */
    public record Edge(
            Automaton.Transition source, Term guard, List<Automaton.Reset> resets, boolean movesNumbers, int turn) {
        public boolean stops() {
            return source.target() == Automaton.Transition.STOP;
        }
    }

    /** By slot; zero in the slots that are not discrete. */
    public final double[] values;

    /** Whether the run has ended here. */
    public final boolean stopped;

    public final Term[] slowest;
    public final Term[] fastest;
    public final Term invariant;
    public final List<Place> invariantPlaces = new ArrayList<>();

    /** In order of priority, unless a switch has just led here. */
    public final List<Edge> urgent = new ArrayList<>();

    public final List<Edge> optional = new ArrayList<>();

    /** The margin of the invariant. */
    final Term room;

    /** Whether some urgent guard holds. */
    public final Term due;

    /** Whether no rate reads a variable or the time. */
    final boolean steady;

    /** Where an edge leads, for those that lead to one place from every state. */
    final Map<Edge, Location> targets = Collections.synchronizedMap(new IdentityHashMap<>(4));

    Location(AbstractModel specification, double[] values, boolean stopped) {
        this.values = values;
        this.stopped = stopped;
        UnaryOperator<Term> fixed = leaf -> leaf instanceof Term.Slot slot && specification.isDiscrete(slot.index())
                ? new Term.Constant(values[slot.index()], slot.type())
                : leaf;
        slowest = new Term[specification.size()];
        Arrays.fill(slowest, Term.number(0));
        fastest = slowest.clone();
        Term all = Term.truth(true);
        for (Automaton.Component component : stopped ? List.<Automaton.Component>of() : specification.components()) {
            Automaton.Mode mode = modeOf(component, values);
            for (Automaton.Flow flow : mode.flows()) {
                slowest[specification.dimension(flow.slot())] =
                        flow.rate().low().substitute(fixed);
                fastest[specification.dimension(flow.slot())] =
                        flow.rate().high().substitute(fixed);
            }
            for (Automaton.Invariant condition : mode.invariants()) {
                all = Term.of(Operator.AND, all, condition.condition().substitute(fixed));
                invariantPlaces.add(condition.place());
            }
            for (Automaton.Transition transition : mode.transitions()) {
                (transition.urgent() ? urgent : optional).add(edge(specification, component, transition, fixed));
            }
        }
        invariant = all;
        room = Margin.of(all);
        due = urgent.stream().map(Edge::guard).reduce(Term.truth(false), (a, b) -> Term.of(Operator.OR, a, b));
        steady = Stream.concat(Stream.of(slowest), Stream.of(fastest)).noneMatch(specification::varies);
    }

    /** The urgent edges by priority, just after a component has had its turn: those after it come first. */
    public List<Edge> urgentAfter(int turn) {
        int had = 0;
        while (had < urgent.size() && urgent.get(had).turn() <= turn) {
            had++;
        }
        if (had == 0 || had == urgent.size()) {
            return urgent;
        }
        List<Edge> order = new ArrayList<>(urgent);
        Collections.rotate(order, -had);
        return order;
    }

    private static Automaton.Mode modeOf(Automaton.Component component, double[] values) {
        return component.modes().stream()
                .filter(mode ->
                        component.modeSlot() < 0 || NamedValue.code(mode.name()) == values[component.modeSlot()])
                .findFirst()
                .orElseThrow();
    }

    private static Edge edge(
            AbstractModel specification,
            Automaton.Component component,
            Automaton.Transition transition,
            UnaryOperator<Term> fixed) {
        List<Automaton.Reset> resets = new ArrayList<>();
        for (Automaton.Reset reset : transition.update().resets()) {
            resets.add(new Automaton.Reset(reset.slot(), reset.value().substitute(fixed)));
        }
        if (transition.target() != Automaton.Transition.STOP && component.modeSlot() >= 0) {
            String target = component.modes().get(transition.target()).name();
            resets.add(new Automaton.Reset(component.modeSlot(), Term.named(target)));
        }
        boolean movesNumbers = resets.stream().anyMatch(reset -> !specification.isDiscrete(reset.slot()));
        return new Edge(
                transition,
                transition.guard().substitute(fixed),
                resets,
                movesNumbers,
                specification.components().indexOf(component) + 1);
    }
}
