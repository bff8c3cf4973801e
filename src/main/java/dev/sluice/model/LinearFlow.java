package dev.sluice.model;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.jspecify.annotations.Nullable;

/**
 * Steps flows of the form {@code x' = A x + b}, where A and b depend only on what holds still, by their Taylor series.
 * A step needs no stages and makes no garbage. The k-th term is at most {@code |A| h / k} times the one before, which
 * bounds what is left out. The series is then economised to the degree of a piece, keeping the value and the slope at
 * both ends, which allows a step three times as long as cutting it off would.
 */
final class LinearFlow {
    private static final int DEGREE = Piece.MAX_DEGREE;
    private static final int ORDER = DEGREE + 4;

    private static final double[] RECIPROCALS =
            IntStream.rangeClosed(0, ORDER).mapToDouble(k -> 1.0 / k).toArray();

    /** The most that {@code |A| h} may be. */
    private static final double LONGEST = 3;

    /** All that is left out, as a multiple of its first term: a geometric series. */
    private static final double TAIL = 1 / (1 - LONGEST / (ORDER + 2));

    /** The monic polynomial that is zero where the piece meets the series, in shares of the step. */
    private static final double[] NODAL = DoubleStream.of(0, 0, 0.185, 0.39, 0.61, 0.815, 1, 1)
            .mapToObj(node -> new PolynomialFunction(new double[] {-node, 1}))
            .reduce(PolynomialFunction::multiply)
            .orElseThrow()
            .getCoefficients();

    /** A bound on its size between 0 and 1. */
    private static final double NODAL_BOUND = 8e-5;

    /** The bound may pass the accuracy by this factor, which halves the step, before the integrator takes over. */
    private static final double MOST_CAUTION = 256;

    private final double[] nodal = new double[DEGREE + 1];
    private final int[] slots;
    private final double[] rowSums;
    private final Evaluator[] rates;
    private final int[] firstOfRow;
    private final int[] rowOf;
    private final int[] columns;
    private final Evaluator[] entries;
    private final double[] matrix;
    private final double[][] series;
    private final double accuracy;

    private LinearFlow(Map<Integer, Term> flows, List<Map<Integer, Term>> rows, Tolerance tolerance, double accuracy) {
        List<Integer> order = List.copyOf(flows.keySet());
        slots = order.stream().mapToInt(Integer::intValue).toArray();
        rates = flows.values().stream()
                .map(rate -> Evaluator.of(rate, tolerance))
                .toArray(Evaluator[]::new);
        columns = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .mapToInt(order::indexOf)
                .toArray();
        entries = rows.stream()
                .flatMap(row -> row.values().stream())
                .map(entry -> Evaluator.of(entry, tolerance))
                .toArray(Evaluator[]::new);
        rowOf = new int[entries.length];
        firstOfRow = new int[slots.length + 1];
        for (int i = 0; i < slots.length; i++) {
            firstOfRow[i + 1] = firstOfRow[i] + rows.get(i).size();
            Arrays.fill(rowOf, firstOfRow[i], firstOfRow[i + 1], i);
        }
        matrix = new double[entries.length];
        series = new double[slots.length][ORDER + 1];
        rowSums = new double[slots.length];
        // The integrator's true error is well below its estimate, whereas the series uses all that it is allowed.
        this.accuracy = accuracy / 10;
    }

    /** Null unless every rate is linear in the slots that move. The rates are by slot, and their conditions latched. */
    static @Nullable LinearFlow of(Map<Integer, Term> flows, BitSet moving, Tolerance tolerance, double accuracy) {
        List<Map<Integer, Term>> rows = new ArrayList<>();
        for (Term rate : flows.values()) {
            if (!isLinear(rate, moving)) {
                return null;
            }
            Map<Integer, Term> row = new TreeMap<>();
            rate.slots().stream().filter(moving::get).forEach(slot -> row.put(slot, weight(rate, slot)));
            rows.add(row);
        }
        return new LinearFlow(flows, rows, tolerance, accuracy);
    }

    private static boolean isLinear(Term term, BitSet moving) {
        if (!(term.bare() instanceof Term.Apply apply) || !term.slots().intersects(moving)) {
            return true;
        }
        List<Term> operands = apply.operands();
        boolean keepsLinear = switch (apply.operator()) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY ->
                operands.stream().anyMatch(factor -> !factor.slots().intersects(moving));
            case DIVIDE -> !operands.get(1).slots().intersects(moving);
            case IF -> !operands.get(0).slots().intersects(moving);
            default -> false;
        };
        return keepsLinear && operands.stream().allMatch(operand -> isLinear(operand, moving));
    }

    /** What multiplies a slot in a linear term. */
    private static Term weight(Term term, int slot) {
        if (!term.slots().get(slot)) {
            return Term.number(0);
        }
        if (!(term.bare() instanceof Term.Apply apply)) {
            return Term.number(1);
        }
        Operator operator = apply.operator();
        boolean isSum = operator == Operator.ADD || operator == Operator.SUBTRACT;
        Term[] operands = apply.operands().toArray(Term[]::new);
        for (int i = operator == Operator.IF ? 1 : 0; i < operands.length; i++) {
            if (isSum || operator == Operator.IF || operands[i].slots().get(slot)) {
                operands[i] = weight(operands[i], slot);
            }
        }
        return Term.of(operator, operands);
    }

    /**
     * Writes one step from a state into the piece, and returns its length. It is 0 where the integrator would do better:
     * something is not finite, or the flow is stiff or so badly scaled that the bound is far too cautious.
     */
    double step(double[] state, double longest, Piece piece) {
        double bounded = Math.min(longest, LONGEST / expand(state));
        double leading = 0;
        double last = 0;
        for (double[] terms : series) {
            leading = Math.max(leading, Math.abs(terms[DEGREE + 1]) / size(terms));
            last = Math.max(last, Math.abs(terms[ORDER]));
        }
        double length = shortened(bounded, NODAL_BOUND * leading * eighthPower(bounded) / accuracy);
        double excess = error(length, last) / accuracy;
        boolean stiff = length == bounded && bounded < longest / 4;
        if (stiff || !(excess <= MOST_CAUTION)) {
            return 0;
        }
        length = shortened(length, excess);
        economise(length, piece);
        return length;
    }

    private static double size(double[] terms) {
        return 0.1 + Math.abs(terms[0]);
    }

    private static double eighthPower(double x) {
        double fourth = x * x * (x * x);
        return fourth * fourth;
    }

    /** The error falls at least as fast as the eighth power of the step. */
    private static double shortened(double length, double excess) {
        return excess <= 1 ? length : length / Math.sqrt(Math.sqrt(Math.sqrt(excess)));
    }

    /** A bound on the relative error anywhere in a step. The eighth divided difference of t^k has the factor C(k, 8). */
    private double error(double h, double largestLastTerm) {
        double leftOut = TAIL * RECIPROCALS[ORDER] * largestLastTerm * (h * h) * (h * h);
        double worst = 0;
        for (int i = 0; i < slots.length; i++) {
            double[] c = series[i];
            double difference =
                    Math.abs(c[8]) + h * (9 * Math.abs(c[9]) + h * (45 * Math.abs(c[10]) + h * 165 * Math.abs(c[11])));
            worst = Math.max(worst, (NODAL_BOUND * difference + rowSums[i] * leftOut) / size(c));
        }
        return worst * eighthPower(h);
    }

    /** The remainder of a series on division by the nodal polynomial agrees with it at the nodes. */
    private void economise(double length, Piece piece) {
        double power = 1;
        for (int k = DEGREE; k >= 2; k--) {
            power *= length;
            nodal[k] = NODAL[k] * power;
        }
        for (int i = 0; i < slots.length; i++) {
            double[] terms = series[i];
            for (int top = ORDER; top > DEGREE && rowSums[i] > 0; top--) {
                double quotient = terms[top];
                for (int k = 2; k <= DEGREE; k++) {
                    terms[top - DEGREE - 1 + k] -= quotient * nodal[k];
                }
            }
            piece.polynomial(slots[i], terms, DEGREE);
        }
    }

    /** Fills in the series, and returns the largest row sum of A. */
    private double expand(double[] state) {
        double norm = 0;
        for (int i = 0; i < slots.length; i++) {
            Arrays.fill(series[i], 0);
            series[i][0] = state[slots[i]];
            series[i][1] = rates[i].at(0, state);
            double sum = 0;
            for (int at = firstOfRow[i]; at < firstOfRow[i + 1]; at++) {
                matrix[at] = entries[at].at(0, state);
                sum += Math.abs(matrix[at]);
            }
            rowSums[i] = sum;
            norm = Math.max(norm, sum);
        }
        for (int k = 2; k <= ORDER; k++) {
            double share = RECIPROCALS[k];
            for (int at = 0; at < matrix.length; at++) {
                series[rowOf[at]][k] += matrix[at] * share * series[columns[at]][k - 1];
            }
        }
        return norm;
    }
}
