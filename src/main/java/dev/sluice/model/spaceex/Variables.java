package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.model.syntax.Declarations.Bounds;
import dev.sluice.model.syntax.Declarations.Definition;
import dev.sluice.model.syntax.Declarations.Kind;
import dev.sluice.text.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what each quantity of a system is: a parameter, state, a derived signal, an input or a disturbance. */
final class Variables {
    private final Network network;
    private final Initially initially;
    private final String configuration;
    private final Set<String> changed = new HashSet<>();
    private final Set<String> used = new HashSet<>();

    /** The equations that became definitions, and so are not invariants any more. */
    final Set<Syntax> defining = new HashSet<>();

    final List<Definition> definitions = new ArrayList<>();

    Variables(Network network, Initially initially, String configuration) {
        this.network = network;
        this.initially = initially;
        this.configuration = configuration;
        for (Instance instance : network.instances) {
            Stream.concat(instance.flowing(), instance.assigned()).forEach(changed::add);
            instance.confined().forEach(used::add);
            instance.locations()
                    .forEach(location -> location.flows().forEach(flow -> {
                        use(flow.rate().low());
                        use(flow.rate().high());
                    }));
            instance.edges().forEach(edge -> {
                edge.guard().forEach(this::use);
                edge.assignments().forEach(reset -> use(reset.value()));
            });
        }
        for (Network.Quantity quantity : network.quantities.values()) {
            String name = quantity.name();
            if (used.contains(name)
                    || changed.contains(name)
                    || network.mappedNumbers.containsKey(name)
                    || !initially.bounds(name).isEmpty()) {
                definitions.add(define(quantity));
            }
        }
    }

    /** One value, or the tightest of bounds on both sides. Anything else gives nothing. */
    static Optional<Bounds> range(List<Formulas.Bound> bounds) {
        List<Syntax> exact = values(bounds, "==");
        List<Syntax> lows = values(bounds, ">=");
        List<Syntax> highs = values(bounds, "<=");
        if (exact.size() == 1 && lows.isEmpty() && highs.isEmpty()) {
            return Optional.of(point(exact.get(0)));
        }
        return !exact.isEmpty() || lows.isEmpty() || highs.isEmpty()
                ? Optional.empty()
                : Optional.of(new Bounds(Formulas.join("max", lows), Formulas.join("min", highs)));
    }

    private static List<Syntax> values(List<Formulas.Bound> bounds, String relation) {
        Set<String> seen = new HashSet<>();
        return bounds.stream()
                .filter(each -> each.relation().equals(relation))
                .map(Formulas.Bound::value)
                .filter(value -> seen.add(Formulas.shape(value)))
                .toList();
    }

    private static Bounds point(Syntax value) {
        return new Bounds(value, value);
    }

    private void use(Syntax syntax) {
        syntax.names().forEach(used::add);
    }

    private Definition define(Network.Quantity quantity) {
        String name = quantity.name();
        List<Formulas.Bound> given = initially.bounds(name);
        Bounds start = range(given).orElse(null);
        Syntax mapped = network.mappedNumbers.get(name);
        if (mapped != null) {
            if (!given.isEmpty()) {
                throw new InputException(
                        given.get(0).whole().place(),
                        name + " is already mapped to a number, on line "
                                + mapped.place().line() + " of the model. Remove this part.");
            }
            return as(changed.contains(name) ? Kind.VAR : Kind.PARAM, quantity, point(mapped));
        }
        if (start == null && !given.isEmpty()) {
            start = range(Stream.concat(given.stream(), everywhere(name).stream())
                            .toList())
                    .orElseThrow(() -> Formulas.unsupported(
                            given.get(0).whole().place(),
                            "a start for " + name + " with neither one value nor two bounds",
                            "Write " + name + " == 1 or 0 <= " + name + " <= 1."));
        }
        if (changed.contains(name)) {
            if (start == null) {
                start = range(everywhere(name))
                        .orElseThrow(() -> new InputException(
                                quantity.place(),
                                name + " has no start value. Add one to initially in " + configuration + ", such as: "
                                        + name + " == 0"));
            }
            return as(Kind.VAR, quantity, start);
        }
        if (network.constants.contains(name)) {
            return as(start == null || start.isPoint() ? Kind.PARAM : Kind.VAR, quantity, start);
        }
        return withoutFlow(quantity, start);
    }

    private Definition withoutFlow(Network.Quantity quantity, @Nullable Bounds start) {
        String name = quantity.name();
        Optional<Syntax> equation = equation(name);
        if (equation.isPresent()) {
            return as(Kind.LET, quantity, point(equation.get()));
        }
        List<Formulas.Bound> limits = network.instances.stream()
                .flatMap(instance -> instance.locations().stream())
                .flatMap(location -> boundsOn(name, location))
                .filter(this::isFixed)
                .toList();
        Bounds value = start != null
                ? start
                : range(network.uncontrolled.contains(name) ? everywhere(name) : limits)
                        .orElse(null);
        if (value != null && !network.uncontrolled.contains(name)) {
            return as(Kind.VAR, quantity, value);
        }
        return as(Kind.INPUT, quantity, value);
    }

    /** What an instance's invariants make a variable equal to, if they do in every location.
     * One that only reads it, and has a location for each of its values, follows it and does not define it. */
    private Optional<Syntax> equation(String name) {
        for (Instance instance : network.instances) {
            List<Formulas.Bound> found = instance.locations().stream()
                    .flatMap(location -> boundsOn(name, location)
                            .filter(each -> each.relation().equals("==") && !defining.contains(each.whole()))
                            .filter(each -> !isFixed(each) || !instance.reads().contains(name))
                            .limit(1))
                    .toList();
            if (found.size() == instance.locations().size()) {
                found.forEach(each -> defining.add(each.whole()));
                return Optional.of(Formulas.select(
                        instance.locationNames().stream()
                                .map(each -> Formulas.is(instance.signal(), each, instance.place()))
                                .toList(),
                        found.stream().map(Formulas.Bound::value).toList()));
            }
        }
        return Optional.empty();
    }

    /** The constant bounds that some instance keeps to in all its locations. */
    private List<Formulas.Bound> everywhere(String name) {
        return network.instances.stream()
                .flatMap(instance -> boundsOn(name, instance.locations().get(0))
                        .filter(this::isFixed)
                        .filter(bound -> instance.locations().stream()
                                .allMatch(location -> location.invariant().stream()
                                        .anyMatch(part -> Formulas.shape(part).equals(Formulas.shape(bound.whole()))))))
                .toList();
    }

    private boolean isFixed(Formulas.Bound bound) {
        return bound.value().names().allMatch(network.constants::contains);
    }

    private static Stream<Formulas.Bound> boundsOn(String name, Instance.Location location) {
        return location.invariant().stream()
                .flatMap(part -> Formulas.bounds(part).stream())
                .filter(each -> each.name().equals(name));
    }

    private static Definition as(Kind kind, Network.Quantity quantity, @Nullable Bounds value) {
        return new Definition(kind, quantity.name(), List.of(), value, quantity.place());
    }
}
