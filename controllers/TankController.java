import dev.sluice.controller.Controller;
import dev.sluice.controller.Settings;
import dev.sluice.controller.Signals;

/** Opens the drain valve at the high mark and shuts it at the low mark. */
public class TankController implements Controller {
    private double low;
    private double high;
    private boolean open;

    @Override
    public void start(Settings settings) {
        low = settings.number("low", 0.55);
        high = settings.number("high", 2.45);
    }

    @Override
    public void sample(Signals signals) {
        double level = signals.number("level");
        if (level >= high) {
            open = true;
        } else if (level <= low) {
            open = false;
        }
        signals.set("valve", open ? "open" : "shut");
    }
}
