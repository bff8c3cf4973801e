import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;

/** Makes the warm-up load the compiler too. */
public class Thermostat implements Controller {
    @Override
    public void sample(Signals signals) {
        signals.set("power", signals.number("temperature") < 20 ? 3 : 0);
    }
}
