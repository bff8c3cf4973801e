package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Assignments on sets of states: the start values, and the resets of an edge. */
@API(status = API.Status.INTERNAL)
public final class Jumps {
    /** The size of the box that stands for all values. */
    private static final double VAST = 1e15;

    private final Frame frame;
    private final AbstractModel specification;
    private final Splitter splitter;

    public Jumps(Frame frame) {
        this.frame = frame;
        this.specification = frame.specification;
        this.splitter = new Splitter(frame, Reading.HOLDS, true, null);
    }

    /** The start states, before any transition. */
    public List<Region> start() {
        double[] origin = new double[specification.size() + 1];
        List<Region> regions = List.of(
                new Region(specification.location(specification.firstModes(), false), Polyhedron.box(origin, origin)));
        for (Automaton.Variable variable : specification.automaton().variables()) {
            List<Region> next = new ArrayList<>();
            for (Region region : regions) {
                frame.enter(region.location());
                splitter.cases(
                        variable.start().low(),
                        region.states(),
                        (part, low) -> splitter.cases(
                                variable.start().high(),
                                part,
                                (both, high) -> next.add(assign(region.location(), both, variable.slot(), low, high))));
            }
            next.removeIf(region -> region.states().isEmpty());
            if (next.isEmpty() && !frame.certain) {
                throw new InputException(variable.place(), "This range is empty. Write the lower end first.");
            }
            regions = Region.merged(next);
        }
        return regions;
    }

    /** Every state, for when nothing is known; none if the locations are too many to list. */
    public List<Region> anywhere() {
        double[] low = new double[specification.size() + 1];
        double[] high = low.clone();
        for (int i = 0; i < specification.size(); i++) {
            low[i] = -furthest(specification.slot(i), -1);
            high[i] = furthest(specification.slot(i), 1);
        }
        return specification.allLocations().stream()
                .map(location -> new Region(location, Polyhedron.box(low, high)))
                .toList();
    }

    /** How far a variable can get in a direction. One that never flows that way, as a clock, gets only where it is set. */
    private double furthest(int slot, int sign) {
        boolean flows = specification
                .modes()
                .flatMap(mode -> mode.flows().stream())
                .filter(flow -> flow.slot() == slot)
                .anyMatch(flow ->
                        most(flow.rate().low(), sign) > 0 || most(flow.rate().high(), sign) > 0);
        Stream<Term> starts = specification.automaton().variables().stream()
                .filter(variable -> variable.slot() == slot)
                .flatMap(variable ->
                        Stream.of(variable.start().low(), variable.start().high()));
        Stream<Term> resets = specification
                .modes()
                .flatMap(mode -> mode.transitions().stream())
                .flatMap(way -> way.update().resets().stream())
                .filter(reset -> reset.slot() == slot)
                .map(Automaton.Reset::value);
        return flows
                ? VAST
                : Stream.concat(starts, resets)
                        .mapToDouble(value -> most(value, sign))
                        .max()
                        .orElse(VAST);
    }

    private double most(Term term, int sign) {
        double value = term.readsTime() || !term.slots().isEmpty()
                ? Double.NaN
                : Evaluator.of(term, frame.tolerance).at(0, frame.values);
        return Double.isFinite(value) ? sign * value : VAST;
    }

    /** Hands on the states just after an edge. The frame must be in the location that it leaves. */
    void take(Location from, Location.Edge edge, Polyhedron states, Consumer<Region> out) {
        gather(from, edge, states, List.of(), out);
    }

    /** Where an edge leads if it changes no number and leads to one place from every state. */
    @Nullable
    Location plainTarget(Location from, Location.Edge edge) {
        Location target = from.targets.get(edge);
        if (target == null
                && !edge.movesNumbers()
                && edge.resets().stream().allMatch(reset -> reset.value().bare() instanceof Term.Constant)) {
            double[] values = from.values.clone();
            edge.resets()
                    .forEach(r -> values[r.slot()] = ((Term.Constant) r.value().bare()).value());
            target = specification.location(values, edge.stops());
            from.targets.put(edge, target);
        }
        return target;
    }

    private Region assign(Location location, Polyhedron states, int slot, Linear low, Linear high) {
        if (specification.isDiscrete(slot)) {
            double[] values = location.values.clone();
            values[slot] = known(low);
            return new Region(specification.location(values, false), states);
        }
        return new Region(location, extended(states, low, high).replacing(specification.dimension(slot)));
    }

    private void gather(
            Location from, Location.Edge edge, Polyhedron states, List<Linear> forms, Consumer<Region> out) {
        if (forms.size() < edge.resets().size()) {
            splitter.cases(
                    edge.resets().get(forms.size()).value(),
                    states,
                    (part, form) -> gather(
                            from,
                            edge,
                            part,
                            Stream.concat(forms.stream(), Stream.of(form)).toList(),
                            out));
            return;
        }
        double[] values = from.values.clone();
        Deque<Integer> replaced = new ArrayDeque<>();
        Polyhedron after = states;
        for (int i = 0; i < forms.size(); i++) {
            int slot = edge.resets().get(i).slot();
            if (specification.isDiscrete(slot)) {
                values[slot] = known(forms.get(i));
            } else {
                after = extended(after, forms.get(i), forms.get(i));
                replaced.push(specification.dimension(slot));
            }
        }
        for (int dimension : replaced) {
            after = after.replacing(dimension);
        }
        if (!after.isEmpty()) {
            out.accept(new Region(specification.location(values, edge.stops()), after));
        }
    }

    private Polyhedron extended(Polyhedron states, Linear low, Linear high) {
        if (frame.certain && !(low.offset.isPoint() && high.offset.isPoint())) {
            return Polyhedron.EMPTY;
        }
        if (!low.offset.isFinite() || !high.offset.isFinite()) {
            throw new OutOfReach("an assigned value has no bound");
        }
        return states.with(low.weights, low.offset.low(), high.weights, high.offset.high());
    }

    private static double known(Linear form) {
        if (!form.isKnown()) {
            throw new OutOfReach("an assigned value is missing");
        }
        return form.offset.low();
    }
}
