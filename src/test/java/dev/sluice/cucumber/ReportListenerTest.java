package dev.sluice.cucumber;

import static dev.sluice.cli.Ramp.RUN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.cli.Cli;
import dev.sluice.cli.Ramp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

class ReportListenerTest {
    private final Map<String, String> settings = new HashMap<>(Map.of("cucumber.glue", Ramp.GLUE));

    @TempDir
    Path folder;

    @Test
    void a_launcher_gets_the_reports_that_a_check_gets() throws IOException {
        Path a = Ramp.scenario(folder, "a", RUN + "Then always x < 1\nAnd always x < 3");
        Path b = Ramp.scenario(folder, "b", RUN + "Then always x < 3\nAnd my sum of 1 and 1 is 3");
        Path c = Ramp.scenario(folder, "c", RUN + "Then my sum of 1 and 1 is 2\nAnd always x < 3");
        Path d = Ramp.scenario(folder, "d", RUN + "Then x stays betwen 0 and 3");
        launch(a, b, c, d);
        JsonNode checked = Cli.check(folder, folder, "--glue", Ramp.GLUE).results();

        assertThat(folder.resolve("out").toFile().list())
                .contains("results.json", "junit.xml", "summary.md", "index.html");
        assertThat(results().get("scenarios"))
                .extracting(each -> each.get("verdict").asText())
                .containsExactly("fail", "fail", "pass", "error");
        assertThat(results().findValues("requirements")).isEqualTo(checked.findValues("requirements"));
    }

    @Test
    void parallel_scenarios_are_all_reported_in_order_with_their_own_steps() throws IOException {
        settings.put("cucumber.execution.parallel.enabled", "true");
        settings.put("cucumber.execution.parallel.config.strategy", "fixed");
        settings.put("cucumber.execution.parallel.config.fixed.parallelism", "4");
        launch(Ramp.feature(
                folder,
                "a",
                "Scenario Outline: <k>\n" + RUN
                        + "Then always x < 3\nAnd my sum of 1 and 6 is <k>\nExamples:\n| k |\n"
                        + IntStream.range(0, 16)
                                .mapToObj(k -> "| " + k + " |\n")
                                .collect(Collectors.joining())));

        assertThat(results().get("scenarios"))
                .extracting(
                        each -> each.get("name").asText() + each.get("verdict").asText())
                .isEqualTo(IntStream.range(0, 16)
                        .mapToObj(k -> k + (k == 7 ? "pass" : "fail"))
                        .toList());
    }

    @Test
    void a_tag_does_not_pass_while_one_of_its_files_is_refused() throws IOException {
        launch(
                Ramp.feature(folder, "a", "@REQ-1\nScenario: Good\n" + RUN + "Then always x < 3"),
                Ramp.feature(folder, "b", "@REQ-1 #@note\nScenario: Bad\n" + RUN + "not gherkin"));

        for (JsonNode results : List.of(results(), Cli.check(folder, folder).results())) {
            assertThat(results.get("scenarios")).hasSize(2);
            assertThat(results.get("tags")).hasSize(1);
            assertThat(results.at("/tags/0/verdict").asText()).isEqualTo("error");
        }
    }

    @Test
    void a_scenario_that_lacks_its_program_does_not_pass() throws IOException {
        launch(Ramp.feature(folder, "a", "@REQ-1 @needs:no-such-program\nScenario: A\n" + RUN + "Then always x < 3"));

        assertThat(results().at("/tags/0/verdict").asText())
                .isEqualTo("true".equalsIgnoreCase(System.getenv("CI")) ? "error" : "inconclusive");
    }

    @Test
    void a_scenario_of_own_steps_alone_counts_for_its_tag() throws IOException {
        launch(
                Ramp.feature(folder, "a", "@REQ-1\nScenario: Before\nThen my sum of 1 and 1 is 3"),
                Ramp.feature(folder, "b", "@REQ-1 @REQ-2 @REQ-3\nScenario: Ours\n" + RUN + "Then always x < 3"),
                Ramp.feature(folder, "c", "@REQ-2\nScenario: After\nThen my sum of 1 and 1 is 2"),
                Ramp.feature(folder, "d", "@REQ-3\nScenario: Undefined\nThen nobody wrote this step"),
                Ramp.feature(folder, "e", "@REQ-4\nScenario: No Then\nGiven the rig is ready"));

        assertThat(results().get("scenarios")).hasSize(4);
        assertThat(results().get("tags"))
                .extracting(each -> each.get("verdict").asText())
                .containsExactly("fail", "pass", "error");
    }

    @Test
    void the_seed_and_strictness_are_settings_of_the_launcher() throws IOException {
        Path vacuous = Ramp.scenario(folder, "a", RUN + "Then whenever x > 5, x > 9 after 1 s");
        settings.put("sluice.seed", "7");
        for (String strict : List.of("true", "1", "false")) {
            settings.put("sluice.strict", strict);
            launch(vacuous);

            assertThat(results().get("verdict").asText()).isEqualTo(strict.equals("false") ? "pass" : "fail");
            assertThat(results().at("/scenarios/0/seed").asInt()).isEqualTo(7);
        }
    }

    @Test
    void nothing_is_written_when_none_of_our_scenarios_ran() throws IOException {
        launch(Ramp.scenario(folder, "a", "Given the rig is ready"));

        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void only_a_failing_scenario_has_its_plot_attached_to_cucumbers_report() throws IOException {
        settings.put("cucumber.plugin", "json:" + folder.resolve("c.json"));
        launch(Ramp.feature(
                folder,
                "a",
                "Scenario: Bad\n" + RUN + "Then always x < 1\nScenario: Good\n" + RUN + "Then always x < 3"));
        JsonNode scenarios =
                new ObjectMapper().readTree(folder.resolve("c.json").toFile()).at("/0/elements");

        assertThat(scenarios.get(0).findValuesAsText("mime_type")).containsExactly("image/svg+xml");
        assertThat(scenarios.get(0).findValue("data").binaryValue())
                .asString(StandardCharsets.UTF_8)
                .contains("violated at 1 s", "class='bound'");
        assertThat(scenarios.get(1).findValuesAsText("mime_type")).isEmpty();
    }

    private JsonNode results() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out/results.json").toFile());
    }

    /** One execution for each file in one session, as Surefire may do with suite classes. */
    private void launch(Path... features) {
        try (LauncherSession session = LauncherFactory.openSession()) {
            for (Path feature : features) {
                session.getLauncher()
                        .execute(LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectFile(feature.toFile()))
                                .filters(EngineFilter.includeEngines("cucumber"))
                                .configurationParameters(settings)
                                .configurationParameter("cucumber.publish.quiet", "true")
                                .configurationParameter(
                                        "sluice.reports", folder.resolve("out").toString())
                                .build());
            }
        }
    }
}
