package dev.sluice.expression;

import dev.sluice.text.Place;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** An expression as it was typed, before its names mean anything. A {@link Scope} turns it into a {@link Term}. */
@API(status = API.Status.INTERNAL)
public sealed interface Syntax {

    /** Where it starts. */
    Place place();

    /** Its source text, without enclosing brackets. */
    String text();

    /** The names in it, in order and with repeats. */
    default Stream<String> names() {
        if (this instanceof Call call) {
            return call.operands().stream().flatMap(Syntax::names);
        }
        return this instanceof Name name ? Stream.of(name.name()) : Stream.empty();
    }

    /** Reads a whole text that starts at the given place. */
    static Syntax parse(String text, Place start) {
        Tokens tokens = new Tokens(text, start);
        Syntax syntax = parse(tokens);
        tokens.expectEnd();
        return syntax;
    }

    /** Reads the longest expression that the tokens start with, and leaves the rest. */
    static Syntax parse(Tokens tokens) {
        return new Parser(tokens).expression();
    }

    /** A number. */
    record Literal(double value, Place place, String text) implements Syntax {}

    /** A signal, a parameter, a constant or a named value. */
    record Name(String name, Place place, String text) implements Syntax {}

    /** A named value in quotes, for one that is no plain word. */
    record Quoted(String value, Place place, String text) implements Syntax {}

    /** An operator, by its usual spelling ({@code ==}, {@code and}, {@code implies}, {@code if}), or a function. */
    record Call(String operator, List<Syntax> operands, Place place, String text) implements Syntax {}
}
