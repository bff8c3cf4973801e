package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Instances that cannot switch on their own, as one component. Its modes are the locations that they reach together. */
final class Product {
    static final int MOST_MODES = 500;
    private static final int MOST_TRANSITIONS = 10_000;

    private record Move(int member, Instance.Edge edge) {}

    private final List<Instance> members;
    private final Set<Syntax> defining;
    private final String name;
    private final Place place;
    private final List<List<Integer>> states = new ArrayList<>();
    private final Map<List<Integer>, String> modeNames = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private int transitions;

    /** The invariants leave out the defining equations. */
    Product(List<Instance> members, Set<Syntax> defining) {
        this.members = members;
        this.defining = defining;
        this.name = members.stream().map(Instance::path).collect(Collectors.joining("_"));
        this.place = members.get(0).place();
    }

    /** Builds the component, once, and adds the signals that it needs to the definitions. */
    Declarations.Component component(Initially initially, List<Declarations.Definition> definitions) {
        List<List<Integer>> starts =
                combinations(members.stream().map(initially::locations).toList(), MOST_MODES);
        starts.forEach(this::reach);
        List<Declarations.Mode> modes = new ArrayList<>();
        while (modes.size() < states.size()) {
            modes.add(mode(states.get(modes.size())));
        }
        if (starts.size() > 1) {
            modes.add(0, choosing(starts, definitions));
        }
        List<Syntax> cases = states.stream()
                .map(state -> Formulas.is(name + ".mode", reach(state).text(), place))
                .toList();
        for (int i = 0; members.size() > 1 && i < members.size(); i++) {
            int member = i;
            List<Syntax> values = states.stream()
                    .map(state -> location(state, member).name())
                    .<Syntax>map(location -> new Syntax.Quoted(location, place, location))
                    .toList();
            Syntax value = Formulas.select(cases, values);
            Instance instance = members.get(i);
            definitions.add(new Declarations.Definition(
                    Declarations.Kind.LET,
                    instance.signal(),
                    instance.locationNames(),
                    new Declarations.Bounds(value, value),
                    instance.place()));
        }
        return new Declarations.Component(
                name,
                List.of(),
                modes,
                members.stream().flatMap(Instance::parts).toList());
    }

    /**
     * A mode that is left at once, for a start whose invariant holds. A variable with a range of starts says how many
     * of them to pass over, and its middle passes over none.
     */
    private Declarations.Mode choosing(List<List<Integer>> starts, List<Declarations.Definition> definitions) {
        Syntax pick = Formulas.name(name + ".start", place);
        definitions.add(new Declarations.Definition(
                Declarations.Kind.VAR,
                pick.text(),
                List.of(),
                new Declarations.Bounds(Formulas.number(-1, place), Formulas.number(1, place.plus(1))),
                place));
        List<Syntax> allowed = starts.stream()
                .map(state -> Formulas.all(invariant(state), place))
                .toList();
        List<Declarations.Statement> statements = new ArrayList<>();
        statements.add(new Declarations.Invariant(Formulas.join("or", allowed), place));
        for (int i = 0; i < 2 * starts.size(); i++) {
            double share = (i + 1.0) / starts.size();
            Syntax guard = Formulas.all(
                    List.of(
                            allowed.get(i % starts.size()),
                            Formulas.call("<=", pick, Formulas.number(share, place)),
                            Formulas.call(">=", pick, Formulas.number(-share, place))),
                    place);
            statements.add(new Declarations.Transition(
                    guard, true, reach(starts.get(i % starts.size())), false, List.of(), place, List.of()));
        }
        return new Declarations.Mode(new Declarations.Word(fresh("starting"), place), statements, List.of());
    }

    private Declarations.Mode mode(List<Integer> state) {
        List<Declarations.Statement> statements = new ArrayList<>();
        invariant(state).forEach(part -> statements.add(new Declarations.Invariant(part, part.place())));
        Set<List<String>> flows = new HashSet<>();
        Set<String> labels = new HashSet<>();
        for (int member = 0; member < members.size(); member++) {
            for (Declarations.Flow flow : location(state, member).flows()) {
                if (flows.add(List.of(
                        flow.variable().text(),
                        Formulas.shape(flow.rate().low()),
                        Formulas.shape(flow.rate().high())))) {
                    statements.add(flow);
                }
            }
            for (Move move : moves(state, member)) {
                String label = move.edge().label();
                if (label.isEmpty()
                        || members.stream()
                                        .filter(each -> each.labels().contains(label))
                                        .count()
                                == 1) {
                    statements.add(transition(state, List.of(move)));
                } else if (labels.add(label)) {
                    together(state, label).forEach(moves -> statements.add(transition(state, moves)));
                }
            }
        }
        return new Declarations.Mode(
                reach(state),
                statements,
                IntStream.range(0, members.size())
                        .mapToObj(member -> members.get(member).part(location(state, member)))
                        .toList());
    }

    private List<Move> moves(List<Integer> state, int member) {
        return members.get(member).edges().stream()
                .filter(edge -> edge.source() == state.get(member))
                .map(edge -> new Move(member, edge))
                .toList();
    }

    /** Every way for all who declare a label to take a transition with it. */
    private List<List<Move>> together(List<Integer> state, String label) {
        return combinations(
                IntStream.range(0, members.size())
                        .filter(member -> members.get(member).labels().contains(label))
                        .mapToObj(member -> moves(state, member).stream()
                                .filter(move -> move.edge().label().equals(label))
                                .toList())
                        .toList(),
                MOST_TRANSITIONS);
    }

    private Declarations.Transition transition(List<Integer> state, List<Move> moves) {
        if (++transitions > MOST_TRANSITIONS) {
            throw tooLarge();
        }
        List<Integer> target = new ArrayList<>(state);
        List<Syntax> guard = new ArrayList<>();
        Map<String, Declarations.Assignment> resets = new LinkedHashMap<>();
        for (Move move : moves) {
            target.set(move.member(), move.edge().target());
            guard.addAll(move.edge().guard());
            for (Declarations.Assignment reset : move.edge().assignments()) {
                Declarations.Assignment other =
                        resets.putIfAbsent(reset.variable().text(), reset);
                if (other != null) {
                    guard.add(Formulas.call("==", other.value(), reset.value()));
                }
            }
        }
        boolean urgent = moves.stream().anyMatch(move -> move.edge().urgent());
        if (urgent) {
            // A "when" does not look where it lands, but an asap transition is only enabled if it may land there.
            invariant(target)
                    .forEach(part -> guard.add(Formulas.substitute(part, used -> {
                        Declarations.Assignment reset = resets.get(used.name());
                        return reset == null ? used : reset.value();
                    })));
        }
        List<Declarations.Part> parts = moves.stream()
                .sorted(Comparator.comparing(move -> move.edge().guard().isEmpty()))
                .map(move -> members.get(move.member()).part(move.edge()))
                .toList();
        Place line = parts.get(0).place();
        return new Declarations.Transition(
                Formulas.all(guard, line), urgent, reach(target), false, List.copyOf(resets.values()), line, parts);
    }

    private List<Syntax> invariant(List<Integer> state) {
        return IntStream.range(0, members.size())
                .mapToObj(member -> location(state, member).invariant())
                .flatMap(List::stream)
                .filter(part -> !defining.contains(part))
                .toList();
    }

    private Instance.Location location(List<Integer> state, int member) {
        return members.get(member).locations().get(state.get(member));
    }

    /** The name of a state's mode. A new state joins those that are still to be built. */
    private Declarations.Word reach(List<Integer> state) {
        String mode = modeNames.get(state);
        if (mode == null) {
            if (states.size() == MOST_MODES) {
                throw tooLarge();
            }
            mode = fresh(IntStream.range(0, members.size())
                    .mapToObj(member -> location(state, member).name())
                    .collect(Collectors.joining("_")));
            modeNames.put(state, mode);
            states.add(state);
        }
        return new Declarations.Word(mode, location(state, 0).place());
    }

    private String fresh(String wanted) {
        return taken.add(wanted) ? wanted : fresh(wanted + "_");
    }

    private <T> List<List<T>> combinations(List<List<T>> choices, int most) {
        if (choices.stream().anyMatch(List::isEmpty)) {
            return List.of();
        }
        List<List<T>> all = List.of(List.of());
        for (List<T> choice : choices) {
            if ((long) all.size() * choice.size() > most) {
                throw tooLarge();
            }
            List<List<T>> longer = new ArrayList<>();
            for (List<T> before : all) {
                for (T next : choice) {
                    List<T> one = new ArrayList<>(before);
                    one.add(next);
                    longer.add(one);
                }
            }
            all = longer;
        }
        return all;
    }

    private InputException tooLarge() {
        return new InputException(
                place,
                "The instances that switch together ("
                        + members.stream().map(Instance::path).collect(Collectors.joining(", "))
                        + ") pass the limit of " + MOST_MODES + " combinations of locations and " + MOST_TRANSITIONS
                        + " transitions. Name their start locations, or share fewer labels.");
    }
}
