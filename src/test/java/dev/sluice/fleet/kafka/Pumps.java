package dev.sluice.fleet.kafka;

import dev.sluice.fleet.Fleet;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.WatchPlan;
import java.nio.file.Path;
import java.time.Duration;

/** A feature with a deadline, for the tests of this package. */
final class Pumps {
    static final String FEATURE = """
            Feature: Pumps
              Scenario: Relief
                Then level stays between 0 and 9
                And whenever level > 5, valve > 0 within 3 s
            """;

    private Pumps() {}

    static Fleet fleet(String feature, int silence, int expiry) {
        FeatureFile file = FeatureFile.parse(Path.of("pumps.feature"), "pumps.feature", feature);
        return new Fleet(
                WatchPlan.of(file.scenarios(), Options.DEFAULT),
                null,
                Duration.ofSeconds(silence),
                Duration.ofSeconds(expiry));
    }

    static String sample(int time, int level, int valve) {
        return "{\"time\":" + time + ",\"level\":" + level + ",\"valve\":" + valve + "}";
    }
}
