package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.monitor.dense.Cell;
import dev.sluice.monitor.dense.Engine;
import dev.sluice.monitor.dense.Ring;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds every operator in dense time to its definition, computed by brute force on a fine grid of ticks. */
class DenseOperatorsTest {

    private static final int ROUNDS = Integer.getInteger("twin.rounds", 600);

    /** Not exact in binary, so that deadlines meet switches only up to rounding. */
    private static final double UNIT = 0.1;

    /** Slopes are whole and at most 4 a unit, so every crossing is on an even tick, and odd ticks stand for stretches. */
    private static final int TICKS = 24;

    /** Units of unknown future that the twin looks at. */
    private static final int BEYOND = 14;

    private static final List<String> ATOMS =
            List.of("level > 0", "level >= 1", "level <= -1", "level == 0", "level != 1", "level < 2");

    /** The truth is 1, 0 or, where it is unknown, one half. */
    private record Value(double truth, double margin) {
        static final Value UNKNOWN = new Value(0.5, 0);
        static final Value TRUE = new Value(1, Double.POSITIVE_INFINITY);

        Value not() {
            return new Value(1 - truth, -margin);
        }

        Value or(Value other) {
            return new Value(Math.max(truth, other.truth), Math.max(margin, other.margin));
        }

        Value and(Value other) {
            return new Value(Math.min(truth, other.truth), Math.min(margin, other.margin));
        }
    }

    @Test
    void nested_formulas_match_their_definition_on_piecewise_linear_runs_with_jumps() {
        Random random = new Random(3);
        for (int round = 0; round < ROUNDS; round++) {
            Formula formula = formula(random, 1 + round % 3);
            int units = 1 + random.nextInt(10);
            double[] levels = new double[units * TICKS + 1];
            Engine engine = engine(formula);
            int level = random.nextInt(5) - 2;
            for (int unit = 0; unit < units; unit++) {
                int rise = random.nextInt(5) - 2 - level;
                for (int k = 0; k <= TICKS; k++) {
                    levels[unit * TICKS + k] = (level * TICKS + rise * k) / (double) TICKS;
                }
                double end = (unit + 1) * UNIT;
                double split = end - UNIT * random.nextDouble() / 2;
                engine.piece(Runs.piece(unit * UNIT, split, "shut", level, rise / UNIT));
                engine.piece(Runs.piece(split, end, "shut", level + rise * (split / UNIT - unit), rise / UNIT));
                level = random.nextInt(4) == 0 ? random.nextInt(5) - 2 : level + rise;
                for (long i = Math.max(0, engine.out().end() - 1);
                        i < engine.out().end();
                        i++) {
                    assertThat(engine.out().get(i).end)
                            .as("not ahead of the run")
                            .isLessThan(end + 1e-8);
                }
            }
            engine.piece(Runs.piece(units * UNIT, units * UNIT, "shut", levels[units * TICKS]));
            engine.finish();
            Value[] expected = twin(formula, levels);
            for (int tick = 0; tick < levels.length; tick++) {
                double time = tick / (TICKS / UNIT);
                Cell cell = cellAt(engine.out(), time);
                double truth = cell.truth.decided() ? (cell.truth.holds() ? 1 : 0) : 0.5;
                assertThat(truth)
                        .as("%s, round %d at %s", formula.text(), round, time)
                        .isEqualTo(expected[tick].truth());
                // The twin sees a supremum only to within a tick of the steepest slope.
                assertThat(cell.margin(time))
                        .as("%s, round %d at %s", formula.text(), round, time)
                        .isCloseTo(expected[tick].margin(), within(4.0 / TICKS + 1e-6));
            }
        }
    }

    /** The level is t - 1 until 2 s and 3 - t from there to 4 s. */
    @ParameterizedTest
    @CsvSource({
        "rise(level > 0), 1",
        "rise(level >= 0), 1",
        "fall(level > 0), 0 3",
        "fall(level >= 0), 0 3",
        "rise(level > 0) and level > 0, 1",
        "rise(level < 0), 0 3",
        "rise(level == 0), 1 3",
        "rise(once[0.5:0.5](level > 0)), 1.5",
        "once[0.25:0.25](rise(level > 0)), 1.25"
    })
    void an_edge_is_one_instant(String text, String times) {
        Engine engine = peak(text);
        List<Double> found = new ArrayList<>();
        for (Ring<Cell> cells = engine.out(); !engine.isAfterRun(cells.head()); cells.dropHead()) {
            if (cells.head().truth.holds()) {
                assertThat(cells.head().instant).isTrue();
                found.add(Math.round(cells.head().begin * 1e6) / 1e6);
            }
        }
        assertThat(found)
                .isEqualTo(Arrays.stream(times.split(" ")).map(Double::valueOf).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "(level < 0.7) until (level > 0.2), 0, 0.25",
        "(level < 0.7) until[0:1.3] (level > 0.2), 0, 0.1",
        "(level > -0.9) since (level > 0.5), 3.7, 0.2",
        "historically[0.5:1.25](level > 0), 3, 0.5",
        "once[1:inf](level > 0), 2.3, 0.3"
    })
    void margins_match_closed_forms(String text, double time, double margin) {
        assertThat(cellAt(peak(text).out(), time).margin(time)).isCloseTo(margin, within(1e-9));
    }

    @Test
    void a_long_chain_of_iff_keeps_its_parity() {
        Ring<Cell> cells = peak("level > 0" + " iff level < 0.5".repeat(60)).out();
        assertThat(cellAt(cells, 0.5).margin(0.5)).isCloseTo(-0.5, within(1e-9));
        assertThat(cellAt(cells, 1.9).margin(1.9)).isCloseTo(0.4, within(1e-9));
        assertThat(cellAt(cells, 1.9).truth.holds()).isTrue();
    }

    private static Engine peak(String text) {
        Engine engine = engine(FormulaSyntax.parse(text, Place.of("test")).bind(Runs.TANK));
        engine.piece(Runs.piece(0, 2, "shut", -1, 1));
        engine.piece(Runs.piece(2, 4, "shut", 1, -1));
        engine.piece(Runs.piece(4, 4, "shut", -1));
        engine.finish();
        return engine;
    }

    private static Engine engine(Formula formula) {
        return Runs.SIMULATED.engine(formula, Runs.SIMULATED.clock(formula));
    }

    private static Cell cellAt(Ring<Cell> cells, double time) {
        while (cells.head().end < time + (cells.head().instant ? -1e-10 : 1e-10)
                || (cells.head().instant && cells.get(cells.first() + 1).end <= time + 1e-10)) {
            cells.dropHead();
        }
        return cells.head();
    }

    private static Formula formula(Random random, int depth) {
        if (depth == 0) {
            return new Formula.Atom(Runs.TANK.condition(Runs.text(ATOMS.get(random.nextInt(ATOMS.size())))));
        }
        Formula one = formula(random, depth - 1);
        Formula other = formula(random, random.nextInt(depth));
        int near = random.nextInt(3);
        double from = near * UNIT;
        double to = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : (near + random.nextInt(3)) * UNIT;
        return switch (random.nextInt(11)) {
            case 0 -> new Formula.Iff(one, other);
            case 1 -> new Formula.And(one, other);
            case 2 -> new Formula.Implies(other, one);
            case 3 -> new Formula.Always(from, to, one);
            case 4 -> new Formula.Eventually(from, to, one);
            case 5 -> new Formula.Historically(from, to, one);
            case 6 -> new Formula.Once(from, to, one);
            case 7 -> new Formula.Until(from, to, one, other);
            case 8 -> new Formula.Until(from, to, other, one);
            case 9 -> new Formula.Since(from, to, one, other);
            default -> new Formula.Since(from, to, other, one);
        };
    }

    private static Value[] twin(Formula formula, double[] levels) {
        List<Value[]> operands =
                formula.operands().stream().map(f -> twin(f, levels)).toList();
        Value[] values = new Value[levels.length + BEYOND * TICKS];
        if (formula instanceof Formula.Atom atom) {
            Evaluator truth = Evaluator.of(atom.condition(), Tolerance.EXACT);
            Evaluator margin = Evaluator.of(Margin.of(atom.condition()), Tolerance.EXACT);
            Arrays.fill(values, Value.UNKNOWN);
            for (int i = 0; i < levels.length; i++) {
                double[] signals = {levels[i], 0};
                values[i] = new Value(truth.at(0, signals), margin.at(0, signals));
            }
            return values;
        }
        Value[] a = operands.get(0);
        Value[] b = operands.get(operands.size() - 1);
        if (formula instanceof Formula.Timed window) {
            boolean every = formula instanceof Formula.Always || formula instanceof Formula.Historically;
            Value[] right = every ? Arrays.stream(b).map(Value::not).toArray(Value[]::new) : b;
            Value[] left = operands.size() == 2 ? a : new Value[values.length];
            if (operands.size() == 1) {
                Arrays.fill(left, Value.TRUE);
            }
            Arrays.setAll(values, i -> every ? chain(window, left, right, i).not() : chain(window, left, right, i));
        } else if (formula instanceof Formula.And) {
            Arrays.setAll(values, i -> a[i].and(b[i]));
        } else if (formula instanceof Formula.Iff) {
            Arrays.setAll(values, i -> a[i].not().or(b[i]).and(b[i].not().or(a[i])));
        } else {
            Arrays.setAll(values, i -> a[i].not().or(b[i]));
        }
        return values;
    }

    /** A witness inside a stretch needs the left on part of that stretch too. */
    private static Value chain(Formula.Timed window, Value[] left, Value[] right, int now) {
        double near = Math.rint(window.from() / UNIT) * TICKS;
        double far = Math.rint(window.to() / UNIT) * TICKS;
        Value best = Value.TRUE.not();
        Value held = Value.TRUE;
        for (int gap = 0; gap <= far; gap++) {
            int at = window.isFuture() ? now + gap : now - gap;
            if (at < 0 || at >= right.length) {
                return at < 0 ? best : best.or(held.and(Value.UNKNOWN));
            }
            if (gap >= near) {
                best = best.or(right[at].and(gap > 0 && at % 2 == 1 ? held.and(left[at]) : held));
            }
            held = held.and(left[at]);
        }
        return best;
    }
}
