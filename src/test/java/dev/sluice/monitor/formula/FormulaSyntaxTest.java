package dev.sluice.monitor.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaSyntaxTest {

    static final Scope SCOPE = Scope.of(Stream.of("x", "y", "p", "q", "rise", "next", "G", "U", "S")
                    .map(name -> new Signal(name, Type.NUMBER))
                    .toList())
            .define("T", Term.number(3));

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            always x > 0 @ Always0:inf(x > 0)
            G[0,5] F[1:2] x > 0 @ Always0:5(Eventually1:2(x > 0))
            H O p @ Historically0:inf(Once0:inf(p))
            always -x > 0 @ Always0:inf(-x > 0)
            always (x + 1) * 2 > y @ Always0:inf((x + 1) * 2 > y)
            always(p) and q @ And(Always0:inf(p), q)
            always p and eventually q @ And(Always0:inf(p), Eventually0:inf(q))
            not p until[1:2] q and x > 0 @ And(Until1:2(not p, q), x > 0)
            once p S[2:inf] q @ Since2:inf(Once0:inf(p), q)
            p W[1:2] q @ Or(Always0:2(p), Until1:2(p, q))
            Y p | X q @ Or(Prev(p), Next(q))
            s_prev p @ Not(Prev(Not(p)))
            rise(p) xor fall(q) @ Not(Iff(Rise(p), Fall(q)))
            always(x > 0 and y > 0 -> p or q) @ Always0:inf(Implies(x > 0 and y > 0, p or q))
            once[0:500ms] p @ Once0:0.5(p)
            once[100:500ms] p @ Once0.1:0.5(p)
            once[1 s:2 min] p @ Once1:120(p)
            once[T:2 * T] p @ Once3:6(p)
            once[1:inf) p @ Once1:inf(p)
            rise > next - 1 and G * 2 > S @ rise > next - 1 and G * 2 > S
            rise(rise > 0) @ Rise(rise > 0)
            G G > 0 @ Always0:inf(G > 0)
            G U > 0 @ Always0:inf(U > 0)
            G U S @ Until0:inf(G, S)
            next until rise @ Until0:inf(next, rise)
            a = x + y; b = once(a > 0); out = always(b); @ Always0:inf(Once0:inf(a > 0))
            out = p implies q @ Implies(p, q)
            input float x const int N = 2 output float r r = F[0:N](x > N) /* why */ @ Eventually0:2(x > N)
            """)
    void formulas_group_as_in_rtamt(String text, String shape) {
        assertThat(shape(read(text))).isEqualTo(shape);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            always p -> eventually q @ Write always(p implies ...) or always(p) implies ...
            G[0:5] x > 0 and y > 0 @ Write G[0:5](x > 0 and ...)
            p -> q -> x > 0 @ Tools differ
            p until q since p @ Tools differ
            prev(x) < x @ Put any comparison inside it
            abs(x - prev(x)) < 1 @ Put any comparison inside it
            x = 2 @ To compare, write ==
            z = x @ To compare, write ==
            z = 2 @ To compare, write ==
            always(x = 2) @ To compare, write ==
            x // 2 > 1 @ found "/"
            always(p); always(q) @ Only the last formula is checked
            a = always(p); b = always(q) @ does not use "a"
            a = once b; b = once a; a @ in terms of itself
            a = p; a = q; a @ defined twice
            once[2:1] p @ Put the smaller bound first
            once[-1:1] p @ from 0 to 1e12 s
            once[0:x] p @ x can vary
            once[0:5 m] p @ not a unit of time
            once[1ms:5] p @ give this one a unit too
            once[5] p @ an upper bound
            next[2] p @ takes no bounds
            always(z > 0) @ Unknown signal "z"
            """)
    void what_could_be_misread_is_refused(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"x, 8", "not x, -8", "x and y, 2", "x >= -2, 10", "'log(x, y) > 1', 2", "x > 0 and TRUE, 8"})
    void an_atom_has_the_margin_that_rtamt_defines(String text, double margin) {
        Term condition = ((Formula.Atom) read(text)).condition();
        assertThat(Evaluator.of(Margin.of(condition), Tolerance.EXACT).at(0, new double[] {8, 2}))
                .isEqualTo(margin);
    }

    @Test
    void a_comment_ends_with_its_line_and_errors_name_later_lines() {
        assertThat(shape(read("// both\nalways(p) # one\nand always(q); // two")))
                .isEqualTo("And(Always0:inf(p), Always0:inf(q))");
        assertThatThrownBy(() -> read("always(p)\n and z")).hasMessageStartingWith("f:2:6: Unknown signal");
    }

    @Test
    void named_sub_formulas_may_be_temporal_and_use_each_other() {
        Map<String, FormulaSyntax> named = Map.of("armed", parse("out = once high"), "high", parse("x > 2"));
        assertThat(shape(parse("always armed").bind(SCOPE, named))).isEqualTo("Always0:inf(Once0:inf(high))");
    }

    @Test
    void names_are_those_read_and_not_defined() {
        assertThat(parse("a = y + t; once[0:T](a > x) and TRUE").names()).containsExactly("y", "x", "T");
    }

    @ParameterizedTest
    @CsvSource({"always(x > 0)", "always x > 0", "x > 0 until y > 0", "rise(x > 0)", "'F[0,1] x > 0'"})
    void a_plain_expression_has_no_temporal_operators(String text) {
        assertThatThrownBy(() -> Syntax.parse(text, Place.of("f"))).hasMessageContaining("is a temporal operator");
    }

    @Test
    void formulas_past_the_limits_are_refused() {
        StringBuilder doubling = new StringBuilder("a0 = once p;");
        for (int i = 1; i < 40; i++) {
            doubling.append("a%d = a%d and a%d;".formatted(i, i - 1, i - 1));
        }
        assertThatThrownBy(() -> read(doubling.toString())).hasMessageContaining("too large");
        assertThatThrownBy(() -> read("(".repeat(40) + "p" + " W q)".repeat(40)))
                .hasMessageContaining("too large");
        assertThatThrownBy(() -> read("(0<".repeat(40) + "x" + "<1)".repeat(40)))
                .hasMessageContaining("too large");
        assertThatThrownBy(() -> read("G ".repeat(5000) + "p")).hasMessageContaining("more than 200");
        assertThatThrownBy(() -> read("(".repeat(90) + "x" + ("+x".repeat(90) + ")").repeat(90)))
                .hasMessageContaining("more than 200");
        assertThatThrownBy(() -> read("p or ".repeat(5000) + "p")).hasMessageContaining("The limit is 20000");
    }

    static Formula read(String text) {
        return parse(text).bind(SCOPE);
    }

    private static FormulaSyntax parse(String text) {
        return FormulaSyntax.parse(text, new Place("f", 1, 1, ""));
    }

    private static String shape(Formula formula) {
        if (formula instanceof Formula.Atom) {
            return formula.text();
        }
        return formula.getClass().getSimpleName()
                + (formula instanceof Formula.Timed w ? Numbers.show(w.from()) + ":" + Numbers.show(w.to()) : "")
                + formula.operands().stream().map(FormulaSyntaxTest::shape).collect(Collectors.joining(", ", "(", ")"));
    }
}
