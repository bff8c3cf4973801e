package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.model.syntax.Declarations;
import dev.sluice.model.syntax.Declarations.Bounds;
import dev.sluice.model.syntax.Declarations.Definition;
import dev.sluice.model.syntax.Declarations.Kind;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each declared name its type and meaning. They are bound in order of need, so a file may use any order. */
final class Names {
    static final int MOST = 2000;
    private static final int LONGEST_CHAIN = 300;
    private static final Set<String> BUILT_IN = Set.of("t", "dt", "pi", "true", "false");

    private final Declarations declarations;
    private final Surroundings surroundings;
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Integer> slots = new LinkedHashMap<>();
    private final Set<String> knownValues = new HashSet<>();
    private final List<String> unfinished = new ArrayList<>();
    private final List<Automaton.Input> inputs = new ArrayList<>();
    private final List<Automaton.Variable> variables = new ArrayList<>();
    private final Scope complete;
    private Scope scope = Scope.EMPTY;

    Names(Declarations declarations, Surroundings surroundings) {
        this.declarations = declarations;
        this.surroundings = surroundings;
        surroundings.neighbours().values().forEach(type -> knownValues.addAll(type.names()));
        declarations.definitions().forEach(this::declare);
        declarations.components().forEach(this::declareMode);
        if (!Double.isNaN(surroundings.period()) && !definitions.containsKey("dt")) {
            scope = scope.define("dt", Term.number(surroundings.period()));
        }
        // Those that list their values go first, so that any other line may use those values.
        definitions.values().stream().filter(each -> !each.domain().isEmpty()).forEach(this::bind);
        definitions.values().forEach(this::bind);
        inputs.sort(Comparator.comparingInt(Automaton.Input::slot));
        complete = inOrderOfDeclaration();
    }

    /** What the model shows to others. */
    Scope exported() {
        return complete;
    }

    List<Automaton.Input> inputs() {
        return List.copyOf(inputs);
    }

    /** Each comes after those that its start reads. */
    List<Automaton.Variable> variables() {
        return List.copyOf(variables);
    }

    /** The slot of the name, or -1. */
    int slot(String name) {
        return slots.getOrDefault(name, -1);
    }

    /** The slot of a name that is about to be changed, which must therefore be a variable. */
    Term.Slot variable(Declarations.Word name) {
        Definition definition = definitions.get(name.text());
        if (definition == null) {
            List<String> all = definitions.values().stream()
                    .filter(each -> each.kind() == Kind.VAR)
                    .map(Definition::name)
                    .toList();
            throw new InputException(
                    name.place(),
                    "Unknown variable \"" + name.text() + "\"."
                            + (Spelling.nearest(name.text(), all).isPresent()
                                    ? Spelling.hint(name.text(), all)
                                    : " Declare it with: var " + name.text() + " = 0"));
        }
        if (definition.kind() != Kind.VAR) {
            throw new InputException(
                    name.place(),
                    "Only a var can flow or be assigned, and " + name.text() + " on line "
                            + definition.place().line() + " is not one.");
        }
        return (Term.Slot) scope.find(name.text()).orElseThrow();
    }

    Term term(Syntax syntax, Type type) {
        requirePeriod(syntax);
        return scope.bind(syntax, type);
    }

    Automaton.Range range(Bounds bounds) {
        Term low = term(bounds.low(), Type.NUMBER);
        if (bounds.isPoint()) {
            return Automaton.Range.of(low);
        }
        Term high = term(bounds.high(), Type.NUMBER);
        if (low.bare() instanceof Term.Constant a && high.bare() instanceof Term.Constant b && a.value() > b.value()) {
            throw new InputException(
                    bounds.low().place(),
                    "This range is empty: " + Numbers.show(a.value()) + " is above " + Numbers.show(b.value())
                            + ". Put the lower end first.");
        }
        return new Automaton.Range(low, high);
    }

    private void declare(Definition definition) {
        Definition earlier = definitions.putIfAbsent(definition.name(), definition);
        if (earlier != null) {
            throw new InputException(
                    definition.place(),
                    "\"" + definition.name() + "\" is already declared, on line "
                            + earlier.place().line() + ".");
        }
        if (definitions.size() > MOST) {
            throw new InputException(definition.place(), "A model may declare at most " + MOST + " names.");
        }
        knownValues.addAll(definition.domain());
        if (definition.kind() == Kind.INPUT || definition.kind() == Kind.VAR) {
            slots.put(definition.name(), slots.size());
        }
    }

    private void declareMode(Declarations.Component component) {
        if (component.modes().isEmpty()) {
            return;
        }
        String name = component.modeSignal();
        Definition clash = definitions.get(name);
        if (clash != null) {
            throw new InputException(clash.place(), "\"" + name + "\" already names the current mode.");
        }
        List<String> modes =
                component.modes().stream().map(mode -> mode.name().text()).toList();
        knownValues.addAll(modes);
        scope = scope.define(name, new Term.Slot(slots.size(), Type.oneOf(modes)));
        slots.put(name, slots.size());
    }

    private void bind(Definition definition) {
        String name = definition.name();
        if (scope.find(name).isPresent()) {
            return;
        }
        if (unfinished.contains(name)) {
            throw new InputException(
                    definition.place(),
                    name + " is defined in terms of itself: "
                            + String.join(" needs ", unfinished.subList(unfinished.indexOf(name), unfinished.size()))
                            + " needs " + name + ". To keep a value from before, make it a var and assign it.");
        }
        if (unfinished.size() > LONGEST_CHAIN) {
            throw new InputException(
                    definition.place(), "More than " + LONGEST_CHAIN + " definitions wait on one another here.");
        }
        unfinished.add(name);
        Bounds value = definition.value();
        if (value != null) {
            for (Syntax.Name used : namesIn(value.high(), namesIn(value.low(), new ArrayList<>()))) {
                Definition needed = definitions.get(used.name());
                boolean isValue = knownValues.contains(used.name()) && unfinished.contains(used.name());
                if (needed != null && !isValue && !definition.domain().contains(used.name())) {
                    bind(needed);
                }
            }
        }
        Term meaning = value == null ? unset(definition) : meaning(definition, value);
        scope = scope.define(name, meaning);
        unfinished.remove(name);
    }

    private static Syntax middle(Bounds range) {
        Syntax low = range.low();
        String text = low.text() + " + " + range.high().text();
        Syntax sum = new Syntax.Call("+", List.of(low, range.high()), low.place(), text);
        return new Syntax.Call(
                "/", List.of(sum, new Syntax.Literal(2, low.place(), "2")), low.place(), "(" + text + ") / 2");
    }

    private Term unset(Definition definition) {
        if (definition.kind() != Kind.PARAM) {
            return input(definition, null);
        }
        Syntax set = surroundings.parameters().get(definition.name());
        if (set == null) {
            throw new InputException(
                    definition.place(),
                    "The constant " + definition.name()
                            + " has no value. Give it one under initially in the configuration, or set it as a parameter.");
        }
        return Term.number(constant(Scope.EMPTY.bind(set, Type.NUMBER), set, "A parameter"));
    }

    private Term meaning(Definition definition, Bounds value) {
        return switch (definition.kind()) {
            case PARAM -> parameter(definition, value.low());
            case INPUT -> input(definition, value.isPoint() ? value.low() : middle(value));
            case VAR -> state(definition, value);
            case LET -> derived(definition, value.low());
        };
    }

    private Term parameter(Definition definition, Syntax value) {
        Term byDefault = typed(definition, value);
        Type type = widened(definition, byDefault.type());
        double known = constant(byDefault, value, "A parameter");
        Syntax set = surroundings.parameters().get(definition.name());
        return new Term.Constant(set == null ? known : constant(Scope.EMPTY.bind(set, type), set, "A parameter"), type);
    }

    private Term input(Definition definition, @Nullable Syntax value) {
        Type type = definition.domain().isEmpty()
                ? surroundings.neighbours().getOrDefault(definition.name(), Type.NUMBER)
                : Type.oneOf(definition.domain());
        double byDefault = Double.NaN;
        if (value != null) {
            Term term = typed(definition, value);
            byDefault = constant(term, value, "The default of an input");
            if (definition.domain().isEmpty()) {
                type = type.isName() && term.type().isName()
                        ? union(type, term.type())
                        : widened(definition, term.type());
            }
        }
        inputs.add(new Automaton.Input(slot(definition.name()), byDefault, definition.place()));
        return new Term.Slot(slot(definition.name()), type);
    }

    private Term state(Definition definition, Bounds value) {
        Automaton.Range start = value.isPoint() ? Automaton.Range.of(typed(definition, value.low())) : range(value);
        Type type = value.isPoint() ? start.low().type() : Type.NUMBER;
        if (!definition.domain().isEmpty()) {
            type = Type.oneOf(definition.domain());
        } else if (type.isName()) {
            type = union(type, assignedTo(definition.name()));
        }
        variables.add(new Automaton.Variable(slot(definition.name()), start, definition.place()));
        return new Term.Slot(slot(definition.name()), type);
    }

    private Term derived(Definition definition, Syntax value) {
        Type wanted = surroundings.neighbours().get(definition.name());
        boolean offered =
                declarations.outputs().stream().anyMatch(out -> out.text().equals(definition.name()));
        return offered && wanted != null ? term(value, wanted) : typed(definition, value);
    }

    /** Binds a value against the listed domain or, with none, lets the value say what type it has. */
    private Term typed(Definition definition, Syntax value) {
        if (!definition.domain().isEmpty()) {
            return term(value, Type.oneOf(definition.domain()));
        }
        if (branches(value).anyMatch(this::isBareValue)) {
            List<String> words =
                    branches(value).filter(this::isBareValue).map(Names::word).toList();
            boolean allBare =
                    branches(value).allMatch(branch -> branch instanceof Syntax.Quoted || isBareValue(branch));
            if (allBare || knownValues.containsAll(words)) {
                return term(value, Type.anyName(words));
            }
        }
        requirePeriod(value);
        return scope.bind(value);
    }

    /** A word that names nothing is a named value, unless it looks like a slip for a name. */
    private boolean isBareValue(Syntax syntax) {
        if (!(syntax instanceof Syntax.Name word)) {
            return false;
        }
        String name = word.name();
        if (definitions.containsKey(name) || slots.containsKey(name) || BUILT_IN.contains(name)) {
            return false;
        }
        List<String> others = new ArrayList<>(definitions.keySet());
        others.addAll(slots.keySet());
        others.removeAll(unfinished);
        return knownValues.contains(name)
                || name.equals("on")
                || name.equals("off")
                || (!name.contains(".")
                        && !name.equals("mode")
                        && Spelling.nearest(name, others).isEmpty());
    }

    /** The named values that the model ever assigns to a variable. */
    private Type assignedTo(String variable) {
        List<Syntax> values = declarations.components().stream()
                .flatMap(Declarations.Component::statements)
                .flatMap(statement -> statement.assignments().stream())
                .filter(assignment -> assignment.variable().text().equals(variable))
                .flatMap(assignment -> branches(assignment.value()))
                .filter(value -> !word(value).equals(variable))
                .toList();
        List<String> words = values.stream()
                .filter(value -> value instanceof Syntax.Quoted || isBareValue(value))
                .map(Names::word)
                .toList();
        return new Type(Type.Kind.NAME, words, words.size() == values.size());
    }

    /** What is set from outside, and lists no values, can take names that the model does not mention. */
    private static Type widened(Definition definition, Type type) {
        if (!definition.domain().isEmpty()) {
            return Type.oneOf(definition.domain());
        }
        return type.isName() ? Type.anyName(type.names()) : type;
    }

    private static Type union(Type a, Type b) {
        List<String> names =
                Stream.concat(a.names().stream(), b.names().stream()).toList();
        return new Type(Type.Kind.NAME, names, a.closed() && b.closed());
    }

    private static double constant(Term term, Syntax syntax, String what) {
        if (!term.slots().isEmpty() || term.readsTime()) {
            throw new InputException(
                    syntax.place(), what + " must be constant, but " + syntax.text() + " can change during a run.");
        }
        double value = Evaluator.of(term, Tolerance.DEFAULT).at(0, new double[0]);
        if (!Double.isFinite(value)) {
            throw new InputException(
                    syntax.place(),
                    what + " must be finite, but " + syntax.text() + " is " + Numbers.show(value) + ".");
        }
        return value;
    }

    private void requirePeriod(Syntax syntax) {
        if (scope.find("dt").isPresent()) {
            return;
        }
        for (Syntax.Name used : namesIn(syntax, new ArrayList<>())) {
            if (used.name().equals("dt") && !knownValues.contains("dt")) {
                throw new InputException(
                        used.place(), "dt is the sampling period of a controller, and this model is not run as one.");
            }
        }
    }

    private Scope inOrderOfDeclaration() {
        Scope ordered = Scope.of(slots.keySet().stream()
                .map(name -> new Signal(name, scope.find(name).orElseThrow().type()))
                .toList());
        for (String name : definitions.keySet()) {
            if (!slots.containsKey(name)) {
                ordered = ordered.define(name, scope.find(name).orElseThrow());
            }
        }
        return ordered;
    }

    private static String word(Syntax syntax) {
        if (syntax instanceof Syntax.Quoted quoted) {
            return quoted.value();
        }
        return syntax instanceof Syntax.Name name ? name.name() : syntax.text();
    }

    private static Stream<Syntax> branches(Syntax syntax) {
        return syntax instanceof Syntax.Call call && call.operator().equals("if")
                ? call.operands().stream().skip(1).flatMap(Names::branches)
                : Stream.of(syntax);
    }

    private static List<Syntax.Name> namesIn(Syntax syntax, List<Syntax.Name> into) {
        if (syntax instanceof Syntax.Name name) {
            into.add(name);
        } else if (syntax instanceof Syntax.Call call) {
            call.operands().forEach(operand -> namesIn(operand, into));
        }
        return into;
    }
}
