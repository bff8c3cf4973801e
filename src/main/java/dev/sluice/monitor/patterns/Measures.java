package dev.sluice.monitor.patterns;

import dev.sluice.expression.Syntax;
import org.apiguardian.api.API;

/** The requirements that hold a measured figure to a limit. Durations are seconds. */
@API(status = API.Status.INTERNAL)
public final class Measures {
    private Measures() {}

    public static Demand settles(Syntax value, Syntax setpoint, Amount band, double seconds) {
        return (run, gate, rates) -> new Settling(run, gate, value, setpoint, band, seconds);
    }

    public static Demand overshoot(Syntax value, Syntax setpoint, Amount most) {
        return (run, gate, rates) -> new Overshoot(run, gate, value, setpoint, most);
    }

    public static Demand riseTime(Syntax value, Syntax setpoint, double seconds) {
        return (run, gate, rates) -> new RiseTime(run, gate, value, setpoint, seconds);
    }

    /** Over the last so many seconds of each step, or its last tenth if they are NaN. */
    public static Demand steadyStateError(Syntax value, Syntax setpoint, Amount most, double seconds) {
        return (run, gate, rates) -> new SteadyState(run, gate, value, setpoint, most, seconds);
    }

    public static Demand reaches(Syntax value, Syntax level, double seconds) {
        return (run, gate, rates) -> new Reaching(run, gate, value, level, seconds);
    }

    public static Demand rateLimit(StatedRates.Rate rate) {
        return (run, gate, rates) -> new RateLimit(run, gate, rate.value(), rate.perSecond(run.scope()));
    }

    /** Each value that the subject takes is kept that long. */
    public static Demand dwells(Syntax subject, double seconds) {
        return (run, gate, rates) -> new Dwell(run, gate, subject, false, seconds);
    }

    /** Each stretch on which the condition holds is that long. */
    public static Demand lasts(Syntax condition, double seconds) {
        return (run, gate, rates) -> {
            run.scope().condition(condition);
            return new Dwell(run, gate, condition, true, seconds);
        };
    }

    public static Demand switchesAtMost(Syntax subject, int times, double seconds) {
        return (run, gate, rates) -> new SwitchCount(run, gate, subject, times, seconds);
    }
}
