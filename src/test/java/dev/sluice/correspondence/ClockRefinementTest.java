package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ClockRefinementTest {
    private static final String DWELL = """
            var c = 0
            mode shut
              c' = 1
              invariant c <= 3
              may c >= 2 goto open do c := 0
            mode open
              c' = 1
              invariant c <= 3
              may c >= 2 goto shut do c := 0
            """;

    private static Runs switchingEvery(int samples) {
        Runs runs = new Runs(DWELL, "valve == abstract.mode", "level");
        for (int n = 0; n <= 400; n++) {
            runs.at(n / 10.0, n / samples % 2 == 0 ? "shut" : "open", 0);
        }
        return runs;
    }

    @Test
    void dwell_times_hold_up_to_their_bounds() {
        switchingEvery(20).passes();
        switchingEvery(30).passes();
        switchingEvery(19).failsAt(1.9);
    }

    @Test
    void staying_too_long_fails_when_the_invariant_ends() {
        switchingEvery(32).failsAt(3.1);
    }

    @Test
    void slack_with_a_free_clock_keeps_the_set_small() {
        Runs runs = new Runs(
                "var y in [0, 1]\nvar c = 0\ny' in [0.9, 1.1]\nc' = 1", "abs(level - abstract.y) <= 0.05", "level");
        Random random = new Random(1);
        double time = 0;
        for (int n = 0; n < 20_000; n++) {
            runs.at(time, Math.rint((0.5 + time) * 100) / 100).measure();
            time += 0.001 + 0.1 * random.nextDouble();
        }
        runs.passes();
        assertThat(runs.mostRegions).isEqualTo(1);
        assertThat(runs.mostFaces).isLessThan(5);
    }

    @Test
    void several_hidden_switches_between_samples_are_counted() {
        String model =
                "var c = 0\nvar n = 0\nmode a\nc' = 1\ninvariant c <= 0.3\nmay c >= 0.2 goto a do c := 0, n := n + 1";
        new Runs(model, "count == abstract.n", "count")
                .at(0, 0)
                .at(1, 5)
                .at(2, 8)
                .passes();
        new Runs(model, "count == abstract.n", "count").at(0, 0).at(1, 6).failsAt(1);
        new Runs(model, "count == abstract.n", "count")
                .at(0, 0)
                .at(1, 5)
                .at(2, 7)
                .failsAt(2);
    }
}
