package dev.sluice.expression;

import static dev.sluice.expression.Expressions.term;
import static dev.sluice.expression.Expressions.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.text.InputException;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    1 + x * y; 7
                    -x ^ 2; -4
                    x ^ y ^ x; 512
                    x ^ -1; 0.5
                    12 / x / y; 2
                    10 - x - y; 5
                    x >= -2; 1
                    t + 1e-1 + .5; 10.6
                    not x > 5 and y > 5; 0
                    x > 5 and y > 5 or alarm; 1
                    x > 5 implies x > 6 implies x > 7; 1
                    x > 1 -> y > 5; 0
                    1 < x < y <= 3; 1
                    1 < y < x; 0
                    x + 1e-10 <= 2; 1
                    x - 1e-10 < 2; 0
                    x + 1e-8 <= 2; 0
                    valve is open; 1
                    valve is not open; 0
                    shut == valve; 0
                    (valve == open) == (x > 1); 1
                    alarm xor x > 1; 0
                    if valve == shut then 1 else 2 + x; 4
                    (if x > 1 then open else shut) == valve; 1
                    not pump; 1
                    pump is off and alarm is on; 1
                    pump == 0; 1
                    state is "no flow"; 1
                    state is 'no flow'; 1
                    state is fault; 0
                    `x` + alarm; 3
                    min(y, 7, x, 9) + max(x, y); 5
                    clamp(7, x, y); 3
                    mod(-7, y); 2
                    round(-2.5) + ceil(x + 0.1); 0
                    log10(1000) * log2(8); 9
                    x ≤ 2 # typeset; 1
                    """)
    void expressions_have_their_usual_meaning(String text, double expected) {
        assertThat(value(term(text), 2, 3)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void derived_functions_agree_with_the_jdk() {
        for (double x = -1; x <= 1; x += 0.125) {
            assertThat(value(term("asin(x)"), x, 0)).isCloseTo(Math.asin(x), within(1e-14));
            assertThat(value(term("acos(x)"), x, 0)).isCloseTo(Math.acos(x), within(1e-14));
            assertThat(value(term("tan(x)"), x, 0)).isCloseTo(Math.tan(x), within(1e-14));
            assertThat(value(term("sinh(x) + 2 * cosh(x)"), x, 0))
                    .isCloseTo(Math.sinh(x) + 2 * Math.cosh(x), within(1e-14));
            for (double y : new double[] {-2, -1e-12, 0, 1e-12, 0.5}) {
                assertThat(value(term("atan2(y, x)"), x, y)).isCloseTo(Math.atan2(y, x), within(1e-14));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x > 0; NaN",
                "not x > 0; NaN",
                "x != 1; NaN",
                "x > 0 and y > 5; 0",
                "x > 0 or y > 1; 1",
                "x > 0 or y > 5; NaN",
                "min(x, 1) < 2; NaN",
                "x ^ 0 == 1; NaN",
                "if x > 0 then 1 else 2; NaN"
            })
    void a_missing_value_never_satisfies(String text, double expected) {
        assertThat((Double) value(term(text), Double.NaN, 3)).isEqualTo((Double) expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x >= -2; 4",
                "x < y; 1",
                "x == y; -1",
                "x != y; 1",
                "x > 0 and y > 2.5; 0.5",
                "x > 5 or y > 5; -2",
                "x > 1 implies y > 7; -1",
                "valve is shut; -Infinity",
                "alarm and x > 0; 2",
                "(x > 0) iff (y > 4); -1"
            })
    void margins_are_those_of_signal_temporal_logic(String text, double expected) {
        assertThat(value(Margin.of(term(text)), 2, 3)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    x + vlave; a.model:7:5: Unknown signal "vlave". Did you mean "valve"?
                    valve is opne; a.model:7:10: Unknown value "opne". Did you mean "open"?
                    valve is idle; valve is one of shut, open, so it never equals idle
                    x > limit; Unknown signal "limit"
                    x == open; Expected a number here, but open is a named value
                    valve > 1; but valve is one of shut, open
                    x and alarm; Expected a condition
                    x < 1,5; a.model:7:5: "1,5" is ambiguous
                    max(x, 1,5); ambiguous
                    x = 1; To compare, write == or is
                    (x + 1; Expected ")", but it ends here
                    x +; Expected a number, a name
                    sqr(x); Did you mean "sqrt"?
                    sqrt(x, y); sqrt takes 1 number, but has 2
                    x > 1 == alarm; Put brackets
                    x > 1e999; too large
                    `x > 1; never closed
                    x > 5 %; U+0025
                    """)
    void errors_name_the_place_and_the_cause(String text, String message) {
        assertThatThrownBy(() -> term(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void expressions_past_the_limits_are_refused() {
        for (String text : List.of("(".repeat(5000) + "x", "-".repeat(5000) + "x", "x" + "+x".repeat(5000))) {
            assertThatThrownBy(() -> term(text)).hasMessageContaining("more than 200 operators");
        }
        assertThatThrownBy(() -> term("asin(".repeat(30) + "x" + ")".repeat(30)))
                .hasMessageContaining("too large");
    }

    @Test
    void a_derivative_agrees_with_a_central_difference() {
        String text = "x * y / (2 + cos(x)) + sqrt(abs(y)) ^ x - tanh(t) + atan(x) * exp(-y) + log(max(x, y)) - sin(y)";
        Evaluator f = Evaluator.of(term(text), Tolerance.DEFAULT);
        double h = 1e-6;
        double difference =
                f.at(1 + h, new double[] {2 + 5 * h, 3 - 7 * h}) - f.at(1 - h, new double[] {2 - 5 * h, 3 + 7 * h});
        assertThat(Evaluator.of(Derivative.inTime(term(text), 2), Tolerance.DEFAULT)
                        .at(1, new double[] {2, 3, 5, -7}))
                .isCloseTo(difference / (2 * h), within(1e-6));
    }
}
