package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.model.Execution;
import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Signal;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ContinuousRefinementTest {
    private static final String TANK = """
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
    private static final String EQUAL = "level == abstract.y\nvalve == abstract.mode";
    private static final String NEAR = "abs(level - abstract.y) <= 0.05\nvalve == abstract.mode";

    /** Each piece is its end, 1 for an open valve, and the coefficients of the level. */
    private static Judgement judge(String model, String relation, double[]... pieces) {
        Scope scope = Scope.of(List.of(new Signal("valve", Type.anyName(List.of())), new Signal("level", Type.NUMBER)));
        List<Syntax> lines = relation.lines()
                .map(line -> Syntax.parse(line, new Place("t.feature", 1, 1, line)))
                .toList();
        Oracle oracle = Refinement.ofRun(Model.parse(model, "spec.model").automaton(Surroundings.NONE), lines)
                .start(new Observation(scope, Tolerance.DEFAULT, true));
        Piece piece = new Piece(2);
        for (double[] row : pieces) {
            oracle.piece(piece.over(piece.end(), row[0], true)
                    .constant(0, NamedValue.code(row[1] == 1 ? "open" : "shut"))
                    .polynomial(1, Arrays.copyOfRange(row, 2, row.length), row.length - 3));
        }
        oracle.piece(piece.constant(1, piece.value(1, piece.end())).over(piece.end(), piece.end(), false));
        oracle.end(true);
        return oracle.judgement();
    }

    @Test
    void a_clock_that_both_reset_at_a_shared_switch_stays_in_step() {
        String sawtooth = "var x = 0\nvar hidden in [0, 1]\nx' = 1\nwhen x >= 3 do x := 0";
        passes(judge(sawtooth, "abs(level - abstract.x) <= 0", row(3, 0, 0, 1), row(6, 0, 0, 1), row(8, 0, 0, 1)));
        failsAt(3, 1e-6, judge(sawtooth, "abs(level - abstract.x) <= 0", row(3.001, 0, 0, 1), row(5, 0, 0, 1)));
    }

    private static double[] row(double... numbers) {
        return numbers;
    }

    private static void passes(Judgement judgement) {
        assertThat(judgement.verdict()).as(judgement.toString()).isEqualTo(Verdict.PASS);
    }

    private static void failsAt(double time, double error, Judgement judgement) {
        assertThat(judgement.verdict()).as(judgement.toString()).isEqualTo(Verdict.FAIL);
        assertThat(judgement.violation().orElseThrow().time())
                .as(judgement.toString())
                .isCloseTo(time, within(error));
    }

    @Test
    void a_correct_tank_passes_and_early_opening_fails_at_once() {
        for (String relation : List.of(EQUAL, NEAR)) {
            passes(judge(TANK, relation, row(3, 0, 0, 1), row(4.5, 1, 3, -2), row(7, 0, 0, 1)));
            Judgement early = judge(TANK, relation, row(1.5, 0, 0, 1), row(2, 1, 1.5, -2));
            failsAt(1.5, 1e-7, early);
            assertThat(early.toString()).contains("valve == abstract.mode", "may y >= 2");
        }
    }

    @Test
    void the_last_instant_counts() {
        failsAt(1, 1e-7, judge(TANK, EQUAL, row(1, 0, 0, 1), row(1, 1, 1)));
    }

    @Test
    void a_switch_shared_up_to_rounding_is_no_violation() {
        for (String guard : List.of("when y >= 3", "when y > 3")) {
            String model = TANK.replace("may y >= 2", guard).replace("[0.9, 1.1]", "[1, 1]");
            for (String relation : List.of(EQUAL, NEAR)) {
                passes(judge(model, relation, row(3 + 1e-12, 0, 0, 1), row(4, 1, 3, -2)));
                passes(judge(model, relation, row(3 - 1e-12, 0, 0, 1), row(4, 1, 3, -2)));
                failsAt(3, 1e-7, judge(model, relation, row(3.01, 0, 0, 1), row(4, 1, 3, -2)));
            }
        }
    }

    @Test
    void a_gap_between_alternatives_cannot_be_crossed() {
        String model = "var y = 0\ny' in [0.9, 1.1]";
        failsAt(1 / 0.9, 1e-7, judge(model, "abstract.y <= 1 or abstract.y >= 1.1", row(3, 0, 0)));
        passes(judge(model, "abstract.y <= 1 or abstract.y >= 0.99", row(3, 0, 0)));
        failsAt(1 / 0.9, 1e-7, judge(model, "abstract.y != 1", row(3, 0, 0)));
    }

    @Test
    void random_lines_and_parabolas_leave_when_the_closed_form_says() {
        Random random = new Random(3);
        String model = "var y = 0\ny' in [0, 1]";
        String near = "abs(level - abstract.y) <= 0.1";
        for (int n = 0; n < 5; n++) {
            double a = 0.5 + random.nextDouble();
            failsAt(0.1 / a, 1e-7, judge(model, near, row(1, 0, 0, 1 + a)));
            passes(judge(model, near, row(0.09 / a, 0, 0, 1 + a)));
            // a t^2 gets too steep at 1 / 2a, and has used up the slack on both sides sqrt(0.2 / a) later.
            double steep = 0.5 / a;
            failsAt(steep, 1e-7, judge(model, "level == abstract.y", row(3, 0, 0, 0, a)));
            passes(judge(model, "level == abstract.y", row(steep * 0.99, 0, 0, 0, a)));
            double leaves = steep + Math.sqrt(0.2 / a);
            failsAt(leaves, 1e-3, judge("var y in [0, 1]\ny' in [0, 1]", near, row(3, 0, 0, 0, a)));
            passes(judge("var y in [0, 1]\ny' in [0, 1]", near, row(leaves * 0.99, 0, 0, 0, a)));
        }
    }

    private static Judgement simulated(String plant, String model, String relation, double end) {
        Automaton concrete = Model.parse(plant, "plant.model").automaton(Surroundings.NONE);
        List<Syntax> lines = relation.lines()
                .map(line -> Syntax.parse(line, new Place("t.feature", 1, 1, line)))
                .toList();
        Oracle oracle = Refinement.ofRun(Model.parse(model, "spec.model").automaton(Surroundings.NONE), lines)
                .start(new Observation(concrete.scope(), Tolerance.DEFAULT, true));
        Execution execution = new Execution(concrete, Tolerance.DEFAULT);
        execution.settle();
        execution.advance(end, oracle);
        execution.finish(oracle, true);
        oracle.end(true);
        return oracle.judgement();
    }

    @Test
    void a_thermostat_is_decided_both_ways() {
        String plant =
                "var x = 20\nmode off\nx' = -0.1*x\nwhen x <= 18 goto on\nmode on\nx' = 5 - 0.1*x\nwhen x >= 22 goto off";
        String ranged =
                "var x = 20\nmode off\nx' in [-2.3, -1.7]\nmay x <= 19 goto on\nmode on\nx' in [2.7, 3.3]\nmay x >= 21 goto off";
        String equal = "x == abstract.x\nmode == abstract.mode";
        String near = "abs(x - abstract.x) <= 0.01\nmode == abstract.mode";
        passes(simulated(plant, ranged, equal, 10));
        passes(simulated(plant, ranged, near, 4));
        passes(simulated(plant, plant.replace("when", "may"), equal, 10));
        passes(simulated(plant, ranged.replace("[-2.3, -1.7]", "[-0.11*x, -0.09*x]"), near, 3));
        failsAt(10 * Math.log(20 / 19.0), 1e-6, simulated(plant, ranged.replace("-1.7", "-1.9"), equal, 10));
        failsAt(10 * Math.log(20 / 18.0), 1e-6, simulated(plant, ranged.replace("<= 19", "<= 17"), near, 10));
    }

    @Test
    void resets_are_followed() {
        String saw = "var x = 0\nmode up\nx' = 1\nwhen x >= 1 goto up do x := 0";
        String model = "var y = 0\nmode up\ny' in [0.9, 1.1]\nmay y >= 0.9 goto up do y := 0";
        for (String relation : List.of("x == abstract.y", "abs(x - abstract.y) <= 0.01")) {
            passes(simulated(saw, model, relation, 3.5));
            failsAt(1, 1e-7, simulated(saw, model.replace(">= 0.9", ">= 1.5"), relation, 3.5));
        }
    }

    @Test
    void leaving_and_returning_between_samples_fails() {
        String model = "var y = 0\ny' in [-1, 1]";
        String near = "abs(level - abstract.y) <= 0.1";
        new Runs(model, near, "level").at(0, 0).at(1, 0).passes();
        failsAt(0.1, 1e-7, judge(model, near, row(0.5, 0, 0, 2), row(1, 0, 1, -2)));
    }

    @Test
    void a_thermostat_with_dwell_times_is_decided_both_ways() {
        String plant =
                "var x = 20\nmode off\nx' = -0.1*x\nwhen x <= 18 goto on\nmode on\nx' = 5 - 0.1*x\nwhen x >= 22 goto off";
        String dwelling = """
                var x = 20
                var c = 0
                mode off
                  x' in [-2.3, -1.7]
                  c' = 1
                  invariant c <= 2.1
                  may c >= 1 goto on do c := 0
                mode on
                  x' = 5 - 0.1*x
                  c' = 1
                  may c >= 1.3 goto off do c := 0
                """;
        double cooled = 10 * Math.log(20 / 18.0);
        double heated = cooled + 10 * Math.log(32 / 28.0);
        for (String equal : List.of("x == abstract.x\nmode == abstract.mode", "x == abstract.x")) {
            passes(simulated(plant, dwelling, equal, 5));
            failsAt(heated, 1e-3, simulated(plant, dwelling.replace("1.3", "1.4"), equal, 5));
            failsAt(heated + 1.9, 1e-3, simulated(plant, dwelling.replace("2.1", "1.9"), equal, 5));
        }
    }

    @Test
    void a_hidden_clock_does_not_excuse_a_slope_that_is_slightly_too_steep() {
        String model = "var y = 0\nvar c = 0\ny' in [0, 1]\nc' = 1";
        passes(judge(model, "level == abstract.y", row(0.499, 0, 0, 0, 1)));
        assertThat(judge(model, "level == abstract.y", row(0.501, 0, 0, 0, 1)).verdict())
                .isNotEqualTo(Verdict.PASS);
    }

    @Test
    void an_earlier_failure_is_less_robust() {
        assertThat(judge(TANK, EQUAL, row(1.5, 0, 0, 1), row(2, 1, 1.5, -2)).robustness())
                .isCloseTo(-0.5, within(1e-7));
        assertThat(judge(TANK, EQUAL, row(1.2, 0, 0, 1), row(2, 1, 1.2, -2)).robustness())
                .isCloseTo(-0.8, within(1e-7));
    }

    @Test
    void a_curved_hidden_variable_is_followed_at_the_middle_of_its_rates() {
        // c is exp(-t) at the middle of its rates, so 0.905 at the end. It could be as high as 0.951.
        String model = "var y = 0\nvar c = 1\ny' in [0, 1]\nc' in [-1.5 * c, -0.5 * c]";
        assertThat(judge(model, "level == abstract.y\nabstract.c >= 0.9", row(0.1, 0, 0, 0.5, 0.1))
                        .verdict())
                .isEqualTo(Verdict.PASS);
        Judgement judgement = judge(model, "level == abstract.y\nabstract.c >= 0.91", row(0.1, 0, 0, 0.5, 0.1));
        assertThat(judgement.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(judgement.toString()).contains("more slack");
    }

    @Test
    void a_step_with_too_many_switches_can_still_prove_a_pass() {
        String model = """
                var y = 0
                var c = 0
                c' = 1
                mode down
                  y' in [-1.5, -1]
                  may y + c <= 0.5 goto up do c := 0
                mode up
                  y' = 1.5
                  may c <= 0 goto down do c := 0
                """;
        String near = "abs(level - abstract.y) <= 0.25\nabs(t - abstract.c) <= 2";
        assertThat(judge(model, near, row(1.75, 0, 0, -1)).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void random_tanks_fail_at_their_first_fault_by_both_methods() {
        Random random = new Random(7);
        int faulty = 0;
        for (int n = 0; n < 40; n++) {
            double[][] pieces = new double[6][];
            double time = 0;
            double level = 0;
            double fault = Double.POSITIVE_INFINITY;
            for (int k = 0; k < pieces.length; k++) {
                boolean open = k % 2 == 1;
                double share = 0.88 + 0.235 * random.nextDouble();
                double rate = open ? -2 * share : share;
                double turn = (open ? 0 : 2) - 0.04 + 1.08 * random.nextDouble();
                double end = time + (turn - level) / rate;
                if (share < 0.9 || share > 1.1) {
                    fault = Math.min(fault, time);
                } else if (turn < 0 || turn > 3) {
                    fault = Math.min(fault, time + ((open ? 0 : 3) - level) / rate);
                } else if (turn > 1 && turn < 2 && k + 1 < pieces.length) {
                    fault = Math.min(fault, end);
                }
                pieces[k] = row(end, k % 2, level, rate);
                time = end;
                level = turn;
            }
            faulty += Double.isFinite(fault) ? 1 : 0;
            for (String relation : List.of(EQUAL, NEAR.replace("0.05", "0"))) {
                if (Double.isFinite(fault)) {
                    failsAt(fault, 1e-4, judge(TANK, relation, pieces));
                } else {
                    passes(judge(TANK, relation, pieces));
                }
            }
        }
        assertThat(faulty).isBetween(5, 35);
    }

    @Test
    void a_long_run_passes_with_the_mode_hidden() {
        double[][] pieces = new double[200][];
        Arrays.setAll(pieces, k -> k % 2 == 0 ? row(k / 2 * 3.75 + 2.5, 0, 0, 1) : row((k / 2 + 1) * 3.75, 1, 2.5, -2));
        for (String relation : List.of(EQUAL, NEAR, "level == abstract.y", "abs(level - abstract.y) <= 0.05")) {
            passes(judge(TANK, relation, pieces));
        }
    }

    @Test
    void resting_on_a_strict_bound_does_not_meet_it() {
        failsAt(1, 1e-7, judge("var y = 0\ny' in [-1, 0]", "abstract.y > 0 or abs(t - 1.5) > 0.5", row(3, 0, 0)));
    }

    @Test
    void a_relation_may_change_with_time() {
        String relation = "if t < 2.5 then abstract.mode == shut else abstract.mode == open";
        passes(judge(TANK, relation, row(3, 0, 0)));
        failsAt(1.5, 1e-7, judge(TANK, relation.replace("2.5", "1.5"), row(3, 0, 0)));
    }

    @Test
    void a_pass_has_the_least_room_to_the_invariants() {
        assertThat(judge(TANK, EQUAL, row(2.5, 0, 0, 1)).robustness()).isCloseTo(0.5, within(1e-8));
        assertThat(new Runs(TANK, EQUAL, "level")
                        .at(0, "shut", 0)
                        .at(2.5, "shut", 2.5)
                        .judged()
                        .robustness())
                .isCloseTo(0.5, within(1e-7));
    }
}
