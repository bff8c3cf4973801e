package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import dev.sluice.text.Xml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A base component where it is bound, with the whole system's names in its formulas.
 *
 * @param labels all that it declares: another instance's transition with one of them needs one of this instance too
 * @param reads the variables that it declares uncontrolled
 */
record Instance(
        String path, List<Location> locations, List<Edge> edges, Set<String> labels, Set<String> reads, Place place) {

    record Location(String name, List<Syntax> invariant, List<Declarations.Flow> flows, Place place) {}

    /** A transition between two indices of locations. Its label is empty if it has none. */
    record Edge(
            int source,
            int target,
            String label,
            List<Syntax> guard,
            List<Declarations.Assignment> assignments,
            boolean urgent,
            Place place) {}

    static Instance read(Xml component, String path, Binding binding) {
        List<String> ids = new ArrayList<>();
        List<Location> locations = new ArrayList<>();
        for (Xml location : component.children("location")) {
            Network.allowOnly(location, "invariant", "flow");
            String id = location.required("id");
            String name =
                    location.attribute("name").filter(given -> !given.isBlank()).orElse("loc" + id);
            if (ids.contains(id)
                    || locations.stream().anyMatch(other -> other.name().equals(name))) {
                throw new InputException(location.place(), "Another location has this id or name. Give each its own.");
            }
            ids.add(id);
            locations.add(new Location(
                    name, conditions(location, "invariant", binding), flows(location, binding), location.place()));
        }
        List<Edge> edges = component.children("transition").stream()
                .map(way -> edge(way, ids, binding))
                .toList();
        Set<String> reads = new HashSet<>();
        for (Xml param : component.children("param")) {
            if (param.attribute("controlled").orElse("").equals("false")
                    && binding.values().get(param.required("name")) instanceof Syntax.Name name) {
                reads.add(name.name());
            }
        }
        return new Instance(
                path, locations, edges, new HashSet<>(binding.labels().values()), reads, component.place());
    }

    String signal() {
        return path + ".mode";
    }

    List<String> locationNames() {
        return locations.stream().map(Location::name).toList();
    }

    Stream<Declarations.Part> parts() {
        return Stream.concat(locations.stream().map(this::part), edges.stream().map(this::part));
    }

    Declarations.Part part(Location location) {
        return Declarations.Part.mode(path, location.name(), location.place());
    }

    Declarations.Part part(Edge edge) {
        String ends = locations.get(edge.source()).name() + " to "
                + locations.get(edge.target()).name();
        return new Declarations.Part(false, path, "transition from " + ends + " of " + path, edge.place());
    }

    Stream<String> flowing() {
        return locations.stream()
                .flatMap(each -> each.flows().stream())
                .map(flow -> flow.variable().text());
    }

    Stream<String> assigned() {
        return edges.stream()
                .flatMap(each -> each.assignments().stream())
                .map(reset -> reset.variable().text());
    }

    Stream<String> confined() {
        return locations.stream().flatMap(each -> each.invariant().stream()).flatMap(Syntax::names);
    }

    private static Edge edge(Xml way, List<String> ids, Binding binding) {
        Network.allowOnly(way, "label", "guard", "assignment", "labelposition", "middlepoint", "waypoints");
        if (Network.isSet(way, "timedriven") || way.attribute("priority").isPresent()) {
            throw Formulas.unsupported(
                    way.place(),
                    "a transition that is timedriven or has a priority",
                    "Say in its guard when it may be taken.");
        }
        if (way.children("label").size() > 1) {
            throw Formulas.unsupported(way.place(), "several labels on one transition", "Keep one.");
        }
        String label = way.child("label")
                .filter(given -> !given.text().isBlank())
                .map(given -> binding.label(given.text().strip(), given.place()))
                .orElse("");
        List<Declarations.Assignment> assignments = new ArrayList<>();
        for (Syntax part : parts(way, "assignment")) {
            if (!(part instanceof Syntax.Call call && call.operator().equals("=="))) {
                throw Formulas.unsupported(
                        part.place(),
                        "an assignment that gives no single value",
                        "Write x := e. For a range, add to e a variable that an invariant bounds.");
            }
            int side = isPrimed(call.operands().get(1))
                            && !isPrimed(call.operands().get(0))
                    ? 1
                    : 0;
            if (!(call.operands().get(side) instanceof Syntax.Name name)) {
                throw Formulas.unsupported(
                        part.place(), "an assignment that is not solved for its variable", "Write x := e.");
            }
            assignments.add(new Declarations.Assignment(
                    binding.variable(name.name(), part.place()),
                    binding.apply(call.operands().get(1 - side))));
        }
        return new Edge(
                end(way, "source", ids),
                end(way, "target", ids),
                label,
                conditions(way, "guard", binding),
                assignments,
                Network.isSet(way, "asap"),
                way.place());
    }

    private static boolean isPrimed(Syntax syntax) {
        return syntax instanceof Syntax.Name name && name.name().endsWith(Formulas.PRIME);
    }

    private static int end(Xml way, String which, List<String> ids) {
        String id = way.required(which);
        if (!ids.contains(id)) {
            throw new InputException(way.place(), "No location has the id \"" + id + "\"." + Spelling.hint(id, ids));
        }
        return ids.indexOf(id);
    }

    private static List<Declarations.Flow> flows(Xml location, Binding binding) {
        Map<String, List<Formulas.Bound>> rates = new LinkedHashMap<>();
        for (Syntax part : parts(location, "flow")) {
            Formulas.Bound bound = Formulas.bounds(part).stream()
                    .filter(each -> each.name().endsWith(Formulas.PRIME))
                    .findFirst()
                    .orElseThrow(() -> Formulas.unsupported(
                            part.place(),
                            "a flow that is not solved for one rate",
                            "Write x' == e or a <= x' <= b, and put other conditions in the invariant."));
            rates.computeIfAbsent(bound.name(), name -> new ArrayList<>()).add(bound);
        }
        List<Declarations.Flow> flows = new ArrayList<>();
        rates.forEach((name, bounds) -> {
            Place place = bounds.get(0).whole().place();
            Declarations.Bounds rate = Variables.range(bounds)
                    .orElseThrow(() -> Formulas.unsupported(
                            place, "a rate with neither one value nor two bounds", "Write x' == e or a <= x' <= b."));
            flows.add(new Declarations.Flow(
                    binding.variable(name, place),
                    new Declarations.Bounds(binding.apply(rate.low()), binding.apply(rate.high()))));
        });
        return flows;
    }

    private static List<Syntax> conditions(Xml parent, String element, Binding binding) {
        return parts(parent, element).stream().map(binding::apply).toList();
    }

    private static List<Syntax> parts(Xml parent, String element) {
        parent.children(element).forEach(Network::allowOnly);
        return parent.children(element).stream()
                .flatMap(each -> Formulas.read(each.text(), each.place()).stream())
                .toList();
    }
}
