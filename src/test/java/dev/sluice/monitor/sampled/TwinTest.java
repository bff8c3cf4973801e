package dev.sluice.monitor.sampled;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TwinTest {
    private static final int CASES = Integer.getInteger("cases", 1500);

    /** A random formula and run: irregular and repeated times, any first time, and often missing values. */
    record Case(Formula formula, Settings settings, double[] times, double[][] columns, boolean gaps, String name) {
        static Case of(int seed, int longest) {
            Random random = new Random(seed * 7919L);
            Formula formula = randomFormula(random, 1 + random.nextInt(4));
            Settings settings = new Settings(true, true, Tolerance.EXACT, random.nextBoolean(), random.nextBoolean());
            int size = 1 + random.nextInt(longest);
            boolean gaps = random.nextInt(3) == 0;
            double[] times = new double[size];
            double[][] columns = new double[2][size];
            double time = random.nextInt(200) - 100;
            int bias = random.nextInt(7);
            for (int i = 0; i < size; i++) {
                time += (random.nextInt(20) == 0 ? 20 : random.nextInt(4) + (settings.distinctTimes() ? 1 : 0)) / 4.0;
                times[i] = time;
                for (double[] column : columns) {
                    column[i] = gaps && random.nextInt(15) == 0 ? Double.NaN : random.nextInt(9) - 1 - bias;
                }
            }
            return new Case(formula, settings, times, columns, gaps, seed + ": " + formula.text() + " " + settings);
        }

        double[] twin(int size, boolean ended, boolean truths) {
            double[] values = new Twin(times, columns, size, ended, truths, settings).of(formula);
            return Arrays.stream(values).map(value -> value + 0.0).toArray();
        }

        Recording whole() {
            Recording recording = new Recording(times);
            Evaluation evaluation = Program.of(formula, settings).start(recording);
            evaluation.block(times, columns, 0, times.length);
            evaluation.finish();
            return recording;
        }

        void feed(Evaluation evaluation, int row) {
            evaluation.sample(times[row], new double[] {columns[0][row], columns[1][row]});
        }
    }

    @Test
    void margins_and_verdicts_are_those_of_the_definitions() {
        for (int seed = 0; seed < CASES; seed++) {
            Case run = Case.of(seed, 90);
            int size = run.times.length;
            Recording found = run.whole();
            assertArrayEquals(run.twin(size, true, false), found.margins, run.name);
            assertArrayEquals(run.twin(size, true, true), found.truths(size), run.name);
            List<Outcome> outcomes = Arrays.asList(found.outcomes);
            assertFalse(outcomes.contains(null), run.name);
            assertTrue(run.gaps || !outcomes.contains(Outcome.MISSING), run.name);
            assertTrue(run.formula.looksAhead() || !outcomes.contains(Outcome.PENDING), run.name);
        }
    }

    @Test
    void each_verdict_comes_with_the_earliest_sample_that_decides_it() {
        for (int seed = 0; seed < CASES; seed++) {
            Case run = Case.of(-seed, 30);
            Recording found = new Recording(run.times);
            Evaluation evaluation = Program.of(run.formula, run.settings).start(found);
            for (int row = 0; row < run.times.length; row++) {
                double[] before = found.truths(row + 1);
                run.feed(evaluation, row);
                double[] after = found.truths(row + 1);
                assertArrayEquals(run.twin(row + 1, false, true), after, run.name);
                for (int i = 0; i <= row; i++) {
                    double moment = found.moments[i];
                    boolean timely = moment >= run.times[Math.max(i, row - 1)] && moment <= run.times[row];
                    assertTrue(before[i] == after[i] || timely, run.name);
                }
            }
        }
    }

    @Test
    void single_samples_blocks_and_restored_states_give_the_same_results() {
        for (int seed = 0; seed < CASES / 2; seed++) {
            Case run = Case.of(seed, seed % 25 == 0 ? 1500 : 100);
            Random random = new Random(seed);
            Recording found = new Recording(run.times);
            Evaluation evaluation = Program.of(run.formula, run.settings).start(found);
            for (int row = 0; row < run.times.length; row = (int) evaluation.samples()) {
                switch (random.nextInt(4)) {
                    case 0 -> evaluation = Program.of(run.formula, run.settings).restore(evaluation.save(), found);
                    case 1 ->
                        evaluation.block(
                                run.times, run.columns, row, Math.min(run.times.length, row + random.nextInt(20)));
                    default -> run.feed(evaluation, row);
                }
            }
            evaluation.finish();
            Recording whole = run.whole();
            assertArrayEquals(whole.margins, found.margins, run.name);
            assertArrayEquals(whole.outcomes, found.outcomes, run.name);
            assertArrayEquals(whole.moments, found.moments, run.name);
        }
    }

    @Test
    void the_opening_margin_is_the_first_of_all_margins() {
        for (int seed = 0; seed < CASES; seed++) {
            Case run = Case.of(seed, 40);
            Formula other = randomFormula(new Random(seed), 2);
            double never = Double.POSITIVE_INFINITY;
            Formula inner = seed % 2 == 0
                    ? new Formula.Eventually(0, never, other)
                    : new Formula.Until(0, never, other, run.formula);
            Formula both =
                    seed % 3 == 0 ? new Formula.Iff(run.formula, inner) : new Formula.Implies(run.formula, inner);
            Formula formula = seed % 5 == 0 ? both : new Formula.Always(0, never, both);
            if (run.gaps) {
                continue;
            }
            Program program = Program.withOpeningMargin(formula, run.settings);
            Recording found = new Recording(run.times);
            Evaluation evaluation = program.start(found);
            int size = run.times.length;
            evaluation.block(run.times, run.columns, 0, size / 2);
            evaluation = program.restore(evaluation.save(), found);
            evaluation.block(run.times, run.columns, size / 2, size);
            evaluation.finish();
            double expected = new Twin(run.times, run.columns, size, true, false, run.settings).of(formula)[0];
            assertEquals(1, found.marginCount);
            assertEquals(expected + 0.0, found.margins[0], formula.text());
        }
    }

    private static Formula randomFormula(Random random, int depth) {
        if (depth == 0 || random.nextInt(8) == 0) {
            int slot = random.nextInt(2);
            Operator comparison = random.nextBoolean() ? Operator.GREATER : Operator.AT_MOST;
            Term condition = Term.of(comparison, new Term.Slot(slot, Type.NUMBER), Term.number(0));
            return new Formula.Atom(condition, "xy".charAt(slot) + comparison.symbol() + "0");
        }
        Formula a = randomFormula(random, depth - 1);
        Formula b = random.nextInt(10) == 0 ? a : randomFormula(random, depth - 1);
        double from = random.nextBoolean() ? 0 : random.nextInt(24) / 8.0;
        double to =
                random.nextInt(5) == 0 ? Double.POSITIVE_INFINITY : from + random.nextInt(4) * random.nextInt(12) / 8.0;
        return switch (random.nextInt(19)) {
            case 0 -> new Formula.Not(a);
            case 1 -> new Formula.And(a, b);
            case 2 -> new Formula.Or(a, b);
            case 3 -> new Formula.Implies(a, b);
            case 4 -> new Formula.Iff(a, b);
            case 5 -> new Formula.Prev(a);
            case 6 -> new Formula.Next(a);
            case 7 -> new Formula.Rise(a);
            case 8 -> new Formula.Fall(a);
            case 9, 10 -> new Formula.Always(from, to, a);
            case 11, 12 -> new Formula.Eventually(from, to, a);
            case 13 -> new Formula.Historically(from, to, a);
            case 14 -> new Formula.Once(from, to, a);
            case 15, 16 -> new Formula.Until(from, to, a, b);
            default -> new Formula.Since(from, to, a, b);
        };
    }
}
