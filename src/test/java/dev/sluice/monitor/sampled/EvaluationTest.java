package dev.sluice.monitor.sampled;

import static dev.sluice.monitor.sampled.Outcome.FALSE;
import static dev.sluice.monitor.sampled.Outcome.IDLE;
import static dev.sluice.monitor.sampled.Outcome.MISSING;
import static dev.sluice.monitor.sampled.Outcome.PENDING;
import static dev.sluice.monitor.sampled.Outcome.TRUE;
import static dev.sluice.monitor.sampled.Outcome.UNSAMPLED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.trajectory.Type;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EvaluationTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Term X = new Term.Slot(0, Type.NUMBER);
    private static final Formula P = new Formula.Atom(Term.of(Operator.GREATER, X, Term.number(0)));
    private static final Formula Q = new Formula.Atom(Term.of(Operator.GREATER, X, Term.number(1)));
    private static final Results IGNORED = new Results() {};

    @Test
    void an_undecided_verdict_gives_its_reason_and_a_missing_value_outweighs_the_end() {
        Recording found = run(new Formula.Always(0, 5, P), new double[] {0, 1, 2}, 1, Double.NaN, 1);
        assertArrayEquals(new Outcome[] {MISSING, MISSING, PENDING}, found.outcomes);
    }

    @Test
    void a_missed_deadline_is_dated_as_it_passes() {
        Recording found =
                run(new Formula.Implies(P, new Formula.Eventually(0, 1.5, Q)), new double[] {0, 1, 2}, 1, 0, 2);
        assertArrayEquals(new Outcome[] {FALSE, IDLE, TRUE}, found.outcomes);
        assertArrayEquals(new double[] {1.5, 1, 2}, found.moments);
    }

    @Test
    void an_instant_between_rows_reads_both() {
        Recording found = run(new Formula.Eventually(0.5, 0.5, P), new double[] {0, 1, 2, 3}, 1, 1, 0, 0);
        assertArrayEquals(new Outcome[] {TRUE, UNSAMPLED, FALSE, PENDING}, found.outcomes);
        assertEquals(2.5, found.moments[2]);
    }

    @Test
    void rounding_of_logged_times_is_forgiven() {
        for (double[] times : new double[][] {{0.1, 0.3}, {0.7, 0.9}, {1700000000.1, 1700000000.3}}) {
            assertEquals(TRUE, run(new Formula.Eventually(0.2, 0.2, P), times, 0, 1).outcomes[0]);
            Recording past = run(new Formula.Once(0.2, 0.2, P), times, 3, 0);
            assertEquals(TRUE, past.outcomes[1]);
            assertEquals(3, past.margins[1]);
        }
    }

    @Test
    void a_huge_far_bound_does_not_blur_the_near_one() {
        double[] times = {0, 0.99999};
        assertEquals(FALSE, run(new Formula.Once(1, 1e18, P), times, 1, 1).outcomes[1]);
        assertEquals(PENDING, run(new Formula.Eventually(1, 1e18, P), times, 1, 1).outcomes[0]);
    }

    @Test
    void a_trend_compares_neighbouring_rows() {
        Recording found = run(new Formula.Trend(X, 1, Term.truth(true)), new double[] {0, 2, 2, 3}, 0, 1, 1, 1);
        assertArrayEquals(new Outcome[] {Outcome.MOOT, TRUE, Outcome.MOOT, FALSE}, found.outcomes);
        assertArrayEquals(new double[] {NEVER, 0.5, NEVER, 0}, found.margins);
    }

    @Test
    void state_does_not_grow_with_the_run() {
        Formula response = new Formula.Always(0, NEVER, new Formula.Implies(P, new Formula.Eventually(0, NEVER, Q)));
        for (Program program : List.of(
                Program.withOpeningMargin(response, Settings.MARGINS),
                Program.of(new Formula.Until(2, 5, P, Q), Settings.BOTH),
                Program.of(new Formula.Since(2, NEVER, P, Q), Settings.BOTH),
                Program.of(new Formula.Once(2, NEVER, new Formula.Always(0, 3, Q)), Settings.BOTH))) {
            Evaluation evaluation = program.start(IGNORED);
            for (int i = 0; i < 20_000; i++) {
                evaluation.sample(i, new double[] {0.5 + Math.sin(i) / 4});
            }
            assertTrue(evaluation.save().length < 600);
        }
    }

    @Test
    void damaged_and_foreign_states_are_refused() {
        Program program = Program.of(new Formula.Once(0, 3, P), Settings.BOTH);
        Evaluation evaluation = program.start(IGNORED);
        evaluation.sample(0, new double[] {1});
        byte[] saved = evaluation.save();
        for (int i = 0; i < saved.length; i++) {
            byte[] changed = saved.clone();
            changed[i] ^= 4;
            assertTrue(refusal(program, changed).contains(i == 3 ? "version 5" : "state"));
            assertTrue(refusal(program, Arrays.copyOf(saved, i)).contains(i < 4 ? "not the saved" : "cut short"));
        }
        assertTrue(refusal(Program.of(new Formula.Once(0, 3, Q), Settings.BOTH), saved)
                .contains("another formula"));
    }

    @Test
    void a_block_with_a_bad_time_changes_nothing() {
        Evaluation evaluation = Program.of(P, Settings.BOTH).start(IGNORED);
        for (double bad : new double[] {-1, Double.NaN, NEVER}) {
            double[] times = {0, bad, 2};
            assertThrows(IllegalArgumentException.class, () -> evaluation.block(times, new double[1][3], 0, 3));
        }
        assertEquals(0, evaluation.samples());
    }

    private static String refusal(Program program, byte[] saved) {
        return assertThrows(IllegalArgumentException.class, () -> program.restore(saved, IGNORED))
                .getMessage();
    }

    private static Recording run(Formula formula, double[] times, double... values) {
        Recording found = new Recording(times);
        Evaluation evaluation =
                Program.of(formula, Settings.BOTH.readingBetweenRows()).start(found);
        evaluation.block(times, new double[][] {values}, 0, times.length);
        evaluation.finish();
        return found;
    }
}
