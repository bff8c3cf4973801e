package dev.sluice.expression;

import dev.sluice.text.InputException;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the names in an expression their meaning and checks its types. */
final class Binder {
    static final long LARGEST = 50_000;
    static final int DEEPEST = 600;

    private static final Map<String, Term> BUILT_IN =
            Map.of("t", Term.time(), "pi", Term.number(Math.PI), "true", Term.truth(true), "false", Term.truth(false));
    private static final Map<String, Term> SWITCH_POSITIONS = Map.of("on", Term.truth(true), "off", Term.truth(false));

    private final Scope scope;

    /** Whether a comparison of constants is left as it is, since its truth alone has no margin. */
    private final boolean keepsMargins;

    Binder(Scope scope, boolean keepsMargins) {
        this.scope = scope;
        this.keepsMargins = keepsMargins;
    }

    Term as(Syntax syntax, Type expected) {
        return converted(any(syntax, expected), syntax, expected);
    }

    /** The hint tells what a bare word that is no signal may mean. It does not constrain the result. */
    Term any(Syntax syntax, @Nullable Type hint) {
        if (syntax instanceof Syntax.Literal literal) {
            return Term.number(literal.value());
        }
        if (syntax instanceof Syntax.Quoted quoted) {
            return Term.named(quoted.value());
        }
        if (syntax instanceof Syntax.Name name) {
            return name(name, hint);
        }
        Term term = call((Syntax.Call) syntax, hint);
        if (term.size() > LARGEST || term.depth() > DEEPEST) {
            throw new InputException(
                    syntax.place(),
                    "With its definitions written out, this expression is too large. The limits are " + LARGEST
                            + " operations, nested " + DEEPEST + " deep.");
        }
        return term.type().equals(Type.TRUTH) ? new Term.Labelled(syntax.text(), term, false) : term;
    }

    private Term name(Syntax.Name syntax, @Nullable Type hint) {
        String name = syntax.name();
        Term term = scope.find(name).orElse(BUILT_IN.get(name));
        boolean wantsName = hint != null && hint.isName();
        if (hint != null
                && hint.names().contains(name)
                && (term == null || !term.type().isName())) {
            return Term.named(name);
        }
        if (term != null) {
            return new Term.Labelled(name, term, true);
        }
        if (Type.TRUTH.equals(hint) && SWITCH_POSITIONS.containsKey(name)) {
            return SWITCH_POSITIONS.get(name);
        }
        if (isKnownValue(name) || (hint != null && wantsName && !hint.closed() && !name.contains("."))) {
            return Term.named(name);
        }
        List<String> candidates = new ArrayList<>(hint == null ? List.of() : hint.names());
        if (!wantsName || Spelling.nearest(name, scope.terms().keySet()).isPresent()) {
            candidates.addAll(scope.terms().keySet());
        }
        throw new InputException(
                syntax.place(),
                "Unknown " + (wantsName ? "value" : "signal") + " \"" + name + "\"." + Spelling.hint(name, candidates));
    }

    private boolean isKnownValue(String name) {
        return scope.terms().values().stream()
                .anyMatch(term -> term.type().names().contains(name));
    }

    private Term call(Syntax.Call call, @Nullable Type hint) {
        List<Syntax> operands = call.operands();
        return switch (call.operator()) {
            case "==", "!=" -> equality(call);
            case "if" -> choice(operands, hint);
            case "not" -> Term.of(Operator.NOT, truth(call, 0));
            case "and" -> Term.of(Operator.AND, truth(call, 0), truth(call, 1));
            case "or" -> Term.of(Operator.OR, truth(call, 0), truth(call, 1));
            case "implies" -> Term.of(Operator.OR, Term.of(Operator.NOT, truth(call, 0)), truth(call, 1));
            case "iff" -> Term.of(Operator.SAME, truth(call, 0), truth(call, 1));
            case "xor" -> Term.of(Operator.NOT, Term.of(Operator.SAME, truth(call, 0), truth(call, 1)));
            default -> numeric(call);
        };
    }

    private Term truth(Syntax.Call call, int operand) {
        return as(call.operands().get(operand), Type.TRUTH);
    }

    private Term numeric(Syntax.Call call) {
        int count = call.operands().size();
        for (Operator operator : Operator.values()) {
            if (operator.symbol().equals(call.operator()) && operator.arity() == count) {
                return applied(operator, numbers(call).toArray(Term[]::new));
            }
        }
        Functions.Definition function = Functions.named(call.operator())
                .orElseThrow(() -> new InputException(
                        call.place(),
                        "Unknown function \"" + call.operator() + "\"."
                                + Spelling.hint(call.operator(), Functions.names())));
        if (count < function.arity() || (count > function.arity() && !function.orMore())) {
            throw new InputException(
                    call.place(),
                    call.operator() + " takes " + function.arity() + (function.orMore() ? " or more" : "")
                            + (function.arity() == 1 ? " number" : " numbers") + ", but has " + count + "."
                            + (call.text().matches(".*\\d,\\d.*") ? " Write decimals with a point." : ""));
        }
        if (function.orMore()
                && call.text().matches(".*[(,]\\s*-?\\d+,\\d+\\s*[,)].*")
                && call.text().contains(", ")) {
            throw new InputException(
                    call.place(), "A comma between digits is ambiguous here. Write a decimal point, or add a space.");
        }
        return function.body().apply(numbers(call));
    }

    private Term applied(Operator operator, Term... operands) {
        return keepsMargins && operator.shape() == Operator.Shape.COMPARISON
                ? Folding.unfolded(operator, List.of(operands))
                : Term.of(operator, operands);
    }

    private List<Term> numbers(Syntax.Call call) {
        List<Term> numbers = new ArrayList<>();
        for (Syntax operand : call.operands()) {
            numbers.add(as(operand, Type.NUMBER));
        }
        return numbers;
    }

    private Term choice(List<Syntax> operands, @Nullable Type hint) {
        Term condition = as(operands.get(0), Type.TRUTH);
        Term chosen = any(operands.get(1), hint);
        Term other = any(operands.get(2), hint == null ? chosen.type() : hint);
        if (chosen.type().isName() != other.type().isName()) {
            throw mismatch(operands.get(2), other, chosen.type().isName() ? "a named value" : "a number");
        }
        return Term.of(Operator.IF, condition, chosen, other);
    }

    /** The side that is surely a signal is bound first, since its type says what a bare word on the other means. */
    private Term equality(Syntax.Call call) {
        boolean flipped =
                isLoose(call.operands().get(0)) && !isLoose(call.operands().get(1));
        Syntax leading = call.operands().get(flipped ? 1 : 0);
        Syntax following = call.operands().get(flipped ? 0 : 1);
        Term a = any(leading, null);
        Term b = any(following, a.type());
        if (a.type().isName() && b.type().isName()) {
            requireCommonName(leading, a.type(), following, b.type());
        } else if (a.type().isName()) {
            a = converted(a, leading, b.type());
        } else if (b.type().isName()) {
            b = converted(b, following, a.type());
        }
        boolean equal = call.operator().equals("==");
        if (a.type().equals(Type.NUMBER) || b.type().equals(Type.NUMBER)) {
            return applied(equal ? Operator.EQUAL : Operator.UNEQUAL, flipped ? b : a, flipped ? a : b);
        }
        Term same = Term.of(Operator.SAME, flipped ? b : a, flipped ? a : b);
        return equal ? same : Term.of(Operator.NOT, same);
    }

    private boolean isLoose(Syntax syntax) {
        if (syntax instanceof Syntax.Call call && call.operator().equals("if")) {
            return isLoose(call.operands().get(1));
        }
        return syntax instanceof Syntax.Quoted
                || (syntax instanceof Syntax.Name name
                        && scope.find(name.name()).isEmpty());
    }

    private static void requireCommonName(Syntax one, Type a, Syntax other, Type b) {
        if (a.closed() && b.closed() && Collections.disjoint(a.names(), b.names())) {
            throw new InputException(
                    other.place(),
                    one.text() + " is " + a + ", so it never equals " + other.text()
                            + (b.names().size() > 1 ? ", which is " + b : "") + ".");
        }
    }

    private static Term converted(Term term, Syntax syntax, Type expected) {
        Type type = term.type();
        if (expected.isName()) {
            if (type.equals(Type.TRUTH) && isSwitch(expected)) {
                return Term.of(Operator.IF, term, Term.named("on"), Term.named("off"));
            }
            if (!type.isName() || (expected.closed() && !expected.names().containsAll(type.names()))) {
                throw mismatch(syntax, term, expected.toString());
            }
            return term;
        }
        if (isSwitch(type)) {
            Term missing = new Term.Constant(Double.NaN, Type.TRUTH);
            Term off =
                    Term.of(Operator.IF, Term.of(Operator.SAME, term, Term.named("off")), Term.truth(false), missing);
            Term on = Term.of(Operator.SAME, term, Term.named("on"));
            return type.closed() ? on : Term.of(Operator.OR, on, off);
        }
        if (expected.equals(Type.TRUTH) && term instanceof Term.Constant c && (c.value() == 0 || c.value() == 1)) {
            return new Term.Constant(c.value(), Type.TRUTH);
        }
        if (type.isName() || (expected.equals(Type.TRUTH) && !type.equals(Type.TRUTH))) {
            throw mismatch(
                    syntax, term, expected.equals(Type.TRUTH) ? "a condition, such as a comparison," : "a number");
        }
        return term;
    }

    /** A signal that is on or off also serves as true or false. */
    private static boolean isSwitch(Type type) {
        return !type.names().isEmpty() && SWITCH_POSITIONS.keySet().containsAll(type.names());
    }

    private static InputException mismatch(Syntax syntax, Term term, String wanted) {
        String is = term.bare() instanceof Term.Constant && term.type().names().size() == 1
                ? "a named value"
                : term.type().toString();
        return new InputException(
                syntax.place(), "Expected " + wanted + " here, but " + syntax.text() + " is " + is + ".");
    }
}
