package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.Needs;
import dev.sluice.cli.Cli;
import dev.sluice.correspondence.runs.Runs;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Trajectory;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparingRunsTest extends RunComparisons {
    private static final String E3 = """
            x == abstract.x
            (mode == open) == (abstract.mode == open)
            mode == off implies y == 0 and abstract.y >= 0 and abstract.y <= eps
            mode == shut implies y * (3 - x + abstract.y - 2 * eps) == (3 - x + abstract.y) * (abstract.y - eps)
            mode == shut implies abstract.y >= eps and x <= 3 - eps
            mode == on implies y == 3 - x + abstract.y and x >= 3 - eps and x <= 3
            mode == open implies y == abstract.y""";

    private Judgement tank(String x0, boolean repaired, String relation) {
        return judge(
                "Given the model \"" + Needs.shared("examples/slow-valve.model") + "\"\nAnd the parameter x0 is " + x0
                        + "\nAnd the parameter repaired is " + repaired + "\nWhen it runs for 30 s",
                "the run refines \"" + Needs.shared("examples/automaton.model") + "\"",
                relation);
    }

    @Test
    void the_shared_example_passes() {
        Cli cli = Cli.check(bench.folder(), Needs.shared("examples/refinement.feature"));
        assertThat(cli.exit()).as(cli.out()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1/3", "1/2", "1", "2", "5/2", "11/4"})
    void only_the_repaired_inflow_meets_the_corrected_relation(String x0) {
        passes(tank(x0, true, E3));
        failsAt(x0.equals("0") ? 4.6 : 0.1, tank(x0, false, E3));
    }

    @ParameterizedTest
    @CsvSource({"0,3,28,6", "1/3,1,10,0.1", "1/2,1,10,0.1", "1,1,10,0.1", "2,1,7,1", "5/2,5,28,0.5", "11/4,11,56,0.25"})
    void the_least_margin_is_the_largest_gap(String x0, double above, double below, double first) {
        Judgement printed = tank(x0, false, "abs(y - abstract.y) <= 0");
        assertThat(printed.robustness()).isCloseTo(-above / below, within(1e-9));
        assertThat(printed.toString()).contains(", at " + Numbers.seconds(first) + ".");
        Judgement repaired = tank(x0, true, "abs(y - abstract.y) <= 0");
        assertThat(repaired.robustness()).isCloseTo(-0.1, within(1e-9));
        assertThat(repaired.toString()).contains(", at " + Numbers.seconds(0.1) + ".");
    }

    @Test
    void a_bound_that_is_only_touched_breaks_a_strict_relation() {
        failsAt(0.1, tank("0", true, "abs(y - abstract.y) < eps"));
    }

    @Test
    void rounding_at_a_switch_is_forgiven_but_a_microsecond_is_not() {
        passes(models(flips(1), flips(1 + 1e-10), 2, "", SAME));
        passes(models(flips(1 + 1e-10), flips(1), 2, "", SAME));
        passes(models(flips(2), flips(2 + 1e-10), 2, "", SAME));
        failsAt(5000, models(flips(5000), flips(5000.000001), 6000, "", SAME));
        Judgement late = models(flips(1), flips(1.000001), 2, "", "c == abstract.c\n" + SAME);
        failsAt(1, late);
        assertThat(late.toString()).contains("breaks \"y == abstract.y\".", "[1 s, 2 s]", "mode m1", "mode m0");
    }

    @Test
    void the_last_instant_counts() {
        failsAt(2, models(flips(2), flips(3), 2, "", SAME));
        failsAt(2, models(flips(3), flips(2), 2, "", SAME));
    }

    @Test
    void a_relation_may_depend_on_time() {
        failsAt(1.5, models(flips(1), flips(3), 2, "", "t < 1.5 or " + SAME));
    }

    @Test
    void a_specification_that_stops_first_is_not_refined() {
        String stops = "var y = 0\nvar c = 0\nc' = 1\nmode a\n  when c >= 1 stop\n";
        Judgement judgement = models(flips(5), stops, 2, "", SAME);
        failsAt(1, judgement);
        assertThat(judgement.toString()).contains("ends first");
        passes(models(flips(5), stops, 1, "", SAME));
    }

    @Test
    void a_specification_that_is_blocked_first_is_not_refined() {
        String ramp = "var y = 0\ny' = 1\n";
        String blocked = ramp + "mode a\n  invariant y <= 1\n";
        failsAt(1, models(ramp, blocked, 2, "", SAME));
        passes(models(ramp, blocked, 1, "", SAME));
    }

    @Test
    void slack_follows_a_curve_that_lags() {
        String clock = "var c = 0\nc' = 1\n";
        String wave = clock + "let y = sin(max(c - 1, 0))\n";
        String late = clock + "let y = sin(max(c - 1.1, 0))\n";
        String near = "abs(y - abstract.y) <= 0.01";
        passes(models(wave, late, 20, " within 200 ms", near));
        // Until 1.05 the late wave is 0 throughout the window, and sin(t - 1) passes 0.01 before that.
        failsAt(1 + Math.asin(0.01), models(wave, late, 20, " within 50 ms", near));
    }

    @Test
    void two_recorded_runs_are_compared() {
        Path early = bench.write("early.model", flips(1));
        Path late = bench.write("late.model", flips(1.5));
        passes(compare(early, early, 2));
        failsAt(1, compare(early, late, 2));
        failsAt(0.5, compare(early, early, 0.5));
    }

    private static Judgement compare(Path run, Path other, double otherLength) {
        Surroundings none = new Surroundings(Map.of(), Map.of(), Double.NaN);
        Automaton mine = Model.read(run, "run").automaton(none);
        Automaton theirs = Model.read(other, "other").automaton(none);
        return Runs.compare(
                mine.scope(),
                recorded(mine, 2),
                theirs.scope(),
                recorded(theirs, otherLength),
                "other",
                List.of(Syntax.parse(SAME, Place.of("relation"))),
                Tolerance.DEFAULT);
    }

    private static Trajectory recorded(Automaton automaton, double length) {
        Trajectory.Recorder recorder = new Trajectory.Recorder();
        Execution execution = new Execution(automaton, Tolerance.DEFAULT);
        execution.advance(length, recorder);
        execution.finish(recorder, true);
        return recorder.trajectory();
    }

    @Test
    void slack_forgives_a_delay_but_not_a_missed_pulse() {
        passes(models(flips(1.2, 2.2), flips(1, 2), 4, " within 200 ms", SAME));
        failsAt(1, models(flips(1.3, 2), flips(1, 2), 4, " within 200 ms", SAME));
        failsAt(1, models(flips(9), flips(1, 1.001), 4, " within 200 ms", SAME));
        String ramp = "var y = 0\ny' = 1\n";
        // The window of t holds values up to t + 0.2, and 1.1 t passes that plus 0.01 at 2.1.
        failsAt(2.1, models("var y = 0\ny' = 1.1\n", ramp, 4, " within 200 ms", "abs(y - abstract.y) <= 0.01"));
        passes(models("var y = 0\ny' = 1.02\n", ramp, 4, " within 200 ms", "abs(y - abstract.y) <= 0.01"));
    }

    @Test
    void with_slack_a_signal_derived_from_the_time_is_read_at_its_own_time() {
        String step = "let y = if t >= %s then 1 else 0\n";
        passes(models(step.formatted(1.1), step.formatted(1), 4, " within 200 ms", SAME));
        failsAt(1, models(step.formatted(1.3), step.formatted(1), 4, " within 200 ms", SAME));
        String offset = "var x = 0\nx' = %s\nlet y = x - t\n";
        failsAt(
                1,
                models(
                        offset.formatted(1.01),
                        offset.formatted(1),
                        4,
                        " within 200 ms",
                        "abs(y - abstract.y) <= 0.01"));
    }

    @Test
    void verdicts_agree_with_a_twin_on_a_grid() {
        Random random = new Random(3);
        int failures = 0;
        for (int round = 0; round < 60; round++) {
            double[] mine = random.ints(1, 12)
                    .distinct()
                    .limit(4)
                    .sorted()
                    .mapToDouble(n -> 3 * n)
                    .toArray();
            double[] theirs = Arrays.stream(mine)
                    .map(time -> time + (random.nextInt(4) == 0 ? random.nextInt(3) : 0))
                    .toArray();
            int slack = random.nextInt(3);
            double first = Math.min(firstOrphan(mine, theirs, slack), firstOrphan(theirs, mine, slack));
            Judgement judgement = models(flips(mine), flips(theirs), 45, " within " + slack + " s", SAME);
            if (first < 45) {
                failures++;
                failsAt(first, judgement);
            } else {
                passes(judgement);
            }
        }
        assertThat(failures).isBetween(10, 50);
    }

    private static int firstOrphan(double[] mine, double[] theirs, int slack) {
        return IntStream.range(0, 45)
                .filter(n -> IntStream.rangeClosed(Math.max(n - slack, 0), n + slack)
                        .noneMatch(m -> flipped(mine, n) == flipped(theirs, m)))
                .findFirst()
                .orElse(45);
    }

    private static long flipped(double[] times, int time) {
        return Arrays.stream(times).filter(flip -> flip <= time).count() % 2;
    }

    @Test
    void a_second_controller_runs_on_the_same_plant() {
        String given = Workbench.LOOP + "When it runs for 4 s";
        String valves = "valve == baseline.valve";
        String second = "the run matches the controller \"relay.model\"";
        passes(judge(given, second, valves + "\nlevel == baseline.level"));
        failsAt(2.46, judge(given, second + " sampled every 20 ms", valves));
        passes(judge(given, second + " sampled every 20 ms within 200 ms", valves));
    }

    @Test
    void a_simulated_log_serves_as_a_baseline() {
        Path model = bench.write("s.model", """
                param rate = 1
                var y = 1
                mode up
                  y' = rate * y
                  when y >= 3 goto down
                mode down
                  y' = -1
                  when y <= 1 goto up
                """);
        Cli simulated = Cli.run("simulate", model, "--for=10s", "--every=0.1s");
        assertThat(simulated.exit()).as(simulated.err()).isZero();
        bench.write("golden.csv", simulated.out());
        String given = "Given the model \"s.model\"\nWhen it runs for ";
        String then = "the run matches the log \"golden.csv\"";
        String relation = "abs(y - baseline.y) <= 0.01\nmode == baseline.mode";
        passes(judge(given + "10 s", then, "y == baseline.y\nmode == baseline.mode"));
        passes(judge("Given the log \"golden.csv\"", then, "y == baseline.y"));
        failsAt(0.1, judge("Given the parameter rate is 1.2\n" + given + "10 s", then, relation));
        assertThat(judge(given + "20 s", then, relation).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void logs_are_compared_at_the_rows_of_both() {
        bench.write("a.csv", "time,y\n0,0\n1,0\n2,1\n3,1\n4,1\n5,1\n");
        bench.write("late.csv", "time,y\n0,0\n1,0\n2,0\n3,1\n4,1\n5,1\n");
        bench.write("pulse.csv", "time,y\n0,0\n0.5,7\n1,0\n2,1\n5,1\n");
        bench.write("gap.csv", "time,y\n0,0\n1,\n2,1\n5,1\n");
        String given = "Given the log \"a.csv\"";
        String same = "y == baseline.y";
        failsAt(2, judge(given, "the run matches the log \"late.csv\"", same));
        passes(judge(given, "the run matches the log \"late.csv\" within 1 s", same));
        failsAt(0.5, judge(given, "the run matches the log \"pulse.csv\" within 1 s", same));
        assertThat(judge(given, "the run matches the log \"gap.csv\"", same).verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
        bench.write("a.model", flips(2.5));
        Judgement fallen = judge(given, "the run refines \"a.model\"", SAME);
        failsAt(2, fallen);
        assertThat(fallen.toString()).contains("at its samples only");
        passes(judge(given, "the run refines \"a.model\" within 1 s", SAME));
    }
}
