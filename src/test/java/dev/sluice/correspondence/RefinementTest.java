package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
    static final String ALLOWED = """
            var y = 0
            mode shut
              y' in [0.9, 1.1]
              invariant y <= 3
              may y >= 2 goto open
            mode open
              y' in [-2.2, -1.8]
              invariant y >= 0
              may y <= 1 goto shut
            """;
    static final String BOTH = "level == abstract.y\nvalve == abstract.mode";
    private static final String LEVEL = "level == abstract.y";
    private static final String RAMP = "var y = 0\ny' in [0.9, 1.1]\n";

    static Runs tank(Runs runs, double high, int count, double hertz, boolean measured) {
        double level = 0;
        boolean open = false;
        for (int n = 0; n <= count; n++) {
            open = open ? level > 0.55 : level >= high;
            runs.at(n / hertz, open ? "open" : "shut", level);
            level += (open ? -2 : 1) * ((n + 1) / hertz - n / hertz);
            if (measured) {
                runs.measure();
            }
        }
        return runs;
    }

    @Test
    void a_hysteresis_controller_refines_the_tank() {
        tank(new Runs(ALLOWED, BOTH, "level"), 2.45, 600, 10, false).passes();
        tank(new Runs(ALLOWED, BOTH, "level", Tolerance.EXACT), 2.45, 100_000, 1000, false)
                .passes();
    }

    @Test
    void opening_early_fails_and_says_what_was_allowed() {
        Judgement judgement =
                tank(new Runs(ALLOWED, BOTH, "level"), 1.45, 600, 10, false).failsAt(1.5);
        assertThat(judgement.explanation())
                .containsExactly(
                        "At 1.5 s the run left spec.model, with level 1.5, valve open.",
                        "After the samples before, the specification allowed only mode shut with y from 1.49 to 1.51.",
                        "No such state meets \"valve == abstract.mode\".",
                        "From mode shut it can switch by \"may y >= 2 goto open\" (spec.model:5).");
        assertThat(judgement.robustness()).isCloseTo(-0.49, within(1e-6));
    }

    @Test
    void the_tolerance_does_not_add_up() {
        new Runs(RAMP, LEVEL, "level").following(t -> 1.1 * t, 5000, 1000).passes();
        new Runs(RAMP, LEVEL, "level").following(t -> 1.1011 * t, 5000, 1000).failsAt(0.001);
        // The excess of 1e-6 t passes the tolerance of 1e-3 just after 1000 s.
        new Runs(RAMP, "abs(level - abstract.y) <= 0", "level", new Tolerance(1e-3))
                .following(t -> 1.100001 * t, 200, 1 / 7.0)
                .failsAt(1001);
    }

    @Test
    void slack_is_spent_once() {
        new Runs(RAMP, "abs(level - abstract.y) <= 0.05", "level")
                .following(t -> 1.12 * t, 50, 10)
                .failsAt(2.6);
        new Runs(RAMP, "abs(level - abstract.y) < 0.05", "level")
                .following(t -> 1.12 * t, 50, 10)
                .failsAt(2.5);
    }

    @Test
    void the_link_between_variables_is_kept() {
        // After a switch at an unknown time, x + y is t. Boxes would allow both to be near t.
        String model = "var x = 0\nvar y = 0\nmode a\nx' = 1\nmay true goto b\nmode b\ny' = 1\n";
        String relation = "t < 2 or (p == abstract.x and q == abstract.y)";
        new Runs(model, relation, "p q").at(0, 0, 0).at(1, 0, 0).at(2, 0.5, 1.5).passes();
        new Runs(model, relation, "p q").at(0, 0, 0).at(1, 0, 0).at(2, 0.9, 1.5).failsAt(2);
    }

    @Test
    void a_gap_in_the_set_is_kept() {
        String model = "var y in [-1, 1]\n";
        String relation = "if t < 1 then abs(abstract.y) >= 0.5 else level == abstract.y";
        new Runs(model, relation, "level").at(0, 0).at(1, -0.7).passes();
        assertThat(new Runs(model, relation, "level")
                        .at(0, 0)
                        .at(1, 0.2)
                        .failsAt(1)
                        .toString())
                .contains("y from -1 to -0.5 or from 0.5 to 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"var z = 0\n", "var z in [0, 1]\n"})
    void urgent_switches_happen_between_samples_and_at_them(String extra) {
        String model = extra + "var y = 0\nmode up\ny' = 1\nwhen y >= 0.3 goto down\n"
                + "mode down\ny' = -1\nwhen y <= 0 goto up\n";
        for (int tenths : new int[] {1, 3, 7, 20}) {
            Runs runs = new Runs(model, BOTH, "level", Tolerance.EXACT);
            for (int n = 0; n < 300; n++) {
                int phase = n * tenths % 6;
                runs.at(n * tenths / 10.0, phase < 3 ? "up" : "down", (phase < 3 ? phase : 6 - phase) / 10.0);
            }
            runs.passes();
        }
        new Runs(model, BOTH, "level").at(0, "up", 0).at(0.3, "up", 0.3).failsAt(0.3);
    }

    @Test
    void the_first_urgent_edge_wins_also_on_entry() {
        String model = "var y in [0, 2]\nmode a\nwhen y >= 1 goto b\nwhen y >= 0.5 goto c\nmode b\nmode c\n";
        new Runs(model, BOTH, "level").at(0, "b", 1).passes();
        new Runs(model, BOTH, "level").at(0, "c", 0.7).passes();
        new Runs(model, BOTH, "level").at(0, "c", 1).failsAt(0);
        new Runs(model, BOTH, "level").at(0, "a", 0.7).failsAt(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"y == 1", "y >= 1 and y <= 1.01", "y > 1", "t >= 1"})
    void an_urgent_guard_cannot_be_stepped_over(String guard) {
        String model = "var y = 0\nmode a\ny' in [0.9, 1.1]\nwhen " + guard + " goto b\nmode b\n";
        new Runs(model, BOTH, "level").at(0, "a", 0).at(2, "b", 1).passes();
        new Runs(model, BOTH, "level").at(0, "a", 0).at(2, "a", 2).failsAt(2);
    }

    @Test
    void a_run_may_go_round_a_corner_of_its_invariant_but_not_through_it() {
        String model = "var x = 0\nvar y = 0\nx' in [0, 1]\ny' in [0, 1]\ninvariant x <= 1 or y >= 2\n";
        String relation = "p == abstract.x\nq == abstract.y";
        new Runs(model, relation, "p q").at(0, 0, 0).at(3, 2, 2).passes();
        new Runs(model, relation, "p q").at(0, 0, 0).at(3, 2.1, 2).failsAt(3);
    }

    @Test
    void resets_are_simultaneous() {
        String model = "var x in [1, 2]\nvar y = 5\nmode a\nmay t >= 1 goto b do x := y, y := max(x, 1.5)\nmode b\n";
        String relation = "p == abstract.x\nq == abstract.y";
        new Runs(model, relation, "p q").at(0, 1.7, 5).at(1, 5, 1.7).passes();
        new Runs(model, relation, "p q").at(0, 1.2, 5).at(1, 5, 1.2).failsAt(1);
        new Runs(model, relation, "p q").at(0, 1.7, 5).at(0.9, 5, 1.7).failsAt(0.9);
    }

    @Test
    void components_run_in_parallel() {
        String model = """
                var y = 0
                automaton pump
                mode idle
                  may t >= 1 goto busy
                mode busy
                automaton tank
                mode still
                  when pump.mode == busy goto filling
                mode filling
                  y' = 2
                """;
        new Runs(model, LEVEL, "level").at(0, 0).at(2, 1).at(3, 3).passes();
        new Runs(model, LEVEL, "level").at(0, 0).at(2, 2.1).failsAt(2);
        new Runs(model, LEVEL, "level").at(0, 0).at(2, 1).at(3, 2.9).failsAt(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"y' = 1", "y' in [1, 2]"})
    void a_specification_that_ends_first_fails(String flow) {
        String stops = "var y = 0\nmode a\n" + flow + "\nwhen y >= 1 stop\n";
        new Runs(stops, LEVEL, "level").following(t -> t, 2, 2).passes();
        assertThat(new Runs(stops, LEVEL, "level")
                        .following(t -> t, 4, 2)
                        .failsAt(1.5)
                        .toString())
                .contains("The abstract run ends first", "stops at 1 s");
        String blocks = "var y = 0\nmode a\n" + flow + "\ninvariant y <= 1\n";
        assertThat(new Runs(blocks, LEVEL, "level")
                        .following(t -> t, 4, 2)
                        .failsAt(1.5)
                        .toString())
                .contains("no run that lasts", "y <= 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"y' = u", "y' in [u, u + 0.1]"})
    void an_input_is_held_between_samples(String flow) {
        String model = "input u\nvar y = 0\n" + flow + "\n";
        new Runs(model, LEVEL, "level u").at(0, 0, 1).at(1, 1, -3).at(3, -5, 0).passes();
        new Runs(model, LEVEL, "level u").at(0, 0, 1).at(1, -3, -3).failsAt(1);
        assertThat(new Runs(model, LEVEL, "level u")
                        .at(0, 0, Double.NaN)
                        .at(1, 7, 1)
                        .at(2, 8, 1)
                        .isInconclusive())
                .contains("input u");
        new Runs(model, LEVEL, "level u")
                .at(0, 0, Double.NaN)
                .at(1, 7, 1)
                .at(2, 9, 1)
                .failsAt(2);
        assertThatThrownBy(() -> new Runs(model, LEVEL, "level")).hasMessageContaining("no signal \"u\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"y' = 1", "y' in [0.9, 1.1]", "y' in [1, 1 + y * y / 100]"})
    void a_missing_value_never_passes_and_hides_no_later_failure(String flow) {
        String model = "var y = 0\n" + flow + "\n";
        assertThat(new Runs(model, LEVEL, "level")
                        .at(0, 0)
                        .at(1, Double.NaN)
                        .at(2, 2)
                        .isInconclusive())
                .contains("At 1 s level is missing");
        new Runs(model, LEVEL, "level").at(0, 0).at(1, Double.NaN).at(2, 3).failsAt(2);
        new Runs(model, "t == 1 or " + LEVEL, "level")
                .at(0, 0)
                .at(1, Double.NaN)
                .at(2, 2)
                .passes();
    }

    @Test
    void an_undefined_value_never_passes() {
        new Runs(RAMP, "abs(sqrt(level) - abstract.y) <= 1", "level")
                .at(0, 0)
                .at(1, -1)
                .isInconclusive();
        new Runs("input u\nvar y = 0\ny' in [0, 1]\nmode a\ninvariant y <= sqrt(u)\n", LEVEL, "level u")
                .at(0, 0, -1)
                .at(1, 1, -1)
                .isInconclusive();
    }

    @Test
    void a_run_that_is_empty_or_cut_short_never_passes() {
        new Runs(RAMP, LEVEL, "level").isInconclusive();
        Runs runs = new Runs(RAMP, LEVEL, "level").at(0, 0);
        runs.oracle.end(false);
        assertThat(runs.oracle.judgement().verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void a_relation_must_mention_the_specification() {
        assertThatThrownBy(() -> new Runs(RAMP, "", "level")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> new Runs(RAMP, "level >= 0", "level")).hasMessageContaining("never mentions");
    }

    @ParameterizedTest
    @ValueSource(strings = {BOTH, LEVEL, "abs(level - abstract.y) <= 0.05"})
    void the_set_stays_small_over_a_long_run_with_hidden_clocks(String relation) {
        String model =
                "var c = 0\nvar age = 0\nc' = 1\nage' = 1\n" + ALLOWED.replace("goto open", "goto open do c := 0");
        Runs runs = tank(new Runs(model, relation, "level"), 2.45, 3000, 50, true);
        runs.passes();
        assertThat(runs.mostRegions).isLessThan(12);
        assertThat(runs.mostFaces).isLessThan(8);
    }

    @Test
    void endless_switching_is_given_up_on_and_never_failed_for() {
        String model = "var y = 0\nmode a\nmay true goto a do y := y + 1\n";
        new Runs(model, LEVEL, "level").at(0, 0).at(1, 3).passes();
        assertThat(new Runs(model, LEVEL, "level").at(0, 0).at(1, 1e6).isInconclusive())
                .contains("switch too often");
    }
}
