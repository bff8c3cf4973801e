import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;

/** The thermostat as firmware, with a bug: its timer restarts when the compressor starts, but not when it stops. */
public class ShortCycling implements Controller {
    private static final double BAND = 0.5;
    private static final double DWELL = 180;

    private boolean on;
    private double switched = -DWELL;

    @Override
    public void sample(Signals signals) {
        double error = signals.number("setpoint") - signals.number("temperature");
        if (signals.time() - switched >= DWELL) {
            if (!on && error >= BAND) {
                on = true;
                switched = signals.time();
            } else if (on && error <= -BAND) {
                on = false;
            }
        }
        signals.set("heater", on ? "on" : "off");
    }
}
