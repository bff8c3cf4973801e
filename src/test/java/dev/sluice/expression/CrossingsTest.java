package dev.sluice.expression;

import static dev.sluice.expression.Expressions.term;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossingsTest {

    /** On [0, 10), with x = t - 5 and y = (t - 3)^2. */
    private static Piece parabola() {
        return new Piece(6)
                .over(0, 10, true)
                .polynomial(0, new double[] {-5, 1}, 1)
                .polynomial(1, new double[] {9, -6, 1}, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    x > 0; 5
                    y < 1; 2
                    y <= 0; 3
                    y == 0; 3
                    x == -2 and y == 0; 3
                    abs(x - 1) < 1e-6; 5.999999
                    x * x * x >= 8; 7
                    exp(-((t - 7) / 1e-5) ^ 2) > exp(-1); 6.99999
                    sin(t) >= 1; 1.5707963267948966
                    1 / (t - 6.25) > 1e6; 6.25
                    mod(t, 0.001) < 0.0005 and t > 9.0006; 9.001
                    (if y < 4 then t else 0) > 4.5; 4.5
                    sqrt(x) < 1; 5
                    """)
    void the_first_time_that_a_condition_holds_is_found(String text, double expected) {
        Piece piece = parabola();
        Term condition = term(text);
        Crossings crossings = new Crossings(List.of(condition), Tolerance.DEFAULT);
        int cuts = crossings.cut(piece);
        double first = IntStream.range(0, cuts - 1)
                .filter(i -> at(condition, piece, crossings.time(i)) == 1
                        || at(condition, piece, (crossings.time(i) + crossings.time(i + 1)) / 2) == 1)
                .mapToDouble(crossings::time)
                .findFirst()
                .orElseThrow();
        assertThat(crossings.resolved()).isTrue();
        assertThat(first).isCloseTo(expected, within(1e-10));
    }

    @Test
    void a_term_that_never_settles_is_reported() {
        Crossings crossings = new Crossings(List.of(term("sin(1e9 * t) > 0")), Tolerance.DEFAULT);
        crossings.cut(parabola());
        assertThat(crossings.resolved()).isFalse();
    }

    @Test
    void cuts_speak_for_every_point_of_a_fine_grid() {
        Random random = new Random(1);
        int changing = 0;
        for (int trial = 0; trial < 400; trial++) {
            Piece piece = new Piece(6).over(1, 3, true);
            for (int slot = 0; slot < 2; slot++) {
                double[] coefficients = new double[8];
                Arrays.setAll(coefficients, k -> random.nextGaussian() / (1 + k * k * k));
                piece.polynomial(slot, coefficients, random.nextInt(8));
            }
            String text = Expressions.random(random, 3);
            Term number = term(text);
            Term condition = term(text + " > " + (at(number, piece, 1 + 2 * random.nextDouble()) + 1e-4));
            assertMonotoneBetweenCuts(text, number, piece);
            changing += assertConstantBetweenCuts(text, condition, piece) ? 1 : 0;
        }
        assertThat(changing).isGreaterThan(250);
    }

    private static void assertMonotoneBetweenCuts(String text, Term number, Piece piece) {
        Crossings crossings = new Crossings(List.of(number), Tolerance.DEFAULT);
        crossings.cut(piece);
        assertThat(crossings.resolved()).as(text).isTrue();
        int cut = 0;
        for (double t = 1.0007; t < 3; t += 0.0031) {
            while (crossings.time(cut + 1) < t) {
                cut++;
            }
            double a = at(number, piece, crossings.time(cut));
            double b = at(number, piece, crossings.time(cut + 1));
            double slack = 1e-8 * (1 + Math.abs(a));
            assertThat(at(number, piece, t)).as(text).isBetween(Math.min(a, b) - slack, Math.max(a, b) + slack);
        }
    }

    private static boolean assertConstantBetweenCuts(String text, Term condition, Piece piece) {
        Crossings crossings = new Crossings(List.of(condition), Tolerance.DEFAULT);
        crossings.cut(piece);
        Set<Double> seen = new HashSet<>();
        int cut = 0;
        for (double t = 1.0007; t < 3; t += 0.0031) {
            while (crossings.time(cut + 1) < t) {
                cut++;
            }
            double middle = (crossings.time(cut) + crossings.time(cut + 1)) / 2;
            assertThat(at(condition, piece, t)).as(text).isEqualTo(at(condition, piece, middle));
            seen.add(at(condition, piece, t));
        }
        return seen.size() > 1;
    }

    private static double at(Term term, Piece piece, double time) {
        return Evaluator.of(term, Tolerance.DEFAULT).at(time, piece.values(time, new double[6]));
    }

    @Test
    void nested_iff_is_watched_by_pairs_of_its_comparisons() {
        int comparisons = 48;
        String nested = "x > 0";
        for (int i = 1; i < comparisons; i++) {
            nested = "(" + nested + ") iff x > " + 0.0625 * i;
        }
        Term margin = Margin.of(term("if t > 1 then (" + nested + ") else x > 0"));
        assertThat(Watches.of(List.of(margin), Watch.Kind.JUMPS))
                .hasSizeLessThan(4 * comparisons * comparisons)
                .allMatch(watch -> Affine.of(watch.left()).isPresent());
        Crossings crossings = new Crossings(List.of(margin), Tolerance.DEFAULT);
        double[] cuts = IntStream.range(0, crossings.cut(parabola()))
                .mapToDouble(crossings::time)
                .toArray();
        // The margin is the distance to the nearest threshold, so it has a corner halfway between each two.
        for (int i = 1; i < comparisons; i++) {
            double corner = 5 + 0.0625 * (i - 0.5);
            assertThat(Arrays.stream(cuts)).anyMatch(cut -> Math.abs(cut - corner) < 1e-10);
        }
    }
}
