import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;

/** Faulty: once the valve has opened, it never shuts again. */
public class StuckValve implements Controller {
    private boolean open;

    @Override
    public void sample(Signals signals) {
        open |= signals.number("level") >= 2.45;
        signals.set("valve", open ? "open" : "shut");
    }
}
