package dev.sluice.model;

import dev.sluice.expression.Syntax;
import dev.sluice.expression.Tokens;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.model.syntax.Declarations.Assignment;
import dev.sluice.model.syntax.Declarations.Bounds;
import dev.sluice.model.syntax.Declarations.Kind;
import dev.sluice.model.syntax.Declarations.Word;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the lines of a {@code .model} file. It checks their form, and leaves their meaning to {@link Assembly}. */
final class ModelReader {
    static final int MOST_STATEMENTS = 20_000;

    private static final List<String> KEYWORDS =
            List.of("param", "input", "var", "let", "output", "mode", "invariant", "when", "may", "each", "automaton");
    private static final Set<String> RESERVED =
            Set.of("and", "or", "not", "implies", "iff", "xor", "is", "if", "then", "else", "goto", "true", "false");

    private final List<Declarations.Definition> definitions = new ArrayList<>();
    private final List<Word> outputs = new ArrayList<>();
    private final List<Declarations.Component> components = new ArrayList<>();
    private Declarations.Component component;
    private List<Declarations.Statement> statements = new ArrayList<>();

    private ModelReader() {
        component = new Declarations.Component("", statements, new ArrayList<>(), new ArrayList<>());
        components.add(component);
    }

    static Declarations read(String text, String file) {
        ModelReader reader = new ModelReader();
        Iterator<String> lines =
                (text.startsWith("\ufeff") ? text.substring(1) : text).lines().iterator();
        int count = 0;
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next();
            Tokens tokens = new Tokens(line, new Place(file, number, 1, line));
            if (!tokens.atEnd()) {
                if (++count > MOST_STATEMENTS) {
                    throw new InputException(
                            tokens.place(), "A model may have at most " + MOST_STATEMENTS + " statements.");
                }
                reader.statement(tokens);
                tokens.expectEnd();
            }
        }
        if (count == 0) {
            throw new InputException(
                    Place.of(file), "This model is empty. A small one has the two lines var x = 0 and x' = 1.");
        }
        return new Declarations(file, reader.definitions, reader.outputs, reader.components);
    }

    private void statement(Tokens tokens) {
        if (tokens.peek(1).is("'")) {
            flow(tokens);
            return;
        }
        Word keyword = word(tokens, "a statement, such as var x = 0 or x' = 1");
        switch (keyword.text()) {
            case "param" -> definition(Kind.PARAM, tokens);
            case "input" -> definition(Kind.INPUT, tokens);
            case "var" -> definition(Kind.VAR, tokens);
            case "let" -> definition(Kind.LET, tokens);
            case "output" -> output(tokens);
            case "mode" -> mode(tokens);
            case "automaton" -> automaton(tokens);
            case "invariant" -> statements.add(new Declarations.Invariant(expression(tokens), keyword.place()));
            case "when", "may" -> transition(keyword, tokens);
            case "each" -> {
                tokens.expect("sample");
                tokens.expect("do");
                statements.add(new Declarations.EachSample(assignments(tokens), keyword.place()));
            }
            default -> throw unknown(keyword, tokens);
        }
    }

    private static InputException unknown(Word first, Tokens tokens) {
        String name = first.text();
        String advice = tokens.peek().is("=") || tokens.peek().is(":=")
                ? " Write " + name + "' = ... for a rate, or start the line with param, var or let."
                : Spelling.hint(name, KEYWORDS);
        return new InputException(first.place(), "No statement starts with \"" + name + "\"." + advice);
    }

    private void flow(Tokens tokens) {
        Word variable = word(tokens, "the name of a variable");
        tokens.expect("'");
        if (tokens.peek().is("'")) {
            throw new InputException(
                    tokens.place(), "Give the first derivative a variable of its own: x' = v, and then v' = ...");
        }
        statements.add(new Declarations.Flow(variable, tokens.accept("in") ? range(tokens) : value(tokens)));
    }

    private void output(Tokens tokens) {
        boolean ofExisting = tokens.peek(1).kind() == Tokens.Kind.END;
        outputs.add(ofExisting ? word(tokens, "the name of the output") : definition(Kind.LET, tokens));
    }

    private Word definition(Kind kind, Tokens tokens) {
        boolean plain = tokens.peek().kind() == Tokens.Kind.WORD;
        Word name = word(tokens, "a name");
        if (plain && RESERVED.contains(name.text())) {
            throw new InputException(
                    name.place(), "\"" + name.text() + "\" is a keyword. Choose another name, or put it in backticks.");
        }
        List<String> domain = List.of();
        Bounds value = null;
        if (tokens.accept("in")) {
            if (kind == Kind.VAR && tokens.peek().is("[")) {
                value = range(tokens);
            } else {
                domain = domain(tokens);
            }
        }
        if (value == null && !(kind == Kind.INPUT && tokens.atEnd())) {
            value = value(tokens);
        }
        definitions.add(new Declarations.Definition(kind, name.text(), domain, value, name.place()));
        return name;
    }

    private static List<String> domain(Tokens tokens) {
        if (tokens.peek().is("[")) {
            throw new InputException(
                    tokens.place(),
                    "Only a var can start in a range. Give one value here; a scenario can set it or search a range.");
        }
        tokens.expect("{");
        Set<String> names = new LinkedHashSet<>();
        do {
            Place place = tokens.place();
            String name = tokens.peek().kind() == Tokens.Kind.QUOTED
                    ? tokens.next().text()
                    : tokens.name("a named value, such as open");
            if (!names.add(name)) {
                throw new InputException(place, "\"" + name + "\" is listed twice.");
            }
        } while (tokens.accept(","));
        tokens.expect("}");
        return List.copyOf(names);
    }

    private Bounds value(Tokens tokens) {
        tokens.expect("=");
        Syntax value = expression(tokens);
        return new Bounds(value, value);
    }

    private Bounds range(Tokens tokens) {
        tokens.expect("[");
        Syntax low = expression(tokens);
        tokens.expect(",");
        Syntax high = expression(tokens);
        tokens.expect("]");
        return new Bounds(low, high);
    }

    private void mode(Tokens tokens) {
        Word name = word(tokens, "the name of the mode");
        for (Declarations.Mode earlier : component.modes()) {
            if (earlier.name().text().equals(name.text())) {
                throw new InputException(
                        name.place(),
                        "There is already a mode \"" + name.text() + "\", on line "
                                + earlier.name().place().line() + ".");
            }
        }
        statements = new ArrayList<>();
        Declarations.Part part = Declarations.Part.mode(component.name(), name.text(), name.place());
        component.parts().add(part);
        component.modes().add(new Declarations.Mode(name, statements, List.of(part)));
        endOfHeading(tokens);
    }

    private void automaton(Tokens tokens) {
        Word name = word(tokens, "the name of the automaton");
        if (components.stream().anyMatch(earlier -> earlier.name().equals(name.text()))) {
            throw new InputException(name.place(), "There is already an automaton \"" + name.text() + "\".");
        }
        statements = new ArrayList<>();
        component = new Declarations.Component(name.text(), statements, new ArrayList<>(), new ArrayList<>());
        components.add(component);
        endOfHeading(tokens);
    }

    private static void endOfHeading(Tokens tokens) {
        if (!tokens.atEnd()) {
            throw tokens.expected("the end of the line after the name");
        }
    }

    private void transition(Word keyword, Tokens tokens) {
        Syntax guard = expression(tokens);
        boolean stops = tokens.accept("stop");
        Word target = !stops && tokens.accept("goto") ? word(tokens, "the name of a mode") : null;
        List<Assignment> resets = tokens.accept("do") ? assignments(tokens) : List.of();
        if (!stops && target == null && resets.isEmpty()) {
            throw tokens.expected("\"goto\", \"do\" or \"stop\"");
        }
        if (resets.isEmpty() && !tokens.atEnd()) {
            throw tokens.expected("\"do\" or the end of the line");
        }
        boolean urgent = keyword.text().equals("when");
        Place place = keyword.place();
        Declarations.Part part =
                new Declarations.Part(false, component.name(), place.text().strip(), place);
        component.parts().add(part);
        statements.add(new Declarations.Transition(guard, urgent, target, stops, resets, place, List.of(part)));
    }

    private List<Assignment> assignments(Tokens tokens) {
        List<Assignment> assignments = new ArrayList<>();
        Set<String> assigned = new HashSet<>();
        while (true) {
            Word variable = word(tokens, "the name of a variable");
            if (!assigned.add(variable.text())) {
                throw new InputException(
                        variable.place(), variable.text() + " is assigned twice here, and the two happen at once.");
            }
            if (tokens.peek().is("=")) {
                throw new InputException(tokens.place(), "To assign, write " + variable.text() + " := ...");
            }
            tokens.expect(":=");
            assignments.add(new Assignment(variable, expression(tokens)));
            // A comma before a number is left for the caller, whose message explains decimal commas.
            if (tokens.peek(1).kind() == Tokens.Kind.NUMBER || !tokens.accept(",")) {
                return assignments;
            }
        }
    }

    private Syntax expression(Tokens tokens) {
        Syntax syntax = Syntax.parse(tokens);
        return components.get(0).modes().isEmpty() ? withOwnMode(syntax) : syntax;
    }

    /** Where the model has no modes of its own, {@code mode} inside an automaton is that automaton's. */
    private Syntax withOwnMode(Syntax syntax) {
        if (syntax instanceof Syntax.Call call) {
            List<Syntax> operands =
                    call.operands().stream().map(this::withOwnMode).toList();
            return new Syntax.Call(call.operator(), operands, call.place(), call.text());
        }
        return syntax instanceof Syntax.Name name && name.name().equals("mode")
                ? new Syntax.Name(component.modeSignal(), name.place(), name.text())
                : syntax;
    }

    private static Word word(Tokens tokens, String what) {
        Place place = tokens.place();
        return new Word(tokens.name(what), place);
    }
}
