package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.util.Map;
import java.util.Set;

/** What the parameters of one bound component stand for in the whole system. */
record Binding(Map<String, Syntax> values, Map<String, String> labels) {
    static final Set<String> CONSTANTS = Set.of("true", "false", "pi");

    Syntax apply(Syntax formula) {
        return Formulas.substitute(formula, this::meaning);
    }

    /** The variable that a flow or an assignment changes. */
    Declarations.Word variable(String name, Place place) {
        String bare = name.replace(Formulas.PRIME, "");
        if (meaning(new Syntax.Name(bare, place, bare)) instanceof Syntax.Name variable) {
            return new Declarations.Word(variable.name(), place);
        }
        throw new InputException(
                place, bare + " is mapped to an expression, so it cannot change. Map it to a variable.");
    }

    String label(String name, Place place) {
        String label = labels.get(name);
        if (label == null) {
            throw new InputException(place, "Unknown label \"" + name + "\"." + Spelling.hint(name, labels.keySet()));
        }
        return label;
    }

    private Syntax meaning(Syntax.Name name) {
        Syntax value = values.get(name.name());
        if (value != null) {
            return value instanceof Syntax.Name other
                    ? new Syntax.Name(other.name(), name.place(), name.text())
                    : value;
        }
        if (name.name().contains(Formulas.PRIME)) {
            throw Formulas.unsupported(
                    name.place(), "a primed variable inside an expression", "Solve for it, as in x' == e.");
        }
        if (!CONSTANTS.contains(name.name())) {
            throw new InputException(
                    name.place(),
                    "This component has no <param> \"" + name.name() + "\"."
                            + Spelling.hint(name.name(), values.keySet()));
        }
        return name;
    }
}
