package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Abstract models that take inputs from the run, or have many runs. */
class InputsAndChoicesTest extends RunComparisons {
    private static final String THERMOSTAT = """
            var y = 20
            mode off
              y' = -%1$s * (y - 10)
              %2$s y <= 19 goto on
            mode on
              y' = %1$s * (30 - y)
              %2$s y >= 21 goto off
            """;

    private static final String DECAY = "var y = 1\ny' = -y\n";

    /** Its y rises until u reaches 1, and then falls. */
    private static final String TURN =
            "var y = 0\nvar u = 0\nu' = 1\nmode a\ny' = 1\nwhen u >= 1 goto b\nmode b\ny' = -1\n";

    /** It flips y between 0 and 1 after 1 to 2 s. */
    private static final String BLINKER =
            "var y = 0\nvar c = 0\nc' = 1\ninvariant c <= 2\nmay c >= 1 do y := 1 - y, c := 0\n";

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
        Judgement blocked = models(run, lag + "invariant u <= 0.5\n", 50, "", SAME);
        failsAt(Math.PI / 6, blocked);
        assertThat(blocked.toString()).contains("u = 0.5").doesNotContain("added");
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

    @Test
    @Tag("slow")
    void trajectories_along_the_edge_of_the_margin_do_not_crowd_out_the_one_that_fits() {
        String loose = THERMOSTAT.formatted(0.1, "may").replace("19", "19.2").replace("21", "20.8");
        passes(models(THERMOSTAT.formatted(0.1, "when"), loose, 90, "", "abs(y - abstract.y) <= 0.05"));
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

    @ParameterizedTest
    @CsvSource({">=, ''", ">=, ' do u := 0'", ">, ''"})
    void a_guard_on_an_input_fires_at_its_root_and_not_a_tolerance_before(String comparison, String reset) {
        String turning = "var y = 0\nmode up\ny' = 5\nwhen u %s 1.5 goto down%s\nmode down\ny' = -5\n";
        String run = "var u = 0\nu' = 1\n" + turning.formatted(comparison, reset);
        String watcher = "input u\nvar spare in [0, 1]\n" + turning.formatted(comparison, "");
        passes(models(run, watcher, 2, "", "abs(y - abstract.y) <= 0"));
        passes(models(run, watcher, 2, "", SAME + "\nabstract.spare == 0"));
        passes(models(run, watcher.replace("in [0, 1]", "= 0"), 2, "", SAME));
    }

    @ParameterizedTest
    @ValueSource(strings = {SAME, "abs(y - abstract.y) <= 0.01"})
    void a_strict_may_on_an_input_can_fire_at_its_root(String relation) {
        String watcher = "input u\nvar y = 0\nmode a\ny' = 1\ninvariant u <= 1\nmay u > %s goto b\nmode b\ny' = -1\n";
        passes(models(TURN, watcher.formatted(1), 3, "", relation));
        failsAt(1, models(TURN, watcher.formatted(1.0001), 3, "", relation));
    }

    @ParameterizedTest
    @ValueSource(strings = {SAME, "abs(y - abstract.y) <= 0"})
    void a_mode_whose_invariant_is_false_on_entry_leads_nowhere(String relation) {
        String gated = "input u\nvar y = 0\nmode a\ny' = 1\nmay true goto gate\n"
                + "mode gate\ninvariant y >= %s\nmay true goto b\nmode b\ny' = -1\n";
        for (String run : List.of(TURN, TURN.replace("goto b", "goto b do u := 7"))) {
            passes(models(run, gated.formatted(1), 3, "", relation));
            failsAt(1, models(run, gated.formatted(1.001), 3, "", relation));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {SAME, "abs(y - abstract.y) <= 0"})
    void a_jump_of_an_input_does_not_excuse_an_urgent_guard_on_entry(String relation) {
        String run = TURN.replace("goto b", "goto b do u := -9");
        String back = "input u\nvar y = 0\nmode a\ny' = 1\nmay u >= 0.5 goto b\nmode b\ny' = -1\nwhen u >= %s goto a\n";
        passes(models(run, back.formatted(2), 3, "", relation));
        failsAt(1, models(run, back.formatted(0.2), 3, "", relation));
    }

    @Test
    void a_start_value_far_from_the_run_may_be_reset_to_it_at_once() {
        String run = "var y = 2\ny' = -y\n";
        String reset = "var y in [0, 1]\nmode a\nwhen y <= %s goto b do y := 2\nmode b\ny' = -y\n";
        passes(models(run, reset.formatted(0.1), 3, "", SAME));
        failsAt(0, models(run, reset.formatted(-0.1), 3, "", SAME));
    }

    @Test
    void a_set_of_states_that_stops_fails_there_unless_the_run_ends_too() {
        String stopping = "var y in [0, 1]\nwhen t >= %s stop\n";
        failsAt(2.95, models("var y = 0\n", stopping.formatted(2.95), 3, "", "abs(y - abstract.y) <= 0.1"));
        passes(models("var y = 0\n", stopping.formatted(3), 3, "", "abs(y - abstract.y) <= 0.1"));
    }

    @Test
    void an_equation_may_be_asked_for_only_at_times() {
        // The run is at exp(-1) = 0.36788 when the equation starts to count.
        String late = "t < 1 or " + SAME;
        passes(models(DECAY, "var y = 0\ny' in [-1, 0.368]\n", 3, "", late));
        failsAt(1, models(DECAY, "var y = 0\ny' in [-1, 0.3678]\n", 3, "", late));
        String band = "var y = 1\ny' in [-1, 0]\n";
        String jumping = DECAY + "mode a\nwhen t >= %s goto b do y := y + 0.1\nmode b\n";
        passes(models(jumping.formatted(1), band, 3, "", late));
        failsAt(2, models(jumping.formatted(2), band, 3, "", late));
        // From 1 s on the model falls by at least 0.4 in two seconds, to -0.03212.
        String falling = "var y = 1\ny' in [-1, -0.2]\ninvariant y >= %s\n";
        passes(models(DECAY, falling.formatted(-0.033), 3, "", "t > 1 or " + SAME));
        assertThat(models(DECAY, falling.formatted(-0.031), 3, "", "t > 1 or " + SAME)
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(y - abstract.y)^2 <= %s", "%s > (y - abstract.y) * (y - abstract.y)"})
    void a_bound_on_a_square_is_a_margin(String relation) {
        // The model can be at most at 1 - 0.4 t, which is 0.24979 below the run at 3 s. The square of that is 0.06239.
        String falling = "var y = 1\ny' in [-1, -0.4]\n";
        passes(models(DECAY, falling.replace("-0.4", "0"), 3, "", relation.formatted(0.01)));
        passes(models(DECAY, "var y = 1\ny' in [-0.5, -0.4]\n", 3, "", relation.formatted(0.0626)));
        assertThat(models(DECAY, falling, 3, "", relation.formatted(0.0622)).verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void a_short_peak_of_a_derived_signal_is_seen() {
        String peak = "let y = exp(-1e6 * (t - 1.3)^2)\n";
        String resting = "var spare in [0, 1]\nvar y = 0\n";
        passes(models(peak, resting, 3, "", "abs(y - abstract.y) <= 1.001"));
        assertThat(models(peak, resting, 3, "", "abs(y - abstract.y) <= 0.99")
                        .violation()
                        .orElseThrow()
                        .time())
                .isCloseTo(1.3, within(2e-4));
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
    void slack_covers_a_switch_that_an_input_forces() {
        String watcher = "input c\nvar spare in [0, 1]\nvar y = 0\nmode a\nwhen c >= 1 goto b do y := 1\nmode b\n";
        passes(models(flips(1.199), watcher, 3, " within 200 ms", SAME));
        passes(models(flips(0.801), watcher, 3, " within 200 ms", SAME));
        failsAt(1, models(flips(1.201), watcher, 3, " within 200 ms", SAME));
        assertThat(models(flips(0.799), watcher, 3, " within 200 ms", SAME).verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t != 1.1", "t != 2", "(t - 2)^2 > 0"})
    void slack_does_not_step_over_an_instant_that_an_invariant_excludes(String invariant) {
        String model =
                "var spare in [0, 1]\nvar y = 0\nmode a\nmay t >= 0.5 goto b do y := 1\ninvariant t <= 0.5\nmode b\ninvariant ";
        String run = flips(0.6, 1.1).replace("m2 do y := 1 - y", "m2 do y := 1.08");
        String near = "abs(y - abstract.y) <= 0.1";
        passes(models(run, model + "t < 4\n", 3, " within 200 ms", near));
        assertThat(models(run, model + invariant + "\n", 3, " within 200 ms", near)
                        .verdict())
                .isNotEqualTo(Verdict.PASS);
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
}
