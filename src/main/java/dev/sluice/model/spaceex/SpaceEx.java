package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import dev.sluice.text.Xml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Reads a SpaceEx model with its configuration. What cannot be given its meaning throws an {@link InputException}. */
@API(status = API.Status.INTERNAL)
public final class SpaceEx {
    private SpaceEx() {}

    /** Reads it with the {@code .cfg} file of the same name. */
    public static Declarations read(Path file, String shownAs) {
        Xml root = Xml.read(file, shownAs);
        Path beside = file.resolveSibling(configurationOf(String.valueOf(file.getFileName())));
        if (Files.notExists(beside) && root.name().equals("sspaceex")) {
            throw new InputException(
                    Place.of(shownAs),
                    "A SpaceEx model needs a configuration, and there is no " + configurationOf(shownAs)
                            + ". Name another: with \"other.cfg\" in a step, or --config other.cfg for sluice simulate.");
        }
        return read(root, shownAs, beside, configurationOf(shownAs));
    }

    /** Reads it with the given configuration. */
    public static Declarations read(Path file, String shownAs, Path configuration, String configurationShownAs) {
        return read(Xml.read(file, shownAs), shownAs, configuration, configurationShownAs);
    }

    private static String configurationOf(String model) {
        return model.replaceFirst("(?i)\\.xml$", ".cfg");
    }

    private static Declarations read(Xml root, String shownAs, Path options, String optionsShownAs) {
        if (!root.name().equals("sspaceex")) {
            throw new InputException(
                    root.place(), "This is not a SpaceEx model: it starts with <" + root.name() + ">, not <sspaceex>.");
        }
        Configuration configuration = new Configuration(TextFile.read(options, optionsShownAs), optionsShownAs);
        Network network = Network.of(root, configuration.system());
        Initially initially = new Initially(network, configuration.formula("initially"));
        Variables variables = new Variables(network, initially, configuration.file());
        List<Declarations.Definition> definitions = new ArrayList<>(variables.definitions);
        List<Declarations.Component> components = new ArrayList<>();
        for (List<Instance> group : groups(network.instances, variables.definitions)) {
            components.add(new Product(group, variables.defining).component(initially, definitions));
        }
        List<Syntax> forbidden = configuration.formula("forbidden");
        if (!forbidden.isEmpty()) {
            Syntax set = initially.resolved(Formulas.join("and", forbidden));
            definitions.add(new Declarations.Definition(
                    Declarations.Kind.LET, "forbidden", List.of(), new Declarations.Bounds(set, set), set.place()));
        }
        return new Declarations(shownAs, definitions, List.of(), components);
    }

    /** What an instance has that can tie its switches to those of another. */
    private record Ties(Set<String> labels, Set<String> flowing, Set<String> jumping, Set<String> confined) {
        boolean reach(Ties other) {
            return !Collections.disjoint(labels, other.labels)
                    || !Collections.disjoint(flowing, other.flowing)
                    || !Collections.disjoint(jumping, other.confined);
        }
    }

    /** Instances go together if they share a label or a flow, or if one's transition can break the other's invariant. */
    private static List<List<Instance>> groups(List<Instance> instances, List<Declarations.Definition> definitions) {
        List<Ties> ties =
                instances.stream().map(each -> ties(each, definitions)).toList();
        List<List<Integer>> groups = new ArrayList<>();
        for (int i = 0; i < instances.size(); i++) {
            Ties own = ties.get(i);
            List<Integer> merged = new ArrayList<>(List.of(i));
            for (List<Integer> group : List.copyOf(groups)) {
                if (group.stream().map(ties::get).anyMatch(other -> own.reach(other) || other.reach(own))) {
                    groups.remove(group);
                    merged.addAll(group);
                }
            }
            Collections.sort(merged);
            groups.add(merged);
        }
        groups.sort(Comparator.comparing(group -> group.get(0)));
        return groups.stream()
                .map(group -> group.stream().map(instances::get).toList())
                .toList();
    }

    private static Ties ties(Instance instance, List<Declarations.Definition> definitions) {
        Set<String> jumping = instance.assigned().collect(Collectors.toCollection(HashSet::new));
        jumping.add(instance.signal());
        for (int known = 0; known < jumping.size(); ) {
            known = jumping.size();
            for (Declarations.Definition each : definitions) {
                Declarations.Bounds value = each.value();
                if (each.kind() == Declarations.Kind.LET
                        && value != null
                        && value.low().names().anyMatch(jumping::contains)) {
                    jumping.add(each.name());
                }
            }
        }
        return new Ties(
                instance.labels(),
                instance.flowing().collect(Collectors.toSet()),
                jumping,
                instance.confined().collect(Collectors.toSet()));
    }
}
