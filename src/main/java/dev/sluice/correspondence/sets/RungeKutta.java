package dev.sluice.correspondence.sets;

import org.apiguardian.api.API;

/**
 * Single steps of the classical method, with step doubling for the error. Sets and witnesses restart from new states
 * many times a sample, for which setting up a library integrator would cost more than the step.
 */
@API(status = API.Status.INTERNAL)
public final class RungeKutta {
    /** A flow that needs more steps than this between two samples is not followed. */
    public static final int MOST_STEPS = 20_000;

    private static final double ACCURACY = 1e-12;

    /** The rates at a time and a state. */
    public interface Field {
        double[] rates(double time, double[] state);
    }

    /** The state at the end of the last step. */
    public double[] end = {};

    /** Bounds on the state throughout the last step. */
    public double[] low = {};

    public double[] high = {};

    /** The estimated error in each coordinate of the last step. */
    double[] error = {};

    /** Tries a step, and says whether it was accurate. */
    public boolean step(Field field, double time, double[] start, double length) {
        double[] first = field.rates(time, start);
        double[] coarse = plain(field, time, start, first, length);
        double[] middle = plain(field, time, start, first, length / 2);
        double[] second = field.rates(time + length / 2, middle);
        end = plain(field, time + length / 2, middle, second, length / 2);
        double[] last = field.rates(time + length, end);
        low = new double[start.length];
        high = new double[start.length];
        error = new double[start.length];
        boolean accurate = true;
        for (int i = 0; i < start.length; i++) {
            error[i] = Math.abs(end[i] - coarse[i]);
            accurate &= error[i] <= ACCURACY * (1 + Math.abs(start[i]));
            end[i] += (end[i] - coarse[i]) / 15;
            double bend = Math.abs(first[i] - 2 * second[i] + last[i]);
            double slowest = Math.min(first[i], Math.min(second[i], last[i])) - bend;
            double fastest = Math.max(first[i], Math.max(second[i], last[i])) + bend;
            double turn = slowest < 0 && fastest > 0 ? length * Math.min(-slowest, fastest) : 0;
            low[i] = Math.min(start[i], end[i]) - turn;
            high[i] = Math.max(start[i], end[i]) + turn;
        }
        return accurate;
    }

    private static double[] plain(Field field, double time, double[] start, double[] first, double length) {
        double[] second = field.rates(time + length / 2, along(start, first, length / 2));
        double[] third = field.rates(time + length / 2, along(start, second, length / 2));
        double[] fourth = field.rates(time + length, along(start, third, length));
        double[] mean = new double[start.length];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = (first[i] + 2 * (second[i] + third[i]) + fourth[i]) / 6;
        }
        return along(start, mean, length);
    }

    private static double[] along(double[] start, double[] rates, double length) {
        double[] moved = new double[start.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = start[i] + length * rates[i];
        }
        return moved;
    }
}
