package dev.sluice.monitor.sampled;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Margin;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.trajectory.Tolerance;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The definitions of the operators, by brute force, on the first samples of a run. A truth is 1, -1, or 0 for undecided,
 * so that Kleene's logic is the same minima and maxima as robustness. Times are exact in binary, so it needs no slack.
 *
 * @param ended whether no more samples will come
 */
record Twin(double[] times, double[][] columns, int size, boolean ended, boolean truths, Settings settings) {
    private static final double TOP = Double.POSITIVE_INFINITY;

    double[] of(Formula formula) {
        if (formula instanceof Formula.Atom atom) {
            Term term = truths ? atom.condition() : Margin.of(atom.condition());
            Evaluator evaluator = Evaluator.of(term, Tolerance.EXACT);
            return each(i -> {
                double value = evaluator.at(times[i], new double[] {columns[0][i], columns[1][i]});
                return !truths ? value : Double.isNaN(value) ? 0 : 2 * value - 1;
            });
        }
        double[] a = of(formula.operands().get(0));
        double[] b = formula instanceof Formula.Binary binary ? of(binary.right()) : a;
        if (formula instanceof Formula.Timed timed) {
            double sign = formula instanceof Formula.Always || formula instanceof Formula.Historically ? -1 : 1;
            double[] left = formula instanceof Formula.Binary ? a : each(i -> top());
            double[] right = each(i -> sign * b[i]);
            return each(i -> sign * (timed.isFuture() ? until(timed, left, right, i) : since(timed, left, right, i)));
        }
        return each(i -> switch (formula.getClass().getSimpleName()) {
            case "Not" -> -a[i];
            case "And" -> Math.min(a[i], b[i]);
            case "Or" -> Math.max(a[i], b[i]);
            case "Implies" -> Math.max(-a[i], b[i]);
            case "Iff" -> Math.min(Math.max(-a[i], b[i]), Math.max(a[i], -b[i]));
            case "Prev" -> i > 0 ? a[i - 1] : top();
            case "Next" -> i + 1 < size ? a[i + 1] : truths ? 0 : TOP;
            case "Rise" -> i > 0 ? Math.min(-a[i - 1], a[i]) : a[i];
            case "Fall" -> i > 0 ? Math.min(a[i - 1], -a[i]) : -a[i];
            default -> throw new AssertionError(formula);
        });
    }

    private double until(Formula.Timed window, double[] left, double[] right, int i) {
        double deadline = times[i] + window.to();
        double best = -top();
        double held = top();
        boolean empty = true;
        int u = i;
        for (; u < size && times[u] <= deadline; u++) {
            if (times[u] >= times[i] + window.from()) {
                best = Math.max(best, Math.min(held, right[u]));
                empty = false;
            }
            held = Math.min(held, left[u]);
        }
        if (empty
                && u < size
                && settings.betweenRows()
                && window.from() == window.to()
                && window instanceof Formula.Unary) {
            return !truths ? Math.max(right[u - 1], right[u]) : right[u - 1] == right[u] ? right[u] : 0;
        }
        boolean passed = u < size || (times[size - 1] == deadline && (ended || settings.distinctTimes()));
        return truths && !passed ? Math.max(best, Math.min(held, 0)) : empty ? Math.min(best, held) : best;
    }

    private double since(Formula.Timed window, double[] left, double[] right, int i) {
        double best = -top();
        double held = top();
        boolean empty = true;
        for (int u = i; u >= 0 && times[u] >= times[i] - window.to(); u--) {
            if (times[u] <= times[i] - window.from()) {
                best = Math.max(best, Math.min(held, right[u]));
                empty = false;
            }
            held = Math.min(held, left[u]);
        }
        return empty ? Math.min(best, held) : best;
    }

    private double top() {
        return truths ? 1 : TOP;
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return values;
    }
}
