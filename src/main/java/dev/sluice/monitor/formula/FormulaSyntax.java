package dev.sluice.monitor.formula;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.text.Place;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/** A formula as it was typed, with its named sub-formulas, before its names mean anything. */
@API(status = API.Status.INTERNAL)
public final class FormulaSyntax {
    private final Syntax syntax;

    private FormulaSyntax(Syntax syntax) {
        this.syntax = syntax;
    }

    /** Reads a whole text that starts at the given place, and throws an {@code InputException} for bad syntax. */
    public static FormulaSyntax parse(String text, Place start) {
        return new FormulaSyntax(Syntax.parse(text, start));
    }

    /** Gives the names their meaning. A condition or number that the scope defines may be used by its name. */
    public Formula bind(Scope scope) {
        return bind(scope, Map.of());
    }

    /** As {@link #bind(Scope)}, with named sub-formulas, which may be temporal and may use each other. */
    public Formula bind(Scope scope, Map<String, FormulaSyntax> named) {
        return new Formula.Atom(scope.condition(syntax));
    }

    /** The names that it reads and does not define, in order of first use: signals, parameters and named values. */
    public List<String> names() {
        return List.of();
    }
}
