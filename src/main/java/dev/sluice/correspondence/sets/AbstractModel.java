package dev.sluice.correspondence.sets;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * An automaton laid out for work on sets of states. Each numeric variable is a dimension, and one more dimension, the
 * last, is the time since the previous sample. All other state is a {@link Location}. Runs on any threads may share it.
 */
@API(status = API.Status.INTERNAL)
public final class AbstractModel {
    private static final int MOST_LOCATIONS_LISTED = 512;
    private static final int MOST_LOCATIONS_KEPT = 10_000;

    private final Automaton automaton;
    private final Optional<Place> nonlinearity;
    private final int[] slots;
    private final int[] dimensions;
    private final BitSet discrete = new BitSet();
    private final Map<List<Object>, Location> locations = new ConcurrentHashMap<>();

    public AbstractModel(Automaton automaton) {
        this.automaton = automaton;
        slots = automaton.variables().stream()
                .mapToInt(Automaton.Variable::slot)
                .filter(slot -> signal(slot).type().equals(Type.NUMBER))
                .toArray();
        dimensions = new int[width()];
        Arrays.fill(dimensions, -1);
        discrete.set(0, width());
        for (int i = 0; i < slots.length; i++) {
            dimensions[slots[i]] = i;
            discrete.clear(slots[i]);
        }
        automaton.inputs().forEach(input -> discrete.clear(input.slot()));
        nonlinearity = firstNonlinear();
    }

    public Automaton automaton() {
        return automaton;
    }

    List<Automaton.Component> components() {
        return automaton.components();
    }

    public int width() {
        return automaton.scope().width();
    }

    public Signal signal(int slot) {
        return automaton.scope().signals().get(slot);
    }

    /** How many numeric variables it has, which is also the dimension of time. */
    public int size() {
        return slots.length;
    }

    public int slot(int dimension) {
        return slots[dimension];
    }

    /** The dimension of a slot, or -1. */
    public int dimension(int slot) {
        return slot < dimensions.length ? dimensions[slot] : -1;
    }

    public boolean isDiscrete(int slot) {
        return discrete.get(slot);
    }

    /** Copies the discrete slots. */
    public void copyDiscrete(double[] from, double[] to) {
        for (int slot = discrete.nextSetBit(0); slot >= 0; slot = discrete.nextSetBit(slot + 1)) {
            to[slot] = from[slot];
        }
    }

    /** The location that the discrete slots of these values make. */
    public Location location(double[] values, boolean stopped) {
        double[] own = new double[width()];
        copyDiscrete(values, own);
        if (locations.size() > MOST_LOCATIONS_KEPT) {
            locations.clear();
        }
        return locations.computeIfAbsent(
                List.of(Arrays.stream(own).boxed().toList(), stopped), key -> new Location(this, own, stopped));
    }

    /** Values by slot with every component in its first mode. */
    public double[] firstModes() {
        double[] values = new double[width()];
        for (Automaton.Component component : components()) {
            if (component.modeSlot() >= 0) {
                values[component.modeSlot()] =
                        NamedValue.code(component.modes().get(0).name());
            }
        }
        return values;
    }

    /** Every location, reachable or not; none if they are too many to list. */
    List<Location> allLocations() {
        List<double[]> all = List.of(new double[width()]);
        for (int slot : discrete.stream().toArray()) {
            Type type = signal(slot).type();
            double[] choices = type.isName()
                    ? type.names().stream().mapToDouble(NamedValue::code).toArray()
                    : new double[] {0, 1};
            if (!type.closed() || all.size() * choices.length > MOST_LOCATIONS_LISTED) {
                return List.of();
            }
            List<double[]> longer = new ArrayList<>();
            for (double[] values : all) {
                for (double choice : choices) {
                    values[slot] = choice;
                    longer.add(values.clone());
                }
            }
            all = longer;
        }
        return all.stream().map(values -> location(values, false)).toList();
    }

    public Stream<Automaton.Mode> modes() {
        return components().stream().flatMap(component -> component.modes().stream());
    }

    /** That the invariants of the present modes hold, whichever those are. */
    public Term invariant() {
        Term all = Term.truth(true);
        for (Automaton.Component component : components()) {
            int slot = component.modeSlot();
            for (Automaton.Mode mode : component.modes()) {
                for (Automaton.Invariant invariant : mode.invariants()) {
                    Term present = slot < 0
                            ? Term.truth(true)
                            : Term.of(
                                    Operator.SAME,
                                    new Term.Slot(slot, signal(slot).type()),
                                    Term.named(mode.name()));
                    all = Term.of(
                            Operator.AND, all, Term.of(Operator.IF, present, invariant.condition(), Term.truth(true)));
                }
            }
        }
        return all;
    }

    public boolean hasRangeOfRates() {
        return modes().flatMap(mode -> mode.flows().stream())
                .anyMatch(flow -> !flow.rate().isPoint());
    }

    /** Whether it has one run for given inputs. */
    public boolean isDeterministic() {
        return !hasRangeOfRates()
                && automaton.variables().stream().allMatch(v -> v.start().isPoint())
                && modes().flatMap(mode -> mode.transitions().stream()).allMatch(Automaton.Transition::urgent);
    }

    /** The first statement that polyhedra cannot follow exactly. */
    public Optional<Place> nonlinearity() {
        return nonlinearity;
    }

    private Optional<Place> firstNonlinear() {
        List<Place> places = new ArrayList<>();
        BiConsumer<Boolean, Place> require = (met, place) -> places.addAll(met ? List.of() : List.of(place));
        for (Automaton.Variable variable : automaton.variables()) {
            require.accept(
                    isLinear(variable.start().low())
                            && isLinear(variable.start().high()),
                    variable.place());
        }
        modes().forEach(mode -> {
            mode.flows()
                    .forEach(f -> require.accept(
                            !varies(f.rate().low()) && !varies(f.rate().high()), f.place()));
            mode.invariants().forEach(i -> require.accept(isLinear(i.condition()), i.place()));
            for (Automaton.Transition way : mode.transitions()) {
                require.accept(isLinear(way.guard()), way.place());
                way.update().resets().forEach(reset -> require.accept(isLinear(reset.value()), way.place()));
            }
        });
        return places.stream().findFirst();
    }

    /** Whether what it may do depends on the time. */
    boolean readsTime() {
        return terms().anyMatch(Term::readsTime);
    }

    /** Whether what it may do after its start depends on a slot. */
    public boolean reads(int slot) {
        return terms().anyMatch(term -> term.slots().get(slot));
    }

    private Stream<Term> terms() {
        return modes().flatMap(mode -> Stream.of(
                        mode.flows().stream()
                                .flatMap(f -> Stream.of(f.rate().low(), f.rate().high())),
                        mode.invariants().stream().map(Automaton.Invariant::condition),
                        mode.transitions().stream().map(Automaton.Transition::guard),
                        mode.transitions().stream()
                                .flatMap(way -> way.update().resets().stream())
                                .map(Automaton.Reset::value))
                .flatMap(terms -> terms));
    }

    /** Whether a term reads a numeric variable or the time. */
    boolean varies(Term term) {
        return term.readsTime() || term.slots().stream().anyMatch(slot -> dimension(slot) >= 0);
    }

    /** Whether a term is piecewise linear in the numeric variables and the time. */
    public boolean isLinear(Term term) {
        if (!(term.bare() instanceof Term.Apply apply) || !varies(apply)) {
            return true;
        }
        List<Term> operands = apply.operands();
        boolean keepsLinear = switch (apply.operator()) {
            case MULTIPLY -> !varies(operands.get(0)) || !varies(operands.get(1));
            case DIVIDE -> !varies(operands.get(1));
            case POWER -> false;
            case ABS, MIN, MAX -> true;
            default -> apply.operator().shape() != Operator.Shape.FUNCTION;
        };
        return keepsLinear && operands.stream().allMatch(this::isLinear);
    }
}
