package dev.sluice.cucumber;

import static dev.sluice.cli.Ramp.RUN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.cli.Ramp;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Features on the JUnit Platform with no command line around it, which is how Surefire runs them. */
class PlatformTest {
    private final Map<String, String> settings = new HashMap<>(Map.of("cucumber.glue", Ramp.GLUE));

    @TempDir
    Path folder;

    @Test
    void a_failure_shows_in_cucumbers_reports_with_every_then() throws IOException {
        Ramp.scenario(folder, "a", RUN + "Then always x >= 0\nAnd always x < 1\nAnd always x < 3\nAnd always x < 0.5");
        settings.put("cucumber.plugin", "json:" + folder.resolve("c.json") + ",junit:" + folder.resolve("c.xml"));
        String[] report = {"ok always x >= 0", "x always x < 1", "ok always x < 3", "x always x < 0.5"};

        assertThat(failures(run())).singleElement().asString().containsSubsequence(report);
        JsonNode steps =
                new ObjectMapper().readTree(folder.resolve("c.json").toFile()).at("/0/elements/0/steps");
        assertThat(steps.findValuesAsText("status"))
                .containsExactly("passed", "passed", "passed", "failed", "skipped", "skipped");
        assertThat(steps.at("/3/result/error_message").asText()).containsSubsequence(report);
        assertThat(Files.readString(folder.resolve("c.xml"))).contains("failures=\"1\"", "x always x < 0.5");
    }

    @Test
    void a_counterexample_is_saved_in_the_folder_that_a_property_names(@TempDir Path reports) throws IOException {
        Files.writeString(folder.resolve("open.model"), "param k = 0\nvar x = 0\nx' = k\n");
        Ramp.scenario(folder, "a", """
                Given the plant "open.model"
                And the parameter k is between 0 and 1
                When it runs for 5 s, searching up to 20 runs
                Then always x < 3
                """);
        System.setProperty("sluice.reports", reports.toString());
        try {
            assertThat(failures(run()))
                    .singleElement()
                    .asString()
                    .contains("Saved and replayed", "sluice check " + reports.resolve("counterexamples"));
        } finally {
            System.clearProperty("sluice.reports");
        }
    }

    static Stream<String> notPasses() {
        return Stream.of(
                RUN + "Then whenever x > 1, x > 9 after 5 s",
                RUN + "Then always y < 1",
                RUN + "Then x stays betwen 0 and 3",
                RUN + "Then x stays between 0 and 1,5",
                RUN + "Then always x < 1\nAnd my sum of 1 and 1 is 2",
                RUN + "Then always x < 3\nnot gherkin",
                RUN,
                "then always x < 1\n" + RUN + "Then always x < 3",
                "then the rig is ready",
                "");
    }

    @ParameterizedTest
    @MethodSource("notPasses")
    void nothing_but_a_pass_is_green_and_other_files_still_run(String steps) throws IOException {
        Ramp.scenario(folder, "a", steps);
        Ramp.scenario(folder, "b", RUN + "Then always x < 3");
        settings.put("cucumber.plugin", "junit:" + folder.resolve("c.xml"));
        TestExecutionSummary summary = run();

        assertThat(failures(summary)).singleElement().asString().contains("a.feature:");
        assertThat(summary.getTestsSucceededCount()).isEqualTo(1);
        assertThat(Files.readString(folder.resolve("c.xml"))).contains("tests=\"2\"", "failures=\"1\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"@safety", "not @safety"})
    void no_tag_filter_hides_a_refused_file(String filter) throws IOException {
        Ramp.feature(folder, "a", "@safety\nScenario: Empty");
        settings.put("cucumber.filter.tags", filter);

        assertThat(failures(run())).hasSize(1);
    }

    @Test
    void a_feature_without_our_phrases_is_left_alone() throws IOException {
        Ramp.scenario(folder, "a", "then again, this is prose\nGiven the rig is ready");

        assertThat(run().getTestsSucceededCount()).isEqualTo(1);
    }

    @Test
    void a_utf_16_feature_on_the_class_path_needs_no_glue_setting() throws IOException {
        Path file = Ramp.scenario(folder, "a", RUN + "Then always x < 3");
        Files.writeString(file, Files.readString(file), StandardCharsets.UTF_16);
        settings.clear();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            assertThat(run(DiscoverySelectors.selectClasspathResource("a.feature"))
                            .getTestsSucceededCount())
                    .isEqualTo(1);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void parallel_scenarios_each_see_their_own_run() throws IOException {
        Ramp.feature(
                folder,
                "a",
                "Scenario Outline: Rate <k>\nGiven the parameter rate is <k>\n" + RUN
                        + "Then my probe reads x as <k> at 1\nAnd always x < 21\nExamples:\n| k |\n"
                        + IntStream.rangeClosed(1, 24)
                                .mapToObj(k -> "| " + k + " |\n")
                                .collect(Collectors.joining()));
        settings.put("cucumber.execution.parallel.enabled", "true");
        settings.put("cucumber.execution.parallel.config.strategy", "fixed");
        settings.put("cucumber.execution.parallel.config.fixed.parallelism", "4");
        TestExecutionSummary summary = run();

        assertThat(summary.getTestsSucceededCount()).isEqualTo(10);
        assertThat(failures(summary)).hasSize(14).allMatch(report -> report.contains("x always x < 21"));
    }

    private TestExecutionSummary run() {
        return run(DiscoverySelectors.selectDirectory(folder.toFile()));
    }

    private TestExecutionSummary run(DiscoverySelector selector) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selector)
                                .filters(EngineFilter.includeEngines("cucumber"))
                                .configurationParameters(settings)
                                .configurationParameter(
                                        "sluice.reports",
                                        System.getProperty(
                                                "sluice.reports",
                                                folder.resolve("reports").toString()))
                                .configurationParameter("cucumber.publish.quiet", "true")
                                .build(),
                        listener);
        return listener.getSummary();
    }

    private static List<String> failures(TestExecutionSummary summary) {
        return summary.getFailures().stream()
                .map(failure -> failure.getException().getMessage())
                .toList();
    }
}
