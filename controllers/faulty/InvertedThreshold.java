import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;

/** Faulty: the comparisons are swapped, so it drains an empty tank. */
public class InvertedThreshold implements Controller {
    private boolean open;

    @Override
    public void sample(Signals signals) {
        double level = signals.number("level");
        if (level <= 0.55) {
            open = true;
        } else if (level >= 2.45) {
            open = false;
        }
        signals.set("valve", open ? "open" : "shut");
    }
}
