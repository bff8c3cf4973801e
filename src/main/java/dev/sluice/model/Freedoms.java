package dev.sluice.model;

import dev.sluice.expression.Syntax;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.model.syntax.Declarations.Bounds;
import dev.sluice.model.syntax.Declarations.Definition;
import dev.sluice.model.syntax.Declarations.Statement;
import dev.sluice.text.InputException;
import dev.sluice.text.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what a model's statements leave open, and gives its variables other starts. */
final class Freedoms {
    private Freedoms() {}

    static List<Freedom> of(Declarations model) {
        boolean confined = model.components().stream()
                .flatMap(component -> Stream.concat(
                        component.common().stream(),
                        component.modes().stream().limit(1).flatMap(mode -> mode.statements().stream())))
                .anyMatch(Declarations.Invariant.class::isInstance);
        Set<Freedom> all = new LinkedHashSet<>();
        for (Definition definition : model.definitions()) {
            Bounds start = definition.value();
            if (definition.kind() == Declarations.Kind.VAR && start != null && !start.isPoint()) {
                double low = plain(start.low());
                double high = plain(start.high());
                all.add(
                        low <= high && !confined
                                ? new Freedom.Start(definition.name(), low, high)
                                : new Freedom.Start(definition.name(), Double.NaN, Double.NaN));
            } else if (definition.kind() == Declarations.Kind.INPUT
                    && start != null
                    && plain(start.low()) < plain(start.high())) {
                all.add(new Freedom.Input(definition.name(), plain(start.low()), plain(start.high())));
            }
        }
        Map<Integer, Set<String>> owners = new HashMap<>();
        model.components().stream()
                .flatMap(component -> component.parts().stream())
                .forEach(part -> owners.computeIfAbsent(part.place().line(), line -> new HashSet<>())
                        .add(part.owner()));
        for (Statement statement : model.components().stream()
                .flatMap(Declarations.Component::statements)
                .toList()) {
            if (statement instanceof Declarations.Flow flow && !flow.rate().isPoint()) {
                all.add(new Freedom.Rate(
                        flow.variable().text(), flow.variable().place().line()));
            } else if (statement instanceof Declarations.Transition way && !way.urgent()) {
                int line = way.place().line();
                boolean shared = owners.getOrDefault(line, Set.of()).size() > 1;
                all.add(new Freedom.May(shared ? way.parts().get(0).owner() : "", line));
            }
        }
        return List.copyOf(all);
    }

    private static double plain(Syntax bound) {
        if (bound instanceof Syntax.Call call
                && call.operator().equals("-")
                && call.operands().size() == 1) {
            return -plain(call.operands().get(0));
        }
        return bound instanceof Syntax.Literal literal ? literal.value() : Double.NaN;
    }

    static Declarations startingAt(Declarations model, String variable, Syntax value) {
        List<String> variables = model.definitions().stream()
                .filter(each -> each.kind() == Declarations.Kind.VAR)
                .map(Definition::name)
                .toList();
        if (!variables.contains(variable)) {
            throw new InputException(
                    value.place(),
                    "Only a var of the plant has a start value, and " + model.file() + " has no var \"" + variable
                            + "\"." + Spelling.hint(variable, variables));
        }
        List<Definition> definitions = model.definitions().stream()
                .map(each -> each.name().equals(variable)
                        ? new Definition(each.kind(), variable, each.domain(), new Bounds(value, value), each.place())
                        : each)
                .toList();
        return new Declarations(model.file(), definitions, model.outputs(), model.components());
    }
}
