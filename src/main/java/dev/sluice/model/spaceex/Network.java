package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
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
import java.util.stream.Collectors;

/** A system with its nested networks unfolded: its base components, and the variables and constants that they share. */
final class Network {
    private static final int MOST_INSTANCES = 1000;
    private static final int DEEPEST = 50;

    /** A variable or constant of the whole system, where it is first declared. */
    record Quantity(String name, String path, Place place) {}

    final List<Instance> instances = new ArrayList<>();
    final Map<String, Quantity> quantities = new LinkedHashMap<>();
    final Map<String, Syntax> mappedNumbers = new LinkedHashMap<>();
    final Set<String> constants = new HashSet<>();
    final Set<String> uncontrolled = new HashSet<>();

    private final Map<String, Xml> components = new LinkedHashMap<>();
    private final Set<String> unique;
    private int bound;

    /** A local variable goes by its bare name if nothing else has that name, which only a first unfolding can tell. */
    static Network of(Xml root, Configuration.Option system) {
        Network first = new Network(root, system, Set.of());
        Map<String, Long> uses =
                first.quantities.keySet().stream().collect(Collectors.groupingBy(Network::bare, Collectors.counting()));
        Set<String> unique = first.quantities.keySet().stream()
                .filter(path -> uses.getOrDefault(bare(path), 0L) == 1)
                .filter(path -> !first.constants.contains(path) && !bare(path).equals("t"))
                .collect(Collectors.toSet());
        return new Network(root, system, unique);
    }

    private Network(Xml root, Configuration.Option system, Set<String> unique) {
        this.unique = unique;
        allowOnly(root, "component");
        for (Xml component : root.children("component")) {
            if (components.put(component.required("id"), component) != null) {
                throw new InputException(component.place(), "Another component has this id. Give each its own.");
            }
        }
        unfold(component(system.value().strip(), system.place()), "", Map.of(), new Binding(Map.of(), Map.of()), 0);
    }

    static void allowOnly(Xml parent, String... names) {
        for (Xml child : parent.children()) {
            if (!child.name().equals("note") && !List.of(names).contains(child.name())) {
                throw Formulas.unsupported(
                        child.place(),
                        "<" + child.name() + "> inside <" + parent.name() + ">",
                        "Remove it, or check its spelling.");
            }
        }
    }

    static boolean isSet(Xml element, String attribute) {
        return element.attribute(attribute)
                .filter(value -> value.equals("true") || value.equals("1"))
                .isPresent();
    }

    private static String bare(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    private Xml component(String id, Place place) {
        Xml component = components.get(id);
        if (component == null) {
            throw new InputException(
                    place, "Unknown component \"" + id + "\"." + Spelling.hint(id, components.keySet()));
        }
        return component;
    }

    private void unfold(Xml component, String path, Map<String, Xml> maps, Binding outer, int depth) {
        if (++bound > MOST_INSTANCES || depth > DEEPEST) {
            throw new InputException(
                    component.place(),
                    "A system may bind " + MOST_INSTANCES + " components, " + DEEPEST
                            + " deep. Does this one bind itself?");
        }
        String prefix = path.isEmpty() ? "" : path + ".";
        Binding binding = new Binding(new LinkedHashMap<>(), new LinkedHashMap<>());
        component.children("param").forEach(param -> declare(param, prefix, maps, outer, binding));
        maps.forEach((key, map) -> {
            if (!binding.values().containsKey(key) && !binding.labels().containsKey(key)) {
                throw new InputException(
                        map.place(),
                        component.required("id") + " has no <param> \"" + key + "\"."
                                + Spelling.hint(key, binding.values().keySet()));
            }
        });
        if (component.child("location").isPresent()) {
            allowOnly(component, "param", "location", "transition");
            instances.add(Instance.read(component, path.isEmpty() ? component.required("id") : path, binding));
            return;
        }
        allowOnly(component, "param", "bind");
        if (component.child("bind").isEmpty()) {
            throw new InputException(component.place(), "This component is empty. Give it a <location> or a <bind>.");
        }
        Set<String> taken = new HashSet<>();
        for (Xml bind : component.children("bind")) {
            allowOnly(bind, "map");
            if (!taken.add(bind.required("as"))) {
                throw new InputException(bind.place(), "Another <bind> has this name. Give each its own.");
            }
            Map<String, Xml> inner = new LinkedHashMap<>();
            for (Xml map : bind.children("map")) {
                if (inner.put(map.required("key"), map) != null) {
                    throw new InputException(map.place(), "This key is mapped twice. Keep one of the two.");
                }
            }
            unfold(
                    component(bind.required("component"), bind.place()),
                    prefix + bind.required("as"),
                    inner,
                    binding,
                    depth + 1);
        }
    }

    private void declare(Xml param, String prefix, Map<String, Xml> maps, Binding outer, Binding binding) {
        String name = param.required("name");
        String type = param.attribute("type").orElse("real");
        String path = prefix + name;
        Xml map = maps.get(name);
        if (type.equals("label")) {
            binding.labels()
                    .put(name, map == null ? path : outer.label(map.text().strip(), map.place()));
            return;
        }
        if (!type.equals("real")) {
            throw Formulas.unsupported(param.place(), "the type " + type, "A <param> is a real or a label.");
        }
        if (!param.attribute("d1").orElse("1").equals("1")
                || !param.attribute("d2").orElse("1").equals("1")) {
            throw Formulas.unsupported(param.place(), "a vector or matrix", "Give each element a <param> of its own.");
        }
        Syntax value =
                map == null ? null : outer.apply(Formulas.all(Formulas.read(map.text(), map.place()), map.place()));
        if (value == null || value.names().findAny().isEmpty()) {
            String own = unique.contains(path) ? name : path;
            quantities.put(own, new Quantity(own, path, param.place()));
            if (value != null) {
                mappedNumbers.put(own, value);
                constants.add(own);
            }
            value = Formulas.name(own, param.place());
        }
        if (value instanceof Syntax.Name whole) {
            if (param.attribute("dynamics").orElse("").equals("const") && map == null) {
                constants.add(whole.name());
            }
            if (param.attribute("controlled").orElse("").equals("false")) {
                uncontrolled.add(whole.name());
            }
        }
        binding.values().put(name, value);
    }
}
