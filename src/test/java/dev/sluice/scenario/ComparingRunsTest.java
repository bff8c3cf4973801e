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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparingRunsTest {
    private static final String SAME = "y == abstract.y";
    private static final String E3 = """
            x == abstract.x
            (mode == open) == (abstract.mode == open)
            mode == off implies y == 0 and abstract.y >= 0 and abstract.y <= eps
            mode == shut implies y * (3 - x + abstract.y - 2 * eps) == (3 - x + abstract.y) * (abstract.y - eps)
            mode == shut implies abstract.y >= eps and x <= 3 - eps
            mode == on implies y == 3 - x + abstract.y and x >= 3 - eps and x <= 3
            mode == open implies y == abstract.y""";

    private Workbench bench;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private Judgement judge(String given, String then, String relation) {
        ScenarioResult result = bench.run(given + "\nThen " + then + " where:\n\"\"\"\n" + relation + "\n\"\"\"\n");
        assertThat(result.message()).isEmpty();
        return result.requirements().get(0).judgement();
    }

    private Judgement tank(String x0, boolean repaired, String relation) {
        return judge(
                "Given the model \"" + Needs.shared("examples/slow-valve.model") + "\"\nAnd the parameter x0 is " + x0
                        + "\nAnd the parameter repaired is " + repaired + "\nWhen it runs for 30 s",
                "the run refines \"" + Needs.shared("examples/automaton.model") + "\"",
                relation);
    }

    /** A model whose y starts at 0 and flips between 0 and 1 at these times. */
    private static String flips(double... times) {
        StringBuilder model = new StringBuilder("var y = 0\nvar c = 0\nc' = 1\n");
        for (int i = 0; i < times.length; i++) {
            model.append("mode m" + i + "\n  when c >= " + times[i] + " goto m" + (i + 1) + " do y := 1 - y\n");
        }
        return model + "mode m" + times.length + "\n";
    }

    private Judgement models(String run, String specification, int seconds, String slack, String relation) {
        bench.write("c.model", run);
        bench.write("a.model", specification);
        return judge(
                "Given the model \"c.model\"\nWhen it runs for " + seconds + " s",
                "the run refines \"a.model\"" + slack,
                relation);
    }

    private static void passes(Judgement judgement) {
        assertThat(judgement.verdict()).as(judgement.toString()).isEqualTo(Verdict.PASS);
    }

    private static void failsAt(double time, Judgement judgement) {
        assertThat(judgement.verdict()).as(judgement.toString()).isEqualTo(Verdict.FAIL);
        assertThat(judgement.violation().orElseThrow().time())
                .as(judgement.toString())
                .isCloseTo(time, within(1e-6));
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
    void inputs_take_the_signals_of_the_run() {
        String given = Workbench.LOOP + "When it runs for 20 s";
        passes(judge(given, "the run refines \"tank.model\"", "level == abstract.level"));
        // The model sees the level reach 2.45, and the controller only the sample after.
        failsAt(2.45, judge(given, "the run refines \"relay.model\"", "valve == abstract.valve"));
        passes(judge(given, "the run refines \"relay.model\" within 100 ms", "valve == abstract.valve"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"let u = sin(t)", "var u = 0\nvar v = 1\nu' = v\nv' = -u"})
    void an_input_follows_a_curved_signal(String source) {
        String run = source + "\nlet y = (sin(t) - cos(t) + exp(-t)) / 2\n";
        String lag = "input u\nvar y = 0\ny' = u - y\n";
        passes(models(run, lag, 50, "", SAME + "\nu == abstract.u"));
        failsAt(Math.PI / 6, models(run, lag + "invariant u <= 0.5\n", 50, "", SAME));
        String count = "input u\nvar n = 0\nmode a\nwhen u >= 0.5 goto b do n := n + 1\nmode b\nwhen u <= 0 goto a\n";
        failsAt(6 * Math.PI + Math.PI / 6, models(run, count, 50, "", "abstract.n <= 3"));
    }

    @Test
    void an_input_may_rest_jump_and_bend() {
        String run = """
                let u = max(0, t - 1) + floor(t / 2) + sqrt(max(0, t - 3))
                let y = max(0, t - 1)^2 / 2 + max(0, t - 2) + max(0, t - 4) + 2 / 3 * max(0, t - 3)^1.5
                """;
        passes(models(run, "input u\nvar y = 0\ny' = u\n", 5, "", "abs(y - abstract.y) <= 1e-8"));
    }

    @Test
    void a_model_that_watches_the_run_switches_with_it_and_is_well_nested() {
        String run = "var y = 18\nmode on\ny' = (30 - y) / 10\nwhen y >= 22 goto off\n"
                + "mode off\ny' = -y / 10\nwhen y <= 18 goto on\n";
        String watcher = "input y\nmode on\nwhen y >= 22 goto off\nmode off\nwhen y <= 18 goto on\n";
        passes(models(run, watcher, 600, "", "mode == abstract.mode"));
        String nested =
                "Given the model \"c.model\"\nWhen it runs for 60 s\nThen the run is well-nested in \"a.model\"";
        assertThat(Workbench.verdicts(bench.run(nested))).containsExactly(Verdict.PASS);
        failsAt(10 * Math.log(12.0 / 9), models(run, watcher.replace("22", "21"), 600, "", "mode == abstract.mode"));
        assertThat(Workbench.verdicts(bench.run(nested))).containsExactly(Verdict.FAIL);
    }

    private static final String THERMOSTAT = """
            var y = 20
            mode off
              y' = -%1$s * (y - 10)
              %2$s y <= 19 goto on
            mode on
              y' = %1$s * (30 - y)
              %2$s y >= 21 goto off
            """;

    @ParameterizedTest
    @ValueSource(strings = {"abs(y - abstract.y) <= 0.05", "abs(y - abstract.y) <= 0.05 and mode == abstract.mode"})
    void a_curved_flow_with_choices_has_a_witness_under_a_margin(String relation) {
        // At the run's switching times, a model that is 0.3 % slower is never 0.01 away.
        String slower =
                THERMOSTAT.formatted(0.0997, "may").replace("19", "19.2").replace("21", "20.8");
        passes(models(THERMOSTAT.formatted(0.1, "when"), slower, 6, "", relation));
        // The gap 10 (exp(-0.09 t) - exp(-0.1 t)) passes 0.05 at 0.5256 s.
        Judgement slow = models(THERMOSTAT.formatted(0.1, "when"), THERMOSTAT.formatted(0.09, "may"), 6, "", relation);
        assertThat(slow.violation().orElseThrow().time()).isCloseTo(0.5256, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"y - abstract.y == 0", "1.8 * y + 32 == abstract.y * 1.8 + 32", "5 - abstract.y / 2 == 5 - y / 2"
            })
    void an_equation_need_not_have_the_abstract_number_alone(String relation) {
        String band = "var y = 1\ny' in [-1, %s]\n";
        passes(models("var y = 1\ny' = -y\n", band.formatted(0), 3, "", relation));
        failsAt(Math.log(2), models("var y = 1\ny' = -y\n", band.formatted(-0.5), 3, "", relation));
    }

    /** The valve must follow the level's crossings within the given time. */
    private Judgement reaction(String comparison, double allowed, String then) {
        bench.write("a.model", """
                input level
                var c = 0
                c' = 1
                let valve = if mode == emptying or mode == low then open else shut
                mode filling
                  when level %s 2.45 goto high do c := 0
                mode high
                  invariant c <= %2$s
                  may true goto emptying
                mode emptying
                  when level <= 0.55 goto low do c := 0
                mode low
                  invariant c <= %2$s
                  may true goto filling
                """.formatted(comparison, allowed));
        return judge(Workbench.LOOP + "When it runs for 20 s", then, "valve == abstract.valve");
    }

    @ParameterizedTest
    @ValueSource(strings = {">=", ">"})
    void a_model_with_choices_sees_a_moving_input_reach_its_guard(String comparison) {
        // The level reaches 2.45 at 2.45 s, and the valve opens at 2.5 s.
        String then = "the run refines \"a.model\"";
        passes(reaction(comparison, 0.05, then));
        failsAt(2.49, reaction(comparison, 0.04, then));
        passes(reaction(comparison, 0.04, then + " within 20 ms"));
        failsAt(2.47, reaction(comparison, 0.02, then + " within 20 ms"));
    }

    @Test
    void a_range_of_rates_follows_a_moving_input() {
        String band = "input u\nvar y = 0\ny' in [u - 0.1, u + 0.1]\n";
        String near = "abs(y - abstract.y) <= 0.05";
        passes(models("let u = cos(t)\nvar y = 0\ny' = u + 0.09\n", band, 10, "", near));
        Judgement drifting = models("var u = 0\nu' = 1\nvar y = 0\ny' = u + 0.2\n", band, 2, "", near);
        assertThat(drifting.violation().orElseThrow().time()).isBetween(0.5, 0.6);
    }

    @ParameterizedTest
    @CsvSource({
        "the run refines, y == abstract.y",
        "the run refines, abs(y - abstract.y) < 0.5",
        "the samples refine, y == abstract.y"
    })
    void an_input_that_breaks_an_invariant_forces_the_way_out(String step, String relation) {
        bench.write("c.model", "var y = 0\nlet u = y\nmode a\nwhen t >= 1 goto b do y := 1\nmode b\n");
        String forced = "input u\nvar y = 0\nmode a\ninvariant u <= 0\nmay u >= %s goto b do y := 1\nmode b\n";
        String given = "Given the model \"c.model\"\nWhen it runs for 2 s";
        bench.write("a.model", forced.formatted(1));
        passes(judge(given, step + " \"a.model\"", relation));
        bench.write("a.model", forced.formatted(2));
        failsAt(1, judge(given, step + " \"a.model\"", relation));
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

    /** It flips y between 0 and 1 after 1 to 2 s. */
    private static final String BLINKER =
            "var y = 0\nvar c = 0\nc' = 1\ninvariant c <= 2\nmay c >= 1 do y := 1 - y, c := 0\n";

    @Test
    void slack_lets_a_model_with_choices_lag_or_lead() {
        String slack = " within 200 ms";
        passes(models(flips(1.5, 3), BLINKER, 4, slack, SAME));
        passes(models(flips(2.2, 3.1), BLINKER, 4, slack, SAME));
        passes(models(flips(0.8, 2.9), BLINKER, 4, slack, SAME));
        failsAt(2, models(flips(2.3, 3.5), BLINKER, 4, slack, SAME));
        // The model cannot flip before 1 s, and from 0.9 s on it would have no partner.
        failsAt(0.9, models(flips(0.7, 2), BLINKER, 4, slack, SAME));
        // Each phase may be 0.1 s short, but the lag adds up: the third flip is due by 2.9 s and allowed from 3 s.
        passes(models(flips(0.9, 1.8), BLINKER, 3, slack, SAME));
        failsAt(2.9, models(flips(0.9, 1.8, 2.7), BLINKER, 4, slack, SAME));
        failsAt(0.5, models(flips(0.5, 0.501, 1.5, 3), BLINKER, 4, slack, SAME));
    }

    @Test
    void a_mode_that_takes_no_time_is_no_partner() {
        String fleeting = "var y = 0\nvar c = 0\nc' = 1\nmode a\nmay true goto b do y := 1, c := 0\n"
                + "mode b\ninvariant c <= %s\nmay true goto z do y := 0\nmode z\n";
        passes(models(flips(1, 1.1), fleeting.formatted(0.01), 4, " within 200 ms", SAME));
        assertThat(models(flips(1, 1.1), fleeting.formatted(0), 4, " within 200 ms", SAME)
                        .verdict())
                .isNotEqualTo(Verdict.PASS);
    }

    @Test
    void slack_covers_a_range_of_rates_with_inputs_and_on_a_log() {
        String late = "let u = if t >= 1 then 1 else 0\nvar y = 0\ny' = if t >= %s then 1 else 0\n";
        String band = "input u\nvar y = 0\ny' in [u, 2 * u]\n";
        String near = "abs(y - abstract.y) <= 0.05";
        failsAt(1.05, models(late.formatted(1.2), band, 3, "", near));
        passes(models(late.formatted(1.2), band, 3, " within 200 ms", near));
        assertThat(models(late.formatted(1.5), band, 3, " within 200 ms", near).verdict())
                .isEqualTo(Verdict.FAIL);
        String then = "the run refines \"a.model\" within 200 ms";
        bench.write("a.csv", "time,u,y\n0,0,0\n1,1,0\n1.2,1,0\n2,1,0.8\n3,1,1.8\n");
        passes(judge("Given the log \"a.csv\"", then, near));
        bench.write("a.csv", "time,u,y\n0,0,0\n1,1,0\n1.5,1,0\n2,1,0.5\n3,1,1.5\n");
        failsAt(1.5, judge("Given the log \"a.csv\"", then, near));
        bench.write("a.csv", "time,u,y\n0,0,0\n1,1,0\n1.2,1,0\n2,1,\n3,1,1.8\n");
        assertThat(judge("Given the log \"a.csv\"", then, near).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    /** Flip n of the blinker can be anywhere in an interval, which the run's flip n narrows to within the slack. */
    @Test
    void slack_against_choices_agrees_with_a_twin_on_intervals() {
        Random random = new Random(5);
        int failures = 0;
        for (int round = 0; round < 40; round++) {
            double[] times = new double[4];
            double earliest = 0;
            double latest = 0;
            boolean fits = true;
            for (int n = 0; n < times.length; n++) {
                times[n] = (n == 0 ? 0 : times[n - 1]) + (random.nextInt(19) + 6) / 10.0;
                earliest = Math.max(earliest + 1, times[n] - 0.225);
                latest = Math.min(latest + 2, times[n] + 0.225);
                fits &= earliest <= latest + 1e-9;
            }
            int seconds = (int) Math.ceil(times[3] + 0.5);
            Judgement judgement = models(flips(times), BLINKER, seconds, " within 225 ms", SAME);
            failures += fits ? 0 : 1;
            assertThat(judgement.verdict())
                    .as(Arrays.toString(times) + judgement)
                    .isEqualTo(fits ? Verdict.PASS : Verdict.FAIL);
        }
        assertThat(failures).isBetween(10, 30);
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
