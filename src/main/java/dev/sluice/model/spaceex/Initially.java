package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The start set of a configuration: bounds for each variable, and the locations that each instance may be in. */
final class Initially {
    private final Network network;
    private final Map<String, List<Formulas.Bound>> bounds = new HashMap<>();
    private final Map<String, List<String>> locations = new HashMap<>();

    Initially(Network network, List<Syntax> parts) {
        this.network = network;
        network.instances.forEach(each -> locations.put(each.signal(), new ArrayList<>(each.locationNames())));
        for (Syntax written : parts) {
            Syntax part = resolved(written);
            if (!confinesLocation(part)) {
                Formulas.Bound bound = Formulas.bounds(part).stream()
                        .filter(each -> network.quantities.containsKey(each.name()))
                        .filter(each -> each.relation().equals("==")
                                || each.value().names().allMatch(this::isConstant))
                        .min((a, b) -> Boolean.compare(isSettled(a.name()), isSettled(b.name())))
                        .orElseThrow(() -> Formulas.unsupported(
                                part.place(),
                                "a start set that is not a box",
                                "Join with & parts such as x == 1, 0 <= y <= 2 and loc(tank) == filling."));
                bounds.computeIfAbsent(bound.name(), name -> new ArrayList<>()).add(bound);
            }
        }
    }

    List<Formulas.Bound> bounds(String name) {
        return bounds.getOrDefault(name, List.of());
    }

    /** The indices of the locations that an instance may start in. */
    List<Integer> locations(Instance instance) {
        return locations.getOrDefault(instance.signal(), List.of()).stream()
                .map(instance.locationNames()::indexOf)
                .toList();
    }

    /** A formula of the configuration, with the system's names, and a signal in place of each {@code loc()}. */
    Syntax resolved(Syntax syntax) {
        if (syntax instanceof Syntax.Call call) {
            if (call.operands().get(0) instanceof Syntax.Call loc
                    && loc.operator().equals("loc")
                    && List.of("==", "!=").contains(call.operator())) {
                Instance instance = instance(loc.operands().get(0));
                Syntax location = call.operands().get(1);
                if (!instance.locationNames().contains(location.text())) {
                    throw new InputException(
                            location.place(),
                            instance.path() + " has no location \"" + location.text() + "\"."
                                    + Spelling.hint(location.text(), instance.locationNames()));
                }
                return Formulas.call(
                        call.operator(),
                        Formulas.name(instance.signal(), loc.place()),
                        new Syntax.Quoted(location.text(), location.place(), location.text()));
            }
            return new Syntax.Call(
                    call.operator(),
                    call.operands().stream().map(this::resolved).toList(),
                    call.place(),
                    call.text());
        }
        if (syntax instanceof Syntax.Name name && !Binding.CONSTANTS.contains(name.name())) {
            return Formulas.name(
                    find("variable", name.name(), name.place(), network.quantities.values(), Network.Quantity::path)
                            .name(),
                    name.place());
        }
        return syntax;
    }

    private boolean isConstant(String name) {
        return network.constants.contains(name) || Binding.CONSTANTS.contains(name);
    }

    private boolean isSettled(String name) {
        return isConstant(name) || bounds.containsKey(name);
    }

    private boolean confinesLocation(Syntax part) {
        if (part instanceof Syntax.Call call
                && call.operands().get(call.operands().size() - 1) instanceof Syntax.Quoted location
                && locations.containsKey(call.operands().get(0).text())) {
            List<String> left = locations.getOrDefault(call.operands().get(0).text(), new ArrayList<>());
            left.removeIf(
                    name -> name.equals(location.value()) != call.operator().equals("=="));
            if (left.isEmpty()) {
                throw new InputException(
                        part.place(), "This leaves no location to start in. Name one for each instance.");
            }
            return true;
        }
        return false;
    }

    private Instance instance(Syntax name) {
        List<Instance> inside = network.instances.stream()
                .filter(each -> name.text().equals("_") || each.path().startsWith(name.text() + "."))
                .toList();
        return inside.size() == 1
                ? inside.get(0)
                : find("instance", name.text(), name.place(), network.instances, Instance::path);
    }

    /** A name is a whole path, or the end of only one. */
    private static <T> T find(String kind, String name, Place place, Collection<T> all, Function<T, String> path) {
        List<T> found =
                all.stream().filter(each -> path.apply(each).equals(name)).toList();
        if (found.isEmpty()) {
            found = all.stream()
                    .filter(each -> path.apply(each).endsWith("." + name))
                    .toList();
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        throw new InputException(
                place,
                found.isEmpty()
                        ? "Unknown " + kind + " \"" + name + "\"."
                                + Spelling.hint(name, all.stream().map(path).toList())
                        : "\"" + name + "\" is ambiguous. Write one of: "
                                + String.join(", ", found.stream().map(path).toList()) + ".");
    }
}
