package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sluice.cli.Cli;
import dev.sluice.plot.Band;
import dev.sluice.plot.Plot;
import dev.sluice.plot.RequirementPlot;
import dev.sluice.plot.Series;
import dev.sluice.plot.Strip;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotsTest {
    @TempDir
    Path folder;

    private ScenarioResult run(String steps, Options options) {
        return Plan.of(new Workbench(folder).scenario(steps), options, step -> false)
                .runAndPlot(List.of());
    }

    private Plot plot(String steps) {
        ScenarioResult result = run(steps, Options.DEFAULT);
        return result.plot().orElseThrow(() -> new AssertionError(Workbench.said(result)));
    }

    private static Series signal(Plot plot, String name) {
        return plot.signals().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double greatest(Series series) {
        return Arrays.stream(series.values()).filter(Double::isFinite).max().orElseThrow();
    }

    private static double least(Series series) {
        return Arrays.stream(series.values()).filter(Double::isFinite).min().orElseThrow();
    }

    @Test
    void a_loop_shows_its_signal_modes_band_margin_and_violation() {
        Plot plot = plot(Workbench.LOOP + "When it runs for 3 s\nThen level stays between -1 and 2");
        RequirementPlot requirement = plot.requirements().get(0);
        assertEquals(2.5, greatest(signal(plot, "level")), 1e-9);
        assertEquals(List.of("open"), plot.strips().get(0).spans().get(1).labels());
        assertEquals(2.5, plot.strips().get(0).spans().get(1).from(), 1e-9);
        assertEquals(31, plot.instants().length);
        assertEquals(List.of("level"), requirement.reads());
        assertEquals(2, greatest(requirement.bands().get(0).upper().orElseThrow()));
        assertEquals(-0.5, least(requirement.margin().orElseThrow()), 1e-9);
        assertEquals(2, requirement.marks().get(0).time(), 1e-6);
    }

    @Test
    void a_missed_deadline_is_marked_with_its_trigger() {
        Plot plot = plot(Workbench.LOOP + "When it runs for 3 s\nThen whenever level >= 1, valve is open within 1 s");
        assertArrayEquals(
                new double[] {2, 1, 2},
                plot.requirements().get(0).marks().stream()
                        .mapToDouble(RequirementPlot.Mark::time)
                        .toArray(),
                1e-6);
    }

    @Test
    void dense_output_keeps_its_peaks_and_a_tracking_band_follows_its_centre() {
        new Workbench(folder).write("wave.model", "var x = 0\nvar v = 1\nx' = v\nv' = -x\n");
        Plot plot = plot("Given the model \"wave.model\"\nWhen it runs for 6 s\nThen always abs(x - v) <= 2");
        Series x = signal(plot, "x");
        assertEquals(1, greatest(x), 1e-6);
        for (int i = 1; i < x.times().length; i++) {
            assertEquals(
                    Math.sin((x.times()[i - 1] + x.times()[i]) / 2), (x.values()[i - 1] + x.values()[i]) / 2, 2e-3);
        }
        Band band = plot.requirements().get(0).bands().get(0);
        assertEquals("x", band.signal());
        assertEquals(-3, least(band.lower().orElseThrow()), 1e-5);
    }

    @Test
    void a_long_log_keeps_its_one_bad_sample_with_its_neighbours() {
        StringBuilder log = new StringBuilder("time,x\n");
        for (int i = 0; i < 40_000; i++) {
            log.append(i).append(',').append(i == 17_000 ? 9 : i % 3).append('\n');
        }
        new Workbench(folder).write("long.csv", log.toString());
        Plot plot = plot("Given the log \"long.csv\"\nThen x stays between 0 and 3");
        assertTrue(plot.thinned());
        assertEquals(-6, least(plot.requirements().get(0).margin().orElseThrow()));
        assertEquals(
                201,
                Arrays.stream(signal(plot, "x").times())
                        .filter(t -> Math.abs(t - 17_000) <= 100)
                        .count());
        assertEquals(201, plot.instants().length);
    }

    @Test
    void a_refinement_shows_the_modes_that_the_specification_was_in() {
        new Workbench(folder).write("free.model", """
                var y = 0
                mode up
                  y' = 1
                  may y >= 2 goto down
                mode down
                  y' = -2
                """);
        RequirementPlot.Timeline timeline = plot(Workbench.LOOP
                        + "When it runs for 3 s\nThen the run refines \"free.model\" where:\n\"\"\"\nlevel == abstract.y\n\"\"\"")
                .requirements()
                .get(0)
                .timeline()
                .orElseThrow();
        List<Strip.Span> spans = timeline.modes().spans();
        assertEquals(List.of("up"), spans.get(0).labels());
        assertEquals(List.of("down"), spans.get(spans.size() - 1).labels());
        assertEquals(2.5, spans.get(spans.size() - 1).from(), 0.11);
        assertEquals("level", timeline.ranges().get(0).signal());
        assertEquals(2.5, greatest(timeline.ranges().get(0).upper().orElseThrow()), 1e-6);
    }

    @Test
    void the_page_holds_the_timeline_of_a_deterministic_abstraction() throws IOException {
        Cli run = Cli.run("check", "--reports", folder, "features/paper/slow-valve.feature:7");
        assertEquals(0, run.exit(), run.out());
        // The tank fills to 3 at 1 a second, and then empties at 2 a second.
        assertThat(Files.readString(folder.resolve("index.html"))).contains("\"boundaries\":[3.0,4.5,");
    }

    @Test
    void exported_samples_read_back_as_a_log() throws IOException {
        run(Workbench.LOOP + "When it runs for 3 s\nThen always level <= 3", Options.DEFAULT.exportingTo(folder));
        assertEquals(32, Files.readAllLines(folder.resolve("a-2.csv")).size());
        ScenarioResult again = run("Given the log \"a-2.csv\"\nThen never valve is open", Options.DEFAULT);
        assertEquals(2.5, Workbench.violationTime(again, 0), 1e-9);
    }

    @Test
    void samples_that_cannot_be_written_are_an_error() {
        Options blocked = Options.DEFAULT.exportingTo(folder.resolve("run.csv"));
        assertEquals(
                Verdict.ERROR,
                run(Workbench.LOOP + "When it runs for 1 s\nThen always level <= 3", blocked)
                        .verdict());
    }
}
