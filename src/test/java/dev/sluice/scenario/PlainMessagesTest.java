package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.plot.Strip;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainMessagesTest {
    private final Workbench bench;

    PlainMessagesTest(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private String said(String given, String then) {
        return Workbench.said(bench.run(Workbench.LOOP + given + "When it runs for 4 s\nThen " + then));
    }

    @Test
    void a_mode_that_is_an_output_is_told_once() {
        assertThat(said("", "level stays below 2")).contains("with valve shut.");
        assertThat(said("And the sensor level has a bias of 0.1\n", "level stays below 2"))
                .contains("with valve shut.");
    }

    @Test
    void a_command_that_the_actuator_ignores_is_still_told() {
        assertThat(said("And the actuator valve is stuck at shut\n", "level stays below 3"))
                .contains("with valve shut, commanded.valve open.");
    }

    @Test
    void a_mode_that_is_an_output_is_drawn_once_under_the_name_in_the_plant() {
        Scenario scenario = bench.scenario(Workbench.LOOP + "When it runs for 4 s\nThen level stays below 3");
        assertThat(Plan.of(scenario, Options.DEFAULT, step -> false)
                        .runAndPlot(List.of())
                        .plot()
                        .orElseThrow()
                        .strips())
                .extracting(Strip::name)
                .containsExactly("valve");
    }

    @Test
    void the_start_of_the_run_needs_no_reason() {
        assertThat(said("", "within 1 s level > 2")).contains("was due by 1 s").doesNotContain("\"the run\"");
    }

    @Test
    void a_violation_is_matched_to_a_millisecond_or_as_near_as_stated() {
        String violated = "\"level never exceeds 0.0002\" is violated at ";
        assertThat(said("", violated + "201 us give or take 2 us")).contains("Violated at 200 us, as expected.");
        assertThat(said("", violated + "203 us give or take 2 us"))
                .contains("expected at 203 us, but the first is at 200 us.");
        assertThat(said("", violated + "1.1 ms")).contains("Violated at 200 us, as expected.");
        assertThat(said("", violated + "1.3 ms")).contains("expected at 1.3 ms, but the first is at 200 us.");
    }

    @Test
    void a_bare_condition_before_a_scope_is_offered_both_readings() {
        assertThat(said("", "valve is shut between 1 s and 2 s"))
                .contains("\"always valve is shut between 1 s and 2 s\"", "\"eventually valve is shut between");
        assertThat(Workbench.verdicts(bench.run(Workbench.LOOP + """
                When it runs for 4 s
                Then always valve is shut between 1 s and 2 s
                And always valve is shut between 1 s and 3 s
                And eventually valve is open between 1 s and 3 s
                """)))
                .containsExactly(Verdict.PASS, Verdict.FAIL, Verdict.PASS);
    }
}
