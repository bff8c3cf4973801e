package dev.sluice.model;

import dev.sluice.trajectory.Piece;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.AbstractStepInterpolator;

/**
 * Takes one step of Dormand-Prince 8(5,3) at a time, and gives its dense output as polynomials. Each step counts time
 * from zero, so that a short step late in a run loses no digits.
 */
final class Stepper extends DormandPrince853Integrator {
    private static final int NODES = Piece.MAX_DEGREE;
    private static final double[] CHEBYSHEV = IntStream.range(0, NODES)
            .mapToDouble(i -> (1 - Math.cos(Math.PI * i / (NODES - 1))) / 2)
            .toArray();
    private static final double REJECTED = 1e10;

    private final FirstOrderDifferentialEquations equations;
    private final int[] slots;
    private final double[] start;
    private final double[] end;
    private final double[][] slopes;
    private final double[] polynomial = new double[NODES + 1];
    private double proposed = Double.POSITIVE_INFINITY;
    private double shortest;
    private double taken;
    private boolean gaveUp;
    private int notFinite;

    /** The equations' variables live in these slots of a piece. */
    Stepper(FirstOrderDifferentialEquations equations, int[] slots, double accuracy) {
        super(0, Double.POSITIVE_INFINITY, accuracy / 10, accuracy);
        this.equations = equations;
        this.slots = slots.clone();
        start = new double[slots.length];
        end = new double[slots.length];
        slopes = new double[slots.length][NODES];
    }

    /** Writes one step from a state into the piece. Returns its length, or 0 if even the shortest step fails. */
    double step(double[] state, double longest, double shortest, Piece piece) {
        this.shortest = shortest;
        for (int i = 0; i < slots.length; i++) {
            start[i] = state[slots[i]];
        }
        gaveUp = false;
        for (double limit = longest; !gaveUp; limit = taken / 4) {
            notFinite = -1;
            integrate(equations, 0, start, limit, end);
            if (!gaveUp && write(piece)) {
                return taken;
            }
            gaveUp |= taken < shortest;
        }
        proposed = Double.POSITIVE_INFINITY;
        return 0;
    }

    /** The variable whose value or rate was NaN or infinite in the step that failed, or -1. */
    int notFinite() {
        return notFinite;
    }

    @Override
    public double initializeStep(
            boolean forward,
            int order,
            double[] scale,
            double t0,
            double[] y0,
            double[] rate0,
            double[] y1,
            double[] rate1) {
        return proposed;
    }

    /** Left to itself the integrator accepts a step whose error is NaN, and shrinks a failing step without end. */
    @Override
    protected double estimateError(double[][] rates, double[] from, double[] to, double length) {
        double error = super.estimateError(rates, from, to, length);
        int bad = firstNotFinite(rates, to);
        notFinite = bad >= 0 ? bad : notFinite;
        if (bad >= 0 || !(error < REJECTED)) {
            error = REJECTED;
        }
        if (error >= 1 ? length < shortest : proposed < shortest / 16) {
            gaveUp = true;
            return 0;
        }
        double next = length * Math.min(getMaxGrowth(), getSafety() * Math.pow(error, -1.0 / getOrder()));
        // A step that was only cut short by its limit says nothing against a longer one.
        proposed = length < proposed && next >= length * getMaxGrowth() ? Math.max(next, proposed) : next;
        return error;
    }

    @Override
    protected double acceptStep(AbstractStepInterpolator step, double[] state, double[] rate, double limit) {
        isLastStep = true;
        taken = step.getCurrentTime();
        for (int node = 0; node < NODES; node++) {
            step.setInterpolatedTime(taken * CHEBYSHEV[node]);
            double[] derivatives = step.getInterpolatedDerivatives();
            for (int i = 0; i < slots.length; i++) {
                slopes[i][node] = derivatives[i];
            }
        }
        return taken;
    }

    private static int firstNotFinite(double[][] rates, double[] to) {
        for (double[] stage : rates) {
            int bad = firstNotFinite(stage);
            if (bad >= 0) {
                return bad;
            }
        }
        return firstNotFinite(to);
    }

    private static int firstNotFinite(double[] numbers) {
        for (int i = 0; i < numbers.length; i++) {
            if (!Double.isFinite(numbers[i])) {
                return i;
            }
        }
        return -1;
    }

    /**
     * Seven slopes fix the dense polynomial. Going by slopes, and not by values, keeps the slope accurate when the value
     * is large or the step short, and keeps a variable at rest exactly flat.
     */
    private boolean write(Piece piece) {
        for (int i = 0; i < slots.length; i++) {
            double[] slope = slopes[i];
            for (int order = 1; order < NODES; order++) {
                for (int k = NODES - 1; k >= order; k--) {
                    slope[k] = (slope[k] - slope[k - 1]) / (CHEBYSHEV[k] - CHEBYSHEV[k - order]);
                }
            }
            for (int node = NODES - 2; node >= 0; node--) {
                for (int k = node; k < NODES - 1; k++) {
                    slope[k] -= CHEBYSHEV[node] * slope[k + 1];
                }
            }
            polynomial[0] = start[i];
            double scale = 1;
            for (int k = 0; k < NODES; k++) {
                polynomial[k + 1] = slope[k] * scale / (k + 1);
                scale /= taken;
            }
            if (firstNotFinite(polynomial) >= 0) {
                notFinite = i;
                return false;
            }
            piece.polynomial(slots[i], polynomial, NODES);
        }
        return true;
    }
}
