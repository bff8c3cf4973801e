package dev.sluice.monitor.formula;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Tokens;
import dev.sluice.expression.Tokens.Kind;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apiguardian.api.API;

/** A formula as it was typed, with its named sub-formulas, before its names mean anything. */
@API(status = API.Status.INTERNAL)
public final class FormulaSyntax {
    private static final Set<String> TYPES = Set.of("float", "int", "long", "real", "bool");
    private static final Set<String> ROLES = Set.of("input", "output", "internal", "const");
    private static final Set<String> BUILT_IN = Set.of("t", "pi", "true", "false", "TRUE", "FALSE");

    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Set<String> outputs = new HashSet<>(Set.of("out"));
    private final Syntax syntax;

    private FormulaSyntax(Tokens tokens) {
        if (tokens.peek().is("specification")
                && tokens.peek(1).kind() == Kind.WORD
                && !tokens.peek(1).is("is")) {
            tokens.next();
            tokens.next();
            tokens.accept(";");
        }
        while (declaration(tokens)) {
            tokens.accept(";");
        }
        List<String> parts = new ArrayList<>();
        Syntax last;
        String name;
        do {
            Place place = tokens.place();
            name = tokens.peek(1).is("=") ? tokens.name("a name") : null;
            tokens.accept("=");
            last = Syntax.parse(tokens);
            if (name != null) {
                define(name, new Definition(last, place, outputs.contains(name)));
                parts.add(name);
            }
            if (!tokens.accept(";")) {
                tokens.expectEnd();
            } else if (name == null && !tokens.atEnd()) {
                throw new InputException(place, "Only the last formula is checked. Join this one to it with \"and\".");
            }
        } while (!tokens.atEnd());
        if (name != null
                && !outputs.contains(name)
                && last instanceof Syntax.Name other
                && !definitions.containsKey(other.name())) {
            throw new InputException(
                    last.place(), "This only gives " + last.text() + " another name. To compare, write == or is.");
        }
        this.syntax = name == null ? last : new Syntax.Name(name, last.place(), last.text());
        Set<String> used = used(syntax, definitions);
        for (String part : parts) {
            if (!used.contains(part)
                    && !(Objects.requireNonNull(definitions.get(part)).body() instanceof Syntax.Literal)) {
                throw new InputException(
                        Objects.requireNonNull(definitions.get(part)).place(),
                        "Only the last formula is checked, and it does not use \"" + part
                                + "\". Join the two with \"and\", or remove this one.");
            }
        }
    }

    /** Reads a whole text that starts at the given place, and throws an {@code InputException} for bad syntax. */
    public static FormulaSyntax parse(String text, Place start) {
        return new FormulaSyntax(Tokens.ofFormula(text, start));
    }

    /** Gives the names their meaning. A condition or number that the scope defines may be used by its name. */
    public Formula bind(Scope scope) {
        return bind(scope, Map.of());
    }

    /** As {@link #bind(Scope)}, with named sub-formulas, which may be temporal and may use each other. */
    public Formula bind(Scope scope, Map<String, FormulaSyntax> named) {
        Map<String, Definition> all = new HashMap<>(definitions);
        named.forEach((name, formula) -> {
            all.putIfAbsent(name, new Definition(formula.result(), formula.syntax.place(), true));
            formula.definitions.forEach((inner, definition) -> {
                if (formula.isResult(inner)) {
                    return;
                }
                Definition other = all.put(inner, definition);
                if ((other != null
                                && !other.body().text().equals(definition.body().text()))
                        || named.containsKey(inner)) {
                    throw twice(inner, definition.place());
                }
            });
        });
        return new FormulaBinder(scope, all).bind(syntax);
    }

    /** The names that it reads and does not define, in order of first use: signals, parameters and named values. */
    public List<String> names() {
        return used(syntax, definitions).stream()
                .filter(name -> !definitions.containsKey(name) && !BUILT_IN.contains(name))
                .toList();
    }

    private boolean isResult(String name) {
        return syntax instanceof Syntax.Name result && result.name().equals(name);
    }

    private Syntax result() {
        Definition definition = syntax instanceof Syntax.Name name ? definitions.get(name.name()) : null;
        return definition == null ? syntax : definition.body();
    }

    /** Reads one of RTAMT's declarations. Only those with a value mean anything, since the run says what signals it has. */
    private boolean declaration(Tokens tokens) {
        int type = ROLES.stream().anyMatch(tokens.peek()::is) ? 1 : 0;
        Tokens.Token named = tokens.peek(type + 1);
        if (TYPES.stream().noneMatch(tokens.peek(type)::is)
                || (named.kind() != Kind.WORD && named.kind() != Kind.TICKED)
                || Set.of("is", "and", "or", "implies", "iff", "xor", "until", "since")
                        .contains(named.text())) {
            return false;
        }
        if (tokens.peek().is("output")) {
            outputs.add(named.text());
        }
        for (int i = 0; i <= type + 1; i++) {
            tokens.next();
        }
        if (tokens.accept("=")) {
            define(named.text(), new Definition(Syntax.parse(tokens), tokens.place(named), false));
        }
        return true;
    }

    private void define(String name, Definition definition) {
        if (definitions.put(name, definition) != null) {
            throw twice(name, definition.place());
        }
    }

    private static InputException twice(String name, Place place) {
        return new InputException(place, "\"" + name + "\" is defined twice. Give one of them another name.");
    }

    /** The names in an expression and in the definitions that it uses, in order of first use. */
    static Set<String> used(Syntax syntax, Map<String, Definition> definitions) {
        Set<String> names = new LinkedHashSet<>();
        Deque<Syntax> waiting = new ArrayDeque<>(List.of(syntax));
        while (!waiting.isEmpty()) {
            Syntax part = waiting.pop();
            if (part instanceof Syntax.Call call) {
                for (int i = call.operands().size() - 1; i >= 0; i--) {
                    waiting.push(call.operands().get(i));
                }
            } else if (part instanceof Syntax.Name name
                    && names.add(name.name())
                    && definitions.containsKey(name.name())) {
                waiting.push(definitions.get(name.name()).body());
            }
        }
        return names;
    }
}
