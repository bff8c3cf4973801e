package dev.sluice.model;

import dev.sluice.trajectory.Piece;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a flow is stiff, and steps it by {@link Radau} while it is. Now and then it tries an implicit step many
 * times as long as the explicit ones. If that is accurate, they were held back by stability. A trial that fails leaves
 * no trace in the run. Fast transients, as after a changed input, are handed back to the explicit methods.
 */
final class StiffFlow {
    private static final int MOST_VARIABLES = 300;
    private static final int SHORTEST_WAIT = 12;
    private static final int FIRST_WAIT = 64;
    private static final int LONGEST_WAIT = 4096;
    private static final int MOST_ATTEMPTS = 4;

    /** An explicit step is stable for about this many time constants. */
    private static final double STABLE = 3;

    /** An error this far above what is allowed comes from a transient. */
    private static final double TRANSIENT = 1e5;

    /** A variable, and the time in which it responds. */
    record Fastest(int variable, double timeConstant) {}

    private final FirstOrderDifferentialEquations equations;
    private final int[] slots;
    private final double accuracy;
    private final double[] start;
    private double[][] jacobian = new double[0][];
    private @Nullable Radau radau;
    private int wait = FIRST_WAIT;
    private int waited;
    private double explicit;

    /** The next implicit step, or 0 while the flow is not stiff. */
    private double proposed;

    StiffFlow(FirstOrderDifferentialEquations equations, int[] slots, double accuracy) {
        this.equations = equations;
        this.slots = slots.clone();
        this.accuracy = accuracy;
        start = new double[slots.length];
    }

    /** Notes an explicit step that could not go as far as it was asked to. */
    void heldBack(double length) {
        explicit = length;
        waited++;
    }

    /** Whether {@link #step} is worth a call. */
    boolean isDue() {
        return (proposed > 0 || waited >= wait) && slots.length <= MOST_VARIABLES;
    }

    /** Writes one step from a state into the piece. Returns its length, or 0 where an explicit method would do better. */
    double step(double time, double[] state, double longest, Piece piece) {
        waited = 0;
        double norm = linearise(state);
        if (proposed == 0) {
            wait = Math.min(wait + wait / 2, LONGEST_WAIT);
            // An implicit step costs more as the system grows, so it has to gain more.
            double trial = explicit * (8 + slots.length / 4.0);
            if (!(trial * norm > 2 * STABLE && method().attempt(time, start, jacobian, trial) <= 1)) {
                return 0;
            }
            proposed = trial;
        }
        for (int attempt = 0; attempt < MOST_ATTEMPTS && proposed * norm > STABLE; attempt++) {
            double length = Math.min(proposed, longest);
            double error = method().attempt(time, start, jacobian, length);
            double factor = Double.isNaN(error) ? 0.25 : Math.min(8, 0.8 * Math.pow(error, -1.0 / 8));
            if (error <= 1) {
                proposed = length < proposed ? Math.max(proposed, length * factor) : length * factor;
                wait = SHORTEST_WAIT;
                for (int i = 0; i < slots.length; i++) {
                    method().write(i, start[i], -jacobian[i][i] * length > 1, length, piece, slots[i]);
                }
                return length;
            }
            proposed = error > TRANSIENT ? 0 : length * factor;
        }
        proposed = 0;
        return 0;
    }

    /** The variable with the quickest loop back to itself, directly or through one other. */
    Fastest fastest(double[] state) {
        linearise(state);
        Fastest fastest = new Fastest(0, Double.POSITIVE_INFINITY);
        for (int i = 0; i < slots.length; i++) {
            for (int j = i; j < slots.length; j++) {
                double time = 1 / Math.sqrt(Math.abs(jacobian[i][j] * jacobian[j][i]));
                fastest = time < fastest.timeConstant() ? new Fastest(i, time) : fastest;
            }
        }
        return fastest;
    }

    private Radau method() {
        if (radau == null) {
            radau = new Radau(equations, accuracy);
        }
        return radau;
    }

    /** Takes the Jacobian by differences, and returns its largest row sum. */
    private double linearise(double[] state) {
        int size = slots.length;
        if (jacobian.length == 0) {
            jacobian = new double[size][size];
        }
        for (int i = 0; i < size; i++) {
            start[i] = state[slots[i]];
        }
        double[] here = new double[size];
        double[] there = new double[size];
        double[] sums = new double[size];
        equations.computeDerivatives(0, start, here);
        double norm = 0;
        for (int j = 0; j < size; j++) {
            start[j] += 1e-8 * Math.max(Math.abs(start[j]), 1e-5);
            double nudge = start[j] - state[slots[j]];
            equations.computeDerivatives(0, start, there);
            start[j] = state[slots[j]];
            for (int i = 0; i < size; i++) {
                double entry = (there[i] - here[i]) / nudge;
                jacobian[i][j] = Double.isFinite(entry) ? entry : 0;
                sums[i] += Math.abs(jacobian[i][j]);
                norm = Math.max(norm, sums[i]);
            }
        }
        return norm;
    }
}
