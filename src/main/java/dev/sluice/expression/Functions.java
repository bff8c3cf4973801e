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
import static dev.sluice.expression.Term.of;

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
                one(operator.symbol(), x -> of(operator, x));
            }
        }
        for (Operator operator : List.of(MIN, MAX)) {
            ALL.put(operator.symbol(), new Definition(2, true, xs -> balanced(operator, xs)));
        }
        one("ln", x -> of(LOG, x));
        one("log10", x -> of(DIVIDE, of(LOG, x), number(Math.log(10))));
        one("log2", x -> of(DIVIDE, of(LOG, x), number(Math.log(2))));
        one("tan", x -> of(DIVIDE, of(SIN, x), of(COS, x)));
        one("asin", Functions::asin);
        one("acos", x -> of(SUBTRACT, number(Math.PI / 2), asin(x)));
        one("sinh", x -> of(MULTIPLY, HALF, of(SUBTRACT, of(EXP, x), of(EXP, of(NEGATE, x)))));
        one("cosh", x -> of(MULTIPLY, HALF, of(ADD, of(EXP, x), of(EXP, of(NEGATE, x)))));
        one("ceil", x -> of(NEGATE, of(FLOOR, of(NEGATE, x))));
        one("round", x -> of(MULTIPLY, of(SIGN, x), of(FLOOR, of(ADD, of(ABS, x), HALF))));
        two("pow", (x, y) -> of(POWER, x, y));
        two("hypot", Functions::hypot);
        two("mod", (x, y) -> of(SUBTRACT, x, of(MULTIPLY, y, of(FLOOR, of(DIVIDE, x, y)))));
        two("atan2", Functions::atan2);
        ALL.put("clamp", new Definition(3, false, xs -> of(MIN, of(MAX, xs.get(0), xs.get(1)), xs.get(2))));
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
                : of(
                        operator,
                        balanced(operator, xs.subList(0, half)),
                        balanced(operator, xs.subList(half, xs.size())));
    }

    private static Term hypot(Term x, Term y) {
        return of(SQRT, of(ADD, of(POWER, x, number(2)), of(POWER, y, number(2))));
    }

    private static Term asin(Term x) {
        Term cosine = of(SQRT, of(MULTIPLY, of(SUBTRACT, ONE, x), of(ADD, ONE, x)));
        return of(MULTIPLY, number(2), of(ATAN, of(DIVIDE, x, of(ADD, ONE, cosine))));
    }

    /** By the half-angle formula in the right half plane. The tests are on signs, which no tolerance blurs. */
    private static Term atan2(Term y, Term x) {
        Term reach = of(MAX, of(ADD, hypot(x, y), of(ABS, x)), number(Double.MIN_NORMAL));
        Term right = of(MULTIPLY, number(2), of(ATAN, of(DIVIDE, y, reach)));
        Term halfTurn = of(IF, of(AT_LEAST, of(SIGN, y), ZERO), number(Math.PI), number(-Math.PI));
        return of(IF, of(AT_LEAST, of(SIGN, x), ZERO), right, of(SUBTRACT, halfTurn, right));
    }
}
