package dev.sluice.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class LiveMonitorTest {
    private static final Duration LONG = Duration.ofSeconds(30);
    private static final String BOUND = "level stays between 0 and 3";

    private final Rig rig = new Rig();
    private final Controller relay = plant -> plant.set("valve", plant.number("level") >= 2.5 ? "open" : "shut");

    @AfterEach
    void stop() {
        rig.loop.shutdownNow();
    }

    private static LiveMonitor watching(String requirement) {
        return LiveMonitor.of(Path.of("."), "Then " + requirement);
    }

    @Test
    void the_example_in_the_manual_holds() {
        List<String> alarms = new CopyOnWriteArrayList<>();
        // example
        LiveMonitor monitor = LiveMonitor.of(Path.of("."), """
                Then level stays between 0 and 3
                And within 5 s the level exceeds 2
                """);
        monitor.onViolation((requirement, violation) -> alarms.add(requirement + " " + violation));
        rig.start(monitor.wrap(relay));

        monitor.awaitMet("within 5 s the level exceeds 2", Duration.ofSeconds(10));
        monitor.awaitNoViolation(Duration.ofSeconds(1));
        // example
        assertThat(alarms).isEmpty();
        assertThat(monitor.finish()).hasSize(2).allMatch(each -> each.getValue().verdict() == Verdict.PASS);
    }

    @Test
    void the_manual_shows_that_example() throws IOException {
        String source = Files.readString(Path.of("src/test/java/dev/sluice/steps/LiveMonitorTest.java"));

        assertThat(Files.readString(Path.of("docs/hardware-in-the-loop.md")))
                .containsIgnoringWhitespaces(source.split("// example", -1)[1]);
    }

    @Test
    void a_violation_reaches_the_callback_and_ends_every_wait(@TempDir Path folder) throws IOException {
        List<Violation> heard = new CopyOnWriteArrayList<>();
        LiveMonitor monitor = LiveMonitor.of(
                        Files.writeString(folder.resolve("a.feature"), "Feature: F\nScenario: S\nThen " + BOUND))
                .onViolation((requirement, violation) -> heard.add(violation));
        rig.start(monitor.wrap(plant -> plant.set("valve", "shut"), "level"));

        Violation first = monitor.awaitViolation(BOUND, LONG);

        assertThat(first.time()).isEqualTo(3.25);
        assertThat(first.values()).containsEntry("level", 3.25).containsEntry("valve", "shut");
        assertThat(heard).containsExactly(first);
        assertThatThrownBy(() -> monitor.awaitNoViolation(LONG))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("3.25");
        assertThatThrownBy(() -> monitor.awaitMet(BOUND, LONG)).hasMessageContaining("has failed");
    }

    @Test
    void silence_is_not_a_pass() {
        LiveMonitor monitor = watching(BOUND);
        assertThatThrownBy(() -> monitor.awaitMet(BOUND, Duration.ZERO)).hasMessageContaining("No sample came");

        monitor.sample(0, Map.of("level", 1));

        assertThatThrownBy(() -> monitor.awaitNoViolation(Duration.ofMillis(50)))
                .hasMessageContaining("No sample came for");
        assertThatThrownBy(() -> monitor.awaitViolation(BOUND, Duration.ZERO)).hasMessageContaining("not violated");
    }

    @Test
    void a_signal_that_never_comes_is_not_a_pass() {
        LiveMonitor monitor = watching("levle stays below 3");
        rig.start(monitor.wrap(relay));

        assertThatThrownBy(() -> monitor.awaitNoViolation(Duration.ofMillis(200)))
                .hasMessageContaining("levle");
    }

    @Test
    void a_controller_that_throws_fails() {
        LiveMonitor monitor = watching(BOUND);
        monitor.sample(0, Map.of("level", 1));
        rig.start(monitor.wrap(plant -> {
            throw new IllegalStateException("stuck");
        }));

        assertThatThrownBy(() -> monitor.awaitNoViolation(LONG)).hasMessageContaining("stuck");
    }

    @Test
    void wrong_samples_change_nothing_and_times_count_from_the_first() {
        LiveMonitor monitor = watching(BOUND);
        monitor.sample(100, Map.of("level", 1));

        assertThatThrownBy(() -> monitor.sample(99, Map.of("level", 9))).hasMessageContaining("never decrease");
        assertThatThrownBy(() -> monitor.sample(101, Map.of("level", true))).hasMessageContaining("another type");
        assertThatThrownBy(() -> monitor.awaitMet("level", LONG)).hasMessageContaining(BOUND);
        assertThat(monitor.violated()).isFalse();
        monitor.sample(100.3, Map.of("level", 9));
        assertThat(monitor.awaitViolation(BOUND, Duration.ZERO).time()).isEqualTo(0.3);
    }

    /** A tank that moves by 1 a second, up unless its valve is open, and faster than real time. */
    private static final class Rig implements Signals {
        private final ScheduledExecutorService loop = Executors.newSingleThreadScheduledExecutor();
        private double time;
        private double level;
        private String valve = "shut";

        void start(Controller controller) {
            Runnable step = () -> {
                controller.sample(this);
                level += valve.equals("open") ? -period() : period();
                time += period();
            };
            loop.scheduleWithFixedDelay(step, 0, 2, TimeUnit.MILLISECONDS);
        }

        @Override
        public double time() {
            return time;
        }

        @Override
        public double period() {
            return 0.25;
        }

        @Override
        public double number(String signal) {
            return level;
        }

        @Override
        public boolean truth(String signal) {
            throw new IllegalArgumentException(signal);
        }

        @Override
        public String named(String signal) {
            return valve;
        }

        @Override
        public void set(String input, double value) {
            throw new IllegalArgumentException(input);
        }

        @Override
        public void set(String input, boolean value) {
            throw new IllegalArgumentException(input);
        }

        @Override
        public void set(String input, String value) {
            valve = value;
        }
    }
}
