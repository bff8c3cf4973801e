package dev.sluice.monitor.formula;

import dev.sluice.trajectory.Tolerance;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;

/**
 * How near two times must be to be one instant, when a deadline is set against a switch, a sample or the end.
 *
 * @param most a cap that keeps the slack far below every bound of the formula
 */
@API(status = API.Status.INTERNAL)
public record Clock(Tolerance tolerance, double most) {

    /** Forgives the rounding of logged times, and still tells nanoseconds apart. */
    private static final double LOGGED = 1e-10;

    private static final double SHARE_OF_BOUND = 1e-4;

    public static Clock of(Formula formula, Tolerance tolerance, boolean continuous) {
        double shortest = formula.parts()
                .flatMapToDouble(part -> part instanceof Formula.Timed window
                        ? DoubleStream.of(window.from(), window.to())
                        : DoubleStream.empty())
                .filter(bound -> bound > 0 && Double.isFinite(bound))
                .min()
                .orElse(1);
        double most = shortest * SHARE_OF_BOUND;
        return continuous ? new Clock(tolerance, most) : new Clock(Tolerance.DEFAULT, Math.min(most, LOGGED));
    }

    public double slack(double time) {
        double size = Math.abs(time);
        return Math.min(tolerance.relative() * Math.max(size, 1), most) + size * 0x1p-50;
    }
}
