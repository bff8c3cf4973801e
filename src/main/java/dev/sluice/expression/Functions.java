package dev.sluice.expression;

import static dev.sluice.expression.Operator.ABS;
import static dev.sluice.expression.Operator.ADD;
import static dev.sluice.expression.Operator.ATAN;
import static dev.sluice.expression.Operator.AT_LEAST;
import static dev.sluice.expression.Operator.COS;
import static dev.sluice.expression.Operator.DIVIDE;
import static dev.sluice.expression.Operator.EXP;
import static dev.sluice.expression.Operator.FLOOR;
import static dev.sluice.expression.Operator.IF;
import static dev.sluice.expression.Operator.LOG;
import static dev.sluice.expression.Operator.MAX;
import static dev.sluice.expression.Operator.MIN;
import static dev.sluice.expression.Operator.MULTIPLY;
import static dev.sluice.expression.Operator.NEGATE;
import static dev.sluice.expression.Operator.POWER;
import static dev.sluice.expression.Operator.SIGN;
import static dev.sluice.expression.Operator.SIN;
import static dev.sluice.expression.Operator.SQRT;
import static dev.sluice.expression.Operator.SUBTRACT;
import static dev.sluice.expression.Term.number;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The functions that can be called by name. Most are written in terms of a few {@link Operator}s, so that evaluation,
 * differentiation and enclosure each need to know only those.
 */
final class Functions {
    /** A function of {@code arity} numbers; {@code min} and {@code max} also take more. */
    record Definition(int arity, boolean orMore, Function<List<Term>, Term> body) {}

    private static final Term ZERO = number(0);
    private static final Term ONE = number(1);
    private static final Term HALF = number(0.5);
    private static final Map<String, Definition> ALL = new TreeMap<>();

    static {
        for (Operator operator : Operator.values()) {
            if (operator.shape() == Operator.Shape.FUNCTION && operator.arity() == 1) {
                one(operator.symbol(), x -> Term.of(operator, x));
            }
        }
        for (Operator operator : List.of(MIN, MAX)) {
            ALL.put(operator.symbol(), new Definition(2, true, xs -> balanced(operator, xs)));
        }
        one("ln", x -> Term.of(LOG, x));
        one("log10", x -> Term.of(DIVIDE, Term.of(LOG, x), number(Math.log(10))));
        one("log2", x -> Term.of(DIVIDE, Term.of(LOG, x), number(Math.log(2))));
        one("tan", x -> Term.of(DIVIDE, Term.of(SIN, x), Term.of(COS, x)));
        one("asin", Functions::asin);
        one("acos", x -> Term.of(SUBTRACT, number(Math.PI / 2), asin(x)));
        one("sinh", x -> Term.of(MULTIPLY, HALF, Term.of(SUBTRACT, Term.of(EXP, x), Term.of(EXP, Term.of(NEGATE, x)))));
        one("cosh", x -> Term.of(MULTIPLY, HALF, Term.of(ADD, Term.of(EXP, x), Term.of(EXP, Term.of(NEGATE, x)))));
        one("ceil", x -> Term.of(NEGATE, Term.of(FLOOR, Term.of(NEGATE, x))));
        one("round", x -> Term.of(MULTIPLY, Term.of(SIGN, x), Term.of(FLOOR, Term.of(ADD, Term.of(ABS, x), HALF))));
        two("pow", (x, y) -> Term.of(POWER, x, y));
        two("hypot", Functions::hypot);
        two("mod", (x, y) -> Term.of(SUBTRACT, x, Term.of(MULTIPLY, y, Term.of(FLOOR, Term.of(DIVIDE, x, y)))));
        two("atan2", Functions::atan2);
        ALL.put("clamp", new Definition(3, false, xs -> Term.of(MIN, Term.of(MAX, xs.get(0), xs.get(1)), xs.get(2))));
    }

    private Functions() {}

    static Optional<Definition> named(String name) {
        return Optional.ofNullable(ALL.get(name));
    }

    static Set<String> names() {
        return Collections.unmodifiableSet(ALL.keySet());
    }

    private static void one(String name, UnaryOperator<Term> body) {
        ALL.put(name, new Definition(1, false, xs -> body.apply(xs.get(0))));
    }

    private static void two(String name, BiFunction<Term, Term, Term> body) {
        ALL.put(name, new Definition(2, false, xs -> body.apply(xs.get(0), xs.get(1))));
    }

    private static Term balanced(Operator operator, List<Term> xs) {
        int half = xs.size() / 2;
        return half == 0
                ? xs.get(0)
                : Term.of(
                        operator,
                        balanced(operator, xs.subList(0, half)),
                        balanced(operator, xs.subList(half, xs.size())));
    }

    private static Term hypot(Term x, Term y) {
        return Term.of(SQRT, Term.of(ADD, Term.of(POWER, x, number(2)), Term.of(POWER, y, number(2))));
    }

    private static Term asin(Term x) {
        Term cosine = Term.of(SQRT, Term.of(MULTIPLY, Term.of(SUBTRACT, ONE, x), Term.of(ADD, ONE, x)));
        return Term.of(MULTIPLY, number(2), Term.of(ATAN, Term.of(DIVIDE, x, Term.of(ADD, ONE, cosine))));
    }

    /** By the half-angle formula in the right half plane. The tests are on signs, which no tolerance blurs. */
    private static Term atan2(Term y, Term x) {
        Term reach = Term.of(MAX, Term.of(ADD, hypot(x, y), Term.of(ABS, x)), number(Double.MIN_NORMAL));
        Term right = Term.of(MULTIPLY, number(2), Term.of(ATAN, Term.of(DIVIDE, y, reach)));
        Term halfTurn = Term.of(IF, Term.of(AT_LEAST, Term.of(SIGN, y), ZERO), number(Math.PI), number(-Math.PI));
        return Term.of(IF, Term.of(AT_LEAST, Term.of(SIGN, x), ZERO), right, Term.of(SUBTRACT, halfTurn, right));
    }
}
