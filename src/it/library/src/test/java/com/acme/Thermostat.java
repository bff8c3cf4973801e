package com.acme;

import dev.sluice.controller.Controller;
import dev.sluice.controller.Settings;
import dev.sluice.controller.Signals;

/** Heats while the oven is below its target. */
public class Thermostat implements Controller {
    private double target;

    @Override
    public void start(Settings settings) {
        target = settings.number("target", 180);
    }

    @Override
    public void sample(Signals signals) {
        signals.set("element", signals.number("temperature") < target ? "on" : "off");
    }
}
