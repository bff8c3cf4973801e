package dev.sluice.fleet;

import dev.sluice.cucumber.Selection;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.WatchPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A feature and seeded streams for the tests of a fleet. */
final class Tanks {
    static final String FEATURE = """
            Feature: Tanks
              Scenario: Safe
                Then level stays between 0 and 3
                And whenever level > 2.5, valve is open within 2 s
            """;

    private Tanks() {}

    static WatchPlan plan(Path feature) {
        return WatchPlan.of(
                Selection.of(List.of(feature.toString()), List.of(), List.of()).scenarios(), Options.DEFAULT);
    }

    static String sample(String key, double time, double level, String valve) {
        return "{\"id\":\"" + key + "\",\"t\":" + time + ",\"level\":" + level + ",\"valve\":\"" + valve + "\"}";
    }

    /** A random walk, with an origin of its own, and now and then a new field or a spoilt record. */
    static List<String> walk(String key, Random random) {
        List<String> lines = new ArrayList<>();
        int origin = random.nextInt(1000);
        int tenths = 20;
        for (int n = 0; n < 80; n++) {
            tenths = Math.max(-2, Math.min(34, tenths + random.nextInt(7) - 3));
            String line = sample(key, origin + n / 2.0, tenths / 10.0, random.nextInt(6) == 0 ? "open" : "shut");
            lines.add(
                    switch (n == 0 ? 2 : random.nextInt(40)) {
                        case 0 -> line.replace("}", ",\"more" + n + "\":{\"a\":true}}");
                        case 1 -> line.substring(0, line.length() - 4);
                        default -> line;
                    });
        }
        return lines;
    }
}
