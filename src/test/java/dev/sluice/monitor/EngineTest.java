package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.monitor.dense.Cell;
import dev.sluice.monitor.dense.Engine;
import dev.sluice.monitor.dense.Ring;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.trajectory.Tolerance;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the engine to the definitions, computed by brute force on whole numbers of ticks. */
class EngineTest {

    /** Not exact in binary, so that deadlines meet samples and switches only up to rounding. */
    private static final double UNIT = 0.1;

    /** Slopes are whole and at most 4 a unit, so every crossing is on an even tick, and odd ticks stand for stretches. */
    private static final int TICKS = 24;

    private static final List<String> ATOMS =
            List.of("level > 0", "level >= 1", "level <= -1", "level == 0", "level != 1", "level < 2");

    /** The truth is 1, 0 or NaN. */
    private record Value(double truth, double margin) {
        static final Value UNKNOWN = new Value(Double.NaN, 0);

        Value not() {
            return new Value(1 - truth, -margin);
        }

        Value or(Value other) {
            return new Value(truth == 1 || other.truth == 1 ? 1 : truth + other.truth, Math.max(margin, other.margin));
        }
    }

    @Test
    void nested_formulas_match_their_definition_on_piecewise_linear_runs_with_jumps() {
        Random random = new Random(2);
        for (int round = 0; round < 500; round++) {
            Formula formula = formula(random, 3);
            int units = 1 + random.nextInt(10);
            int[] ticks = IntStream.rangeClosed(0, units * TICKS).toArray();
            double[] levels = new double[ticks.length];
            Engine engine = engine(formula, Runs.SIMULATED);
            int level = random.nextInt(5) - 2;
            int reached = level;
            for (int unit = 0; unit < units; unit++) {
                boolean jumps = random.nextInt(4) == 0;
                int rise = random.nextInt(5) - 2 - level;
                for (int k = 0; k <= TICKS; k++) {
                    levels[unit * TICKS + k] = (level * TICKS + rise * k) / (double) TICKS;
                }
                double end = (unit + 1) * UNIT;
                double split =
                        !jumps && random.nextBoolean() ? Math.nextDown(end) : end - UNIT * random.nextDouble() / 2;
                engine.piece(Runs.piece(unit * UNIT, split, "shut", level, rise / UNIT));
                engine.piece(Runs.piece(split, end, "shut", level + rise * (split / UNIT - unit), rise / UNIT));
                reached = level + rise;
                level = jumps ? random.nextInt(5) - 2 : reached;
            }
            engine.piece(Runs.piece(units * UNIT, units * UNIT, "shut", reached));
            engine.finish();
            Value[] expected = twin(formula, ticks, levels);
            Ring<Cell> cells = engine.out();
            for (int tick : ticks) {
                double time = seconds(tick);
                while (cells.head().end < time + (cells.head().instant ? -1e-10 : 1e-10)
                        || (cells.head().instant && cells.get(cells.first() + 1).end <= time + 1e-10)) {
                    cells.dropHead();
                }
                // The twin sees a supremum only to within a tick of the steepest slope.
                assertMatches(cells.head(), time, expected[tick], 4.0 / TICKS + 1e-9, round);
            }
        }
    }

    private static void assertMatches(Cell cell, double time, Value expected, double error, int round) {
        Double truth = cell.truth.decided() ? (cell.truth.holds() ? 1.0 : 0.0) : Double.NaN;
        assertThat(truth).as("round %d at %s", round, time).isEqualTo(Double.valueOf(expected.truth()));
        if (cell.truth.decided()) {
            assertThat(cell.margin(time)).as("round %d at %s", round, time).isCloseTo(expected.margin(), within(error));
        }
    }

    private static double seconds(int ticks) {
        return ticks / (TICKS / UNIT);
    }

    private static Engine engine(Formula formula, Observation observation) {
        return observation.engine(formula, observation.clock(formula));
    }

    private static Formula formula(Random random, int depth) {
        if (depth == 0) {
            return new Formula.Atom(Runs.TANK.condition(Runs.text(ATOMS.get(random.nextInt(ATOMS.size())))));
        }
        Formula body = formula(random, depth - 1);
        int from = random.nextInt(3);
        double to = (from + random.nextInt(3)) * UNIT;
        return switch (random.nextInt(6)) {
            case 0 -> new Formula.Not(body);
            case 1 -> new Formula.Or(body, formula(random, random.nextInt(depth)));
            case 2 -> new Formula.And(body, formula(random, random.nextInt(depth)));
            case 3 -> new Formula.Implies(formula(random, random.nextInt(depth)), body);
            case 4 -> new Formula.Always(from * UNIT, to, body);
            default -> new Formula.Eventually(from * UNIT, to, body);
        };
    }

    private static Value[] twin(Formula formula, int[] ticks, double[] levels) {
        List<Value[]> operands =
                formula.operands().stream().map(f -> twin(f, ticks, levels)).toList();
        Value[] values = new Value[ticks.length];
        for (int i = 0; i < ticks.length; i++) {
            if (formula instanceof Formula.Atom atom) {
                double[] signals = {levels[i], 0};
                values[i] = Double.isNaN(levels[i])
                        ? Value.UNKNOWN
                        : new Value(
                                Evaluator.of(atom.condition(), Tolerance.EXACT).at(0, signals),
                                Evaluator.of(Margin.of(atom.condition()), Tolerance.EXACT)
                                        .at(0, signals));
            } else if (formula instanceof Formula.And) {
                values[i] =
                        operands.get(0)[i].not().or(operands.get(1)[i].not()).not();
            } else if (formula instanceof Formula.Always window) {
                Value[] negated =
                        java.util.Arrays.stream(operands.get(0)).map(Value::not).toArray(Value[]::new);
                values[i] = eventually(window, negated, ticks, i).not();
            } else if (formula instanceof Formula.Eventually window) {
                values[i] = eventually(window, operands.get(0), ticks, i);
            } else {
                Value first = formula instanceof Formula.Or ? operands.get(0)[i] : operands.get(0)[i].not();
                values[i] = operands.size() == 1 ? first : first.or(operands.get(1)[i]);
            }
        }
        return values;
    }

    private static Value eventually(Formula.Timed window, Value[] body, int[] ticks, int now) {
        long from = ticks[now] + Math.round(window.from() / UNIT) * TICKS;
        long to = ticks[now] + Math.round(window.to() / UNIT) * TICKS;
        Value best = to > ticks[ticks.length - 1] ? Value.UNKNOWN : new Value(0, Double.NEGATIVE_INFINITY);
        for (int j = now; j < ticks.length; j++) {
            if (ticks[j] >= from && ticks[j] <= to) {
                best = best.or(body[j]);
            } else if (from == to && j > now && ticks[j - 1] < from && ticks[j] > to) {
                best = body[j - 1].truth() == body[j].truth() ? body[j - 1].or(body[j]) : Value.UNKNOWN;
            }
        }
        return best;
    }
}
