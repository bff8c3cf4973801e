package dev.sluice.steps;

import dev.sluice.controller.Controller;
import dev.sluice.controller.Settings;
import dev.sluice.controller.Signals;
import dev.sluice.text.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Passes calls on to a controller, and shows a monitor each sample with the outputs that it leaves in force. */
final class WatchedController implements Controller {
    private final Controller inner;
    private final LiveMonitor monitor;

    /** What has been read once is read at every sample, whichever branch the controller takes. */
    private final Map<String, Function<Signals, Object>> sensors = new LinkedHashMap<>();

    private final Map<String, Object> outputs = new LinkedHashMap<>();

    WatchedController(Controller inner, LiveMonitor monitor, List<String> numbers) {
        this.inner = inner;
        this.monitor = monitor;
        numbers.forEach(name -> sensors.put(name, plant -> plant.number(name)));
    }

    @Override
    public void start(Settings settings) {
        inner.start(settings);
    }

    @Override
    public void sample(Signals plant) {
        Tap tap = new Tap(plant);
        double time = plant.time();
        try {
            inner.sample(tap);
            sensors.forEach((name, sensor) -> tap.seen.computeIfAbsent(name, unread -> sensor.apply(plant)));
        } catch (RuntimeException | Error crash) {
            monitor.brokeDown("The controller threw " + crash + " at " + Numbers.seconds(time) + ".");
            throw crash;
        }
        outputs.forEach((name, value) -> {
            if (value instanceof Double number && !Double.isFinite(number)) {
                monitor.brokeDown(
                        "The controller set " + name + " to " + number + " at " + Numbers.seconds(time) + ".");
            }
        });
        tap.seen.putAll(outputs);
        monitor.sample(time, tap.seen);
    }

    private final class Tap implements Signals {
        private final Signals plant;
        private final Map<String, Object> seen = new LinkedHashMap<>();

        Tap(Signals plant) {
            this.plant = plant;
        }

        private Object read(String signal, Function<Signals, Object> sensor) {
            Object value = sensor.apply(plant);
            sensors.putIfAbsent(signal, sensor);
            seen.put(signal, value);
            return value;
        }

        @Override
        public double time() {
            return plant.time();
        }

        @Override
        public double period() {
            return plant.period();
        }

        @Override
        public double number(String signal) {
            return (Double) read(signal, each -> each.number(signal));
        }

        @Override
        public boolean truth(String signal) {
            return (Boolean) read(signal, each -> each.truth(signal));
        }

        @Override
        public String named(String signal) {
            return (String) read(signal, each -> each.named(signal));
        }

        @Override
        public void set(String input, double value) {
            plant.set(input, value);
            outputs.put(input, value);
        }

        @Override
        public void set(String input, boolean value) {
            plant.set(input, value);
            outputs.put(input, value);
        }

        @Override
        public void set(String input, String value) {
            plant.set(input, value);
            outputs.put(input, value);
        }
    }
}
