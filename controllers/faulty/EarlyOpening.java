import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;

/** Faulty: it opens at 1.45. The tank is safe, but the specification wants it filled to 2 first. */
public class EarlyOpening implements Controller {
    private boolean open;

    @Override
    public void sample(Signals signals) {
        double level = signals.number("level");
        if (level >= 1.45) {
            open = true;
        } else if (level <= 0.55) {
            open = false;
        }
        signals.set("valve", open ? "open" : "shut");
    }
}
