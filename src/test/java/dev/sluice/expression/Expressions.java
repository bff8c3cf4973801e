package dev.sluice.expression;

import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.List;
import java.util.Random;

/** A scope with the numbers x and y, the truth alarm, and the named signals valve, pump and state. */
final class Expressions {
    static final Scope SCOPE = Scope.of(List.of(
            new Signal("x", Type.NUMBER),
            new Signal("y", Type.NUMBER),
            new Signal("alarm", Type.TRUTH),
            new Signal("valve", Type.oneOf(List.of("shut", "open"))),
            new Signal("pump", Type.anyName(List.of("on"))),
            new Signal("state", Type.anyName(List.of("idle")))));

    private Expressions() {}

    static Term term(String text) {
        return SCOPE.bind(Syntax.parse(text, new Place("a.model", 7, 1, text)));
    }

    /** At time 10, with the alarm raised, the valve open, the pump off and the state "no flow". */
    static double value(Term term, double x, double y) {
        double[] values = {x, y, 1, NamedValue.code("open"), NamedValue.code("off"), NamedValue.code("no flow")};
        return Evaluator.of(term, Tolerance.DEFAULT).at(10, values);
    }

    /** A random number over x, y and t, which is defined everywhere. */
    static String random(Random random, int depth) {
        if (depth == 0) {
            return List.of("x", "y", "t", "x", "" + (random.nextInt(40) - 20) / 8.0)
                    .get(random.nextInt(5));
        }
        List<String> forms = List.of(
                "(A + B)",
                "(A - B)",
                "(A * B)",
                "(A / (2 + sin(B)))",
                "abs(A)",
                "min(A, B)",
                "max(A, B)",
                "cos(3 * A)",
                "tanh(A)",
                "atan(A)",
                "exp(-(A)^2)",
                "sqrt(1 + (A)^2)",
                "log(1 + abs(A))",
                "(if A > 0.3 then B else x)",
                "floor(A)",
                "(2 ^ sin(A))",
                "sign(A - 0.1)");
        return forms.get(random.nextInt(forms.size()))
                .replace("A", random(random, depth - 1))
                .replace("B", random(random, random.nextInt(depth)));
    }
}
