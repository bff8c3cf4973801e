import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;

/** Faulty: it acts on a reading that is six samples old. */
public class LateReaction implements Controller {
    private final double[] readings = new double[6];
    private int oldest;
    private boolean open;

    @Override
    public void sample(Signals signals) {
        double level = readings[oldest];
        readings[oldest] = signals.number("level");
        oldest = (oldest + 1) % readings.length;
        if (level >= 2.45) {
            open = true;
        } else if (level <= 0.55) {
            open = false;
        }
        signals.set("valve", open ? "open" : "shut");
    }
}
