package dev.sluice.correspondence.sets;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import java.util.Arrays;

/**
 * Boxes round every flow from some states in one location, whatever its guards and invariant. Rates that vary are
 * followed by Mueller's differential inequalities, which are tight for one variable and for cooperative systems.
 *
 * @param swept holds the flows throughout
 * @param end holds them after the whole duration, and says nothing of the time
 */
record Tube(Polyhedron swept, Polyhedron end) {
    /** The frame must be in the location. */
    static Tube of(Frame frame, Location location, Polyhedron start, double duration) {
        int count = start.dimensions();
        double[] low = new double[count];
        double[] high = new double[count];
        double[] corners = new double[2 * count];
        for (int i = 0; i < count; i++) {
            low[i] = start.low(i);
            high[i] = start.high(i);
            corners[i] = low[i];
            corners[count + i] = high[i];
        }
        if (location.steady) {
            Polyhedron rates = rates(frame, location, start);
            for (int i = 0; i < count; i++) {
                low[i] += Math.min(0, duration * rates.low(i));
                high[i] += Math.max(0, duration * rates.high(i));
            }
            Polyhedron swept = Polyhedron.box(low, high);
            return new Tube(swept, swept);
        }
        corners = integrate((t, at) -> faceRates(frame, location, at), corners, duration, low, high);
        corners[count - 1] = 0;
        corners[2 * count - 1] = high[count - 1] + duration;
        return new Tube(Polyhedron.box(low, high), boxOf(corners));
    }

    /** The box of the rates over some states, with time's last. The ends of a range may come in either order. */
    static Polyhedron rates(Frame frame, Location location, Polyhedron states) {
        int size = location.slowest.length;
        double[] low = new double[size + 1];
        double[] high = new double[size + 1];
        for (int i = 0; i < size; i++) {
            Interval both = frame.bound(location.slowest[i], states).hull(frame.bound(location.fastest[i], states));
            double slowest = both.low();
            double fastest = both.high();
            if (!Double.isFinite(fastest - slowest)) {
                throw new OutOfReach("the rate of "
                        + frame.specification
                                .signal(frame.specification.slot(i))
                                .name() + " has no bound");
            }
            low[i] = slowest;
            high[i] = fastest;
            frame.noteRate(location.steady ? Math.max(-slowest, fastest) : 0);
        }
        low[size] = 1;
        high[size] = 1;
        return Polyhedron.box(low, high);
    }

    private static double[] integrate(
            RungeKutta.Field field, double[] start, double duration, double[] low, double[] high) {
        RungeKutta method = new RungeKutta();
        int count = low.length;
        double[] corners = start;
        double left = duration;
        double length = duration;
        for (int steps = 0; left > 0; steps++) {
            if (steps > RungeKutta.MOST_STEPS || length < duration * 1e-15) {
                throw new OutOfReach("a flow is too stiff or too steep to enclose");
            }
            length = Math.min(length, left);
            if (!method.step(field, 0, corners, length)) {
                length /= 2;
                continue;
            }
            corners = method.end;
            for (int i = 0; i < count; i++) {
                corners[i] -= method.error[i] + Math.ulp(corners[i]);
                corners[count + i] += method.error[count + i] + Math.ulp(corners[count + i]);
                low[i] = Math.min(low[i], Math.min(corners[i], method.low[i]));
                high[i] = Math.max(high[i], Math.max(corners[count + i], method.high[count + i]));
            }
            left -= length;
            length *= 1.5;
        }
        return corners;
    }

    /** Each face of the box moves outwards as fast as any state on it can. */
    private static double[] faceRates(Frame frame, Location location, double[] corners) {
        int count = corners.length / 2;
        double[] rates = new double[corners.length];
        Arrays.fill(rates, 1);
        for (int face = 0; face < corners.length; face++) {
            int i = face % count;
            if (i < count - 1) {
                double[] flat = corners.clone();
                flat[i] = corners[face];
                flat[count + i] = corners[face];
                Polyhedron box = boxOf(flat);
                Interval rate =
                        frame.bound(location.slowest[i], box, false).hull(frame.bound(location.fastest[i], box, false));
                rates[face] = face < count ? rate.low() : rate.high();
            }
        }
        return rates;
    }

    private static Polyhedron boxOf(double[] corners) {
        int count = corners.length / 2;
        double[] low = new double[count];
        double[] high = new double[count];
        for (int i = 0; i < count; i++) {
            low[i] = Math.min(corners[i], corners[count + i]);
            high[i] = Math.max(corners[i], corners[count + i]);
        }
        return Polyhedron.box(low, high);
    }
}
