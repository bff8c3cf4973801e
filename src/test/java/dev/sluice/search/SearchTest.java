package dev.sluice.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.search.Evaluation.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search on cheap functions whose failing regions are known, and far too small for uniform random. */
class SearchTest {
    private static final Space CUBE =
            Space.of(Dimension.scalar("a", 0, 1), Dimension.scalar("b", 0, 1), Dimension.scalar("c", 0, 1));
    private static final Space MIXED = Space.of(
            Dimension.series("u", -2, 3, 12),
            Dimension.scalar("k", 0.1, 0.7),
            new Dimension("n", Dimension.Kind.WHOLE, 1, 4, 3));
    private static final Search.Listener DEAF = (attempt, nearest) -> {};

    private static Score score(double margin) {
        return new Score(margin < 0, margin);
    }

    private static double distance(Point p) {
        return Math.hypot(Math.hypot(p.value(0) - 0.31, p.value(1) - 0.77), p.value(2) - 0.58);
    }

    private static void everySeedFinds(Space space, int budget, Function<Point, Evaluation> objective) {
        for (int seed = 1; seed <= 10; seed++) {
            Search.Result result = new Search(space, budget, seed, 1).run(objective, DEAF);
            assertThat(result.found())
                    .as("seed %d came to %s", seed, result.reported())
                    .isTrue();
            assertThat(objective.apply(result.reported().point()).violated()).isTrue();
        }
    }

    private static List<Attempt> history(long seed, int threads) {
        List<Attempt> heard = new ArrayList<>();
        new Search(MIXED, 400, seed, threads)
                .run(
                        p -> Evaluation.of(
                                score(1 + Math.abs(Arrays.stream(p.values(0)).sum() - p.value(1)))),
                        (attempt, nearest) -> heard.add(attempt));
        return heard;
    }

    @Test
    void the_seed_decides_the_runs_whatever_the_threads() {
        assertThat(history(7, 4)).hasSize(400).isEqualTo(history(7, 1)).isNotEqualTo(history(8, 1));
    }

    @Test
    void points_are_within_bounds_and_never_repeated() {
        List<Point> points = history(3, 1).stream().map(Attempt::point).toList();
        assertThat(points).doesNotHaveDuplicates().allSatisfy(p -> {
            assertThat(Arrays.stream(p.values(0))).allMatch(u -> u >= -2 && u <= 3);
            assertThat(p.value(1)).isBetween(0.1, 0.7);
            assertThat(Arrays.stream(p.values(2))).isSubsetOf(1.0, 2.0, 3.0, 4.0);
        });
    }

    @Test
    void runs_are_counted_up_to_the_first_violation() {
        List<Attempt> heard = new ArrayList<>();
        Search.Result result = new Search(CUBE, 1000, 1, 4)
                .run(p -> Evaluation.of(score(distance(p) - 0.05)), (attempt, nearest) -> heard.add(attempt));
        assertThat(heard).hasSize(result.runs()).endsWith(result.reported());
        assertThat(heard.stream().filter(attempt -> attempt.evaluation().violated()))
                .containsExactly(result.reported());
    }

    @Test
    void a_pass_uses_the_budget_and_reports_the_nearest_run() {
        Search.Result result = new Search(CUBE, 50, 1, 2).run(p -> Evaluation.of(score(1 + p.value(0))), DEAF);
        assertThat(result.found()).isFalse();
        assertThat(result.runs()).isEqualTo(50);
        assertThat(result.reported().evaluation().margin()).isEqualTo(1);
    }

    @Test
    void several_runs_are_under_way_at_once() {
        CountDownLatch all = new CountDownLatch(4);
        Search.Result result = new Search(CUBE, 4, 1, 4)
                .run(
                        p -> {
                            all.countDown();
                            try {
                                return Evaluation.of(new Score(!all.await(20, TimeUnit.SECONDS), 1));
                            } catch (InterruptedException e) {
                                throw new IllegalStateException(e);
                            }
                        },
                        DEAF);
        assertThat(result.found()).isFalse();
    }

    @Test
    void an_aborted_run_ends_the_search_and_is_reported() {
        Search.Result result = new Search(CUBE, 50, 1, 2)
                .run(p -> new Evaluation(List.of(score(1 + p.value(0))), List.of(), p.value(0) == 1), DEAF);
        assertThat(result.reported().evaluation().aborted()).isTrue();
        assertThat(result.runs()).isEqualTo(result.reported().run());
    }

    @Test
    void what_a_run_throws_reaches_the_caller() {
        assertThatThrownBy(() -> new Search(CUBE, 50, 1, 4)
                        .run(
                                p -> {
                                    throw new ArithmeticException("no");
                                },
                                DEAF))
                .isInstanceOf(ArithmeticException.class);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "1, 1, 2", "1, 9, 512", "4, 3, 125"})
    void a_small_space_is_tried_whole_and_once(int high, int length, int points) {
        Space space = Space.of(new Dimension("n", Dimension.Kind.WHOLE, 0, high, length), Dimension.scalar("k", 2, 2));
        assertThat(new Search(space, 1000, 1, 1)
                        .run(p -> Evaluation.of(score(1 + p.value(0))), DEAF)
                        .runs())
                .isEqualTo(points);
    }

    @Test
    void the_corners_come_first() {
        everySeedFinds(
                CUBE, 8, p -> Evaluation.of(new Score(p.value(0) == 1 && p.value(1) == 0 && p.value(2) == 1, 1)));
    }

    @Test
    void a_ball_of_four_billionths_of_the_space_is_found() {
        everySeedFinds(CUBE, 500, p -> Evaluation.of(score(distance(p) - 0.001)));
    }

    @Test
    void the_faint_rim_of_a_well_leads_into_it() {
        everySeedFinds(CUBE, 800, p -> Evaluation.of(score(0.99 - Math.exp(-Math.pow(distance(p) / 0.1, 2)))));
    }

    @Test
    void a_curved_valley_is_descended() {
        everySeedFinds(
                Space.of(Dimension.scalar("x", -2, 2), Dimension.scalar("y", -1, 3.5)),
                1500,
                p -> Evaluation.of(score(
                        Math.pow(1 - p.value(0), 2) + 100 * Math.pow(p.value(1) - p.value(0) * p.value(0), 2) - 1e-4)));
    }

    @Test
    void a_restart_leaves_a_wide_basin_that_never_fails() {
        everySeedFinds(
                CUBE,
                3000,
                p -> Evaluation.of(score(Math.min(0.3 + Math.abs(p.value(0) - 0.9), 3 * distance(p) - 0.03))));
    }

    @Test
    void a_small_margin_does_not_mask_a_large_one() {
        everySeedFinds(
                CUBE, 800, p -> Evaluation.of(score(1e-6 * (1 + p.value(0))), score(1e6 * (distance(p) - 0.005))));
    }

    @Test
    void each_conjunct_is_followed_on_its_own_scale() {
        everySeedFinds(CUBE, 800, p -> {
            List<Double> parts = List.of(1e-6 * (1 + p.value(0)), 1e6 * (distance(p) - 0.005));
            return Evaluation.of(new Score(parts.get(1) < 0, Collections.min(parts), parts));
        });
    }

    @ParameterizedTest
    @CsvSource({"1", "0", "NaN", "Infinity", "-Infinity"})
    void a_margin_that_says_nothing_stalls_nothing(double margin) {
        everySeedFinds(CUBE, 1000, p -> Evaluation.of(new Score(distance(p) < 0.15, margin)));
        everySeedFinds(CUBE, 800, p -> Evaluation.of(new Score(false, margin), score(distance(p) - 0.005)));
    }

    @Test
    void an_uncovered_item_steers_where_the_margin_is_flat() {
        everySeedFinds(
                CUBE,
                800,
                p -> new Evaluation(
                        List.of(new Score(distance(p) < 0.005, 1)), List.of(0.0, distance(p) - 0.005), false));
    }

    @Test
    void a_square_wave_of_unknown_period_is_found() {
        everySeedFinds(Space.of(Dimension.series("u", -1, 1, 200)), 1000, p -> {
            double[] u = p.values(0);
            double sine = IntStream.range(0, 200)
                    .mapToDouble(i -> u[i] * Math.sin(0.37 * i))
                    .sum();
            double cosine = IntStream.range(0, 200)
                    .mapToDouble(i -> u[i] * Math.cos(0.37 * i))
                    .sum();
            return Evaluation.of(score(0.85 * 200 * 2 / Math.PI - Math.hypot(sine, cosine)));
        });
    }
}
