package dev.sluice.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BytecodeTest {
    private static final double[] VALUES = {
        0,
        -0.0,
        1,
        1 + 1e-10,
        -1,
        2.5,
        1e308,
        -1e308,
        4.9e-324,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
    };

    private final Random random = new Random(4);

    @Test
    void every_form_agrees_with_closures_to_the_bit() {
        double[][] columns = {column(200), column(200)};
        double[] times = column(200);
        for (int i = 0; i < 400; i++) {
            Term term = term(1 + i % 3);
            Tolerance tolerance = random.nextBoolean() ? Tolerance.EXACT : Tolerance.DEFAULT;
            double[] expected = rows(Closures.of(term, tolerance), times, columns);
            assertThat(Arrays.mismatch(rows(Bytecode.evaluator(term, tolerance), times, columns), expected))
                    .as("%s", term)
                    .isEqualTo(-1);
            for (Kernel kernel : List.of(Bytecode.kernel(term, tolerance), Kernel.of(term, tolerance))) {
                double[] actual = new double[times.length];
                kernel.run(times, columns, 1, times.length, actual);
                kernel.run(times, columns, 0, 1, actual);
                assertThat(Arrays.mismatch(actual, expected)).as("%s", term).isEqualTo(-1);
            }
        }
    }

    @Test
    void a_term_of_any_size_keeps_its_value_when_it_gets_hot() {
        Term sum = new Term.Slot(0, Type.NUMBER);
        double[] ones = new double[Tiered.HOT + 2];
        Arrays.fill(ones, 1);
        for (int doublings = 1; doublings <= 8; doublings++) {
            sum = Term.of(Operator.ADD, sum, sum);
            Kernel kernel = Kernel.of(sum, Tolerance.EXACT);
            double[] into = new double[ones.length];
            kernel.run(ones, new double[][] {ones}, 1, ones.length, into);
            kernel.run(ones, new double[][] {ones}, 0, 1, into);
            assertThat(Arrays.stream(into).distinct()).containsExactly((double) (1 << doublings));
        }
    }

    private static double[] rows(Evaluator evaluator, double[] times, double[][] columns) {
        return IntStream.range(0, times.length)
                .mapToDouble(i -> evaluator.at(times[i], new double[] {columns[0][i], columns[1][i]}))
                .toArray();
    }

    private double[] column(int rows) {
        return random.ints(rows, 0, VALUES.length).mapToDouble(i -> VALUES[i]).toArray();
    }

    private Term term(int depth) {
        if (depth == 0) {
            int kind = random.nextInt(4);
            return kind < 2 ? new Term.Slot(kind, Type.NUMBER) : kind == 2 ? Term.time() : Term.number(column(1)[0]);
        }
        Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
        List<Term> operands = IntStream.range(0, operator.arity())
                .mapToObj(i -> term(depth - 1))
                .toList();
        return new Term.Apply(operator, operands, Type.NUMBER, 1, depth);
    }
}
