package dev.sluice.monitor.formula;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Temporal;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the names in a formula their meaning. Each largest part with no temporal operator goes to the scope whole. */
final class FormulaBinder {
    static final int LARGEST = 2000;
    static final int DEEPEST = 200;
    static final int LONGEST_CHAIN_OF_NAMES = 50;
    static final long MOST_OPERATIONS = 200_000;
    static final double LONGEST_BOUND = 1e12;

    private static final Set<String> CONNECTIVES = Set.of("not", "and", "or", "implies", "iff", "xor");

    private final Map<String, Definition> definitions;
    private final Map<String, Formula> temporal = new HashMap<>();
    private final Set<String> resolving = new HashSet<>();
    private final Set<String> resolved = new HashSet<>();
    private final IdentityHashMap<Formula, Size> sizes = new IdentityHashMap<>();
    private Scope scope;

    private record Size(long nodes, int depth, long operations) {}

    FormulaBinder(Scope scope, Map<String, Definition> definitions) {
        this.definitions = definitions;
        this.scope = scope;
        for (boolean value : List.of(true, false)) {
            String shouted = value ? "TRUE" : "FALSE";
            if (scope.find(shouted).isEmpty()) {
                this.scope = this.scope.define(shouted, Term.truth(value));
            }
        }
    }

    Formula bind(Syntax syntax) {
        resolveNamesIn(syntax);
        return formula(syntax, true);
    }

    private void resolveNamesIn(Syntax syntax) {
        for (String name : FormulaSyntax.used(syntax, Map.of())) {
            Definition definition = definitions.get(name);
            if (definition != null && !resolved.contains(name)) {
                resolve(name, definition);
            }
        }
    }

    private void resolve(String name, Definition definition) {
        if (!definition.mayHide() && scope.find(name).isPresent()) {
            throw new InputException(
                    definition.place(),
                    "\"" + name + "\" already means something in this run, so it cannot be defined here."
                            + " To compare, write == or is.");
        }
        if (!resolving.add(name)) {
            throw new InputException(definition.place(), "\"" + name + "\" is defined in terms of itself.");
        }
        if (resolving.size() > LONGEST_CHAIN_OF_NAMES) {
            throw new InputException(
                    definition.place(),
                    "Names are defined by other names more than " + LONGEST_CHAIN_OF_NAMES + " deep.");
        }
        Syntax body = definition.body();
        resolveNamesIn(body);
        if (firstTemporal(body) != null) {
            temporal.put(name, formula(body, true));
        } else {
            scope = scope.define(name, scope.bind(isConnective(body) ? condition(body) : body));
        }
        resolving.remove(name);
        resolved.add(name);
    }

    /** An implication that is outermost, or right under a temporal operator, is kept apart so that its trigger shows. */
    private Formula formula(Syntax syntax, boolean outermost) {
        if (syntax instanceof Syntax.Name name && temporal.containsKey(name.name())) {
            return temporal.get(name.name());
        }
        if (syntax instanceof Syntax.Name name && definitions.containsKey(name.name())) {
            Syntax body = definitions.get(name.name()).body();
            if (outermost && isImplication(body)) {
                return formula(body, true);
            }
        }
        Syntax inner = firstTemporal(syntax);
        if (inner == null && !(outermost && isImplication(syntax))) {
            return measured(new Formula.Atom(scope.condition(condition(syntax)), syntax.text()), syntax);
        }
        Syntax.Call call = (Syntax.Call) syntax;
        Temporal operator = Temporal.of(call);
        if (operator == null && !isConnective(call)) {
            throw new InputException(
                    Objects.requireNonNull(inner).place(),
                    inner.text() + " is true or false over time, so it can be combined only with not, and, or, implies,"
                            + " iff, xor and temporal operators. Put any comparison inside it, as in prev(x > 0).");
        }
        return measured(operator == null ? connective(call) : temporal(operator, call), call);
    }

    private Formula connective(Syntax.Call call) {
        Formula left = formula(call.operands().get(0), false);
        String text = call.text();
        if (call.operator().equals("not")) {
            return new Formula.Not(left, text);
        }
        Formula right = formula(call.operands().get(1), false);
        return switch (call.operator()) {
            case "and" -> new Formula.And(left, right, text);
            case "or" -> new Formula.Or(left, right, text);
            case "implies" -> new Formula.Implies(left, right, text);
            case "iff" -> new Formula.Iff(left, right, text);
            default -> new Formula.Not(new Formula.Iff(left, right), text);
        };
    }

    private Formula temporal(Temporal operator, Syntax.Call call) {
        List<Syntax> operands = call.operands();
        int count = operands.size();
        Formula first = formula(operands.get(0), true);
        Formula second = count == 4 ? formula(operands.get(1), true) : first;
        double from = count == 1 ? 0 : seconds(operands.get(count - 2));
        double to = count == 1 ? 0 : seconds(operands.get(count - 1));
        if (from > to) {
            throw new InputException(
                    operands.get(count - 2).place(),
                    "This window starts at " + Numbers.seconds(from) + ", after its end at " + Numbers.seconds(to)
                            + ". Put the smaller bound first.");
        }
        String text = call.text();
        return switch (operator) {
            case ALWAYS -> new Formula.Always(from, to, first, text);
            case EVENTUALLY -> new Formula.Eventually(from, to, first, text);
            case HISTORICALLY -> new Formula.Historically(from, to, first, text);
            case ONCE -> new Formula.Once(from, to, first, text);
            case UNTIL -> new Formula.Until(from, to, first, second, text);
            case SINCE -> new Formula.Since(from, to, first, second, text);
            case UNLESS ->
                new Formula.Or(new Formula.Always(0, to, first), new Formula.Until(from, to, first, second), text);
            case PREV -> new Formula.Prev(first, text);
            case NEXT -> new Formula.Next(first, text);
            case S_PREV -> new Formula.Not(new Formula.Prev(new Formula.Not(first)), text);
            case S_NEXT -> new Formula.Not(new Formula.Next(new Formula.Not(first)), text);
            case RISE -> new Formula.Rise(first, text);
            case FALL -> new Formula.Fall(first, text);
        };
    }

    private double seconds(Syntax bound) {
        List<Syntax> factors = ((Syntax.Call) bound).operands();
        Syntax amount = factors.get(0);
        if (amount instanceof Syntax.Literal literal && Double.isInfinite(literal.value())) {
            return literal.value();
        }
        if (firstTemporal(amount) != null || !(scope.number(amount).bare() instanceof Term.Constant constant)) {
            throw new InputException(
                    amount.place(), "A bound must be a number or a parameter, but " + amount.text() + " can vary.");
        }
        double unit = ((Syntax.Literal) factors.get(1)).value();
        if (!(constant.value() >= 0 && constant.value() * unit <= LONGEST_BOUND)) {
            throw new InputException(
                    amount.place(),
                    "A bound must be from 0 to 1e12 s, but this is " + Numbers.seconds(constant.value() * unit)
                            + ". For no end, write inf.");
        }
        return BigDecimal.valueOf(constant.value())
                .multiply(BigDecimal.valueOf(unit))
                .doubleValue();
    }

    /** Reads a number that stands for a condition as "above 0", so that it is its own margin. */
    private Syntax condition(Syntax syntax) {
        if (syntax instanceof Syntax.Call call && isConnective(call)) {
            List<Syntax> operands = new ArrayList<>();
            for (Syntax operand : call.operands()) {
                operands.add(condition(operand));
            }
            return new Syntax.Call(call.operator(), operands, call.place(), call.text());
        }
        Term term = scope.bind(syntax);
        if (!term.type().equals(Type.NUMBER)) {
            return syntax;
        }
        if (term.bare() instanceof Term.Constant) {
            throw new InputException(
                    syntax.place(),
                    "Expected a condition here, but " + syntax.text()
                            + " is a fixed number. To compare, write == or is.");
        }
        Syntax zero = new Syntax.Literal(0, syntax.place(), "0");
        return new Syntax.Call(">", List.of(syntax, zero), syntax.place(), syntax.text());
    }

    private @Nullable Syntax firstTemporal(Syntax syntax) {
        if (Temporal.of(syntax) != null || (syntax instanceof Syntax.Name name && temporal.containsKey(name.name()))) {
            return syntax;
        }
        if (syntax instanceof Syntax.Call call) {
            for (Syntax operand : call.operands()) {
                Syntax found = firstTemporal(operand);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private static boolean isConnective(Syntax syntax) {
        return syntax instanceof Syntax.Call call && CONNECTIVES.contains(call.operator());
    }

    private static boolean isImplication(Syntax syntax) {
        return syntax instanceof Syntax.Call call && call.operator().equals("implies");
    }

    private Formula measured(Formula formula, Syntax syntax) {
        Size size = size(formula);
        if (size.nodes() > LARGEST || size.depth() > DEEPEST || size.operations() > MOST_OPERATIONS) {
            throw new InputException(
                    syntax.place(),
                    "With its names written out, this formula is too large. The limits are " + LARGEST
                            + " operators and conditions, nested " + DEEPEST + " deep, with " + MOST_OPERATIONS
                            + " operations in the conditions.");
        }
        return formula;
    }

    private Size size(Formula formula) {
        Size size = sizes.get(formula);
        if (size == null) {
            size = new Size(
                    1,
                    1,
                    formula instanceof Formula.Atom atom ? atom.condition().size() : 0);
            for (Formula operand : formula.operands()) {
                Size part = size(operand);
                size = new Size(
                        size.nodes() + part.nodes(),
                        Math.max(size.depth(), part.depth() + 1),
                        size.operations() + part.operations());
            }
            sizes.put(formula, size);
        }
        return size;
    }
}
