package dev.sluice.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sluice.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.interactions.Actions;

@Tag("slow")
class HtmlPageTest {
    /** The level rises at 1 a second. It is read as 2.4 at 2.4 s and next at 3.2 s, so it passes 3 at 3 s. */
    private static final String TANK = """
            Feature: Tank
              Background:
                Given the plant "tank.model"

              @REQ-1
              Scenario: Quick sampling
                Given the controller "hysteresis.model" sampled every 100 ms
                When it runs for 60 s
                Then level stays between 0 and 3

              @REQ-2
              Scenario: Slow sampling
                Given the controller "hysteresis.model" sampled every 800 ms
                And the parameter high is 2.5
                When it runs for 60 s
                Then level stays between 0 and 3
            """;

    @TempDir
    static Path downloads;

    private static Optional<Browser> started = Optional.empty();

    @TempDir
    Path scratch;

    private final Browser browser = started.orElseThrow();

    @BeforeAll
    static void start() {
        started = Optional.of(new Browser(downloads));
    }

    @AfterAll
    static void stop() {
        started.ifPresent(Browser::close);
    }

    @AfterEach
    void the_console_has_no_complaint() {
        assertThat(browser.complaints()).isEmpty();
    }

    private Path open(String feature) throws IOException {
        for (String model : List.of("tank.model", "hysteresis.model")) {
            Files.copy(Path.of("features/water-tank", model), scratch.resolve(model));
        }
        return open(Files.writeString(scratch.resolve("page.feature"), feature));
    }

    private Path open(Path feature) {
        // The environment is empty because CI=true would forbid a skip.
        Cli check = Cli.runIn(Map.of(), "check", "--reports", scratch.resolve("reports"), feature);
        Path page = check.reports().resolve("index.html");
        browser.open(page);
        return page;
    }

    private double view(String end) {
        return Double.parseDouble(browser.find(".run .stack[data-from]").getDomAttribute("data-" + end));
    }

    @Test
    void it_opens_on_the_failure_and_zooms_to_the_violation() throws IOException {
        open(TANK);
        assertThat(browser.find("h1").getText()).contains("1 of 2 scenarios failed");
        assertThat(browser.texts(".scenario[open] .name"))
                .singleElement()
                .asString()
                .startsWith("Slow sampling");
        assertThat(view("to")).isEqualTo(60);
        browser.find(".zoom").click();
        assertThat(view("to")).isBetween(3.2, 15.0);
        assertThat(view("from")).isLessThan(3);
        browser.find(".whole").click();
        assertThat(view("to")).isEqualTo(60);
    }

    @Test
    void dragging_zooms_and_all_plots_share_the_cursor() throws IOException {
        open(TANK);
        new Actions(browser.driver())
                .dragAndDropBy(browser.find(".u-over"), 100, 0)
                .perform();
        assertThat(view("from")).isCloseTo(30, within(0.2));
        assertThat(view("to")).isBetween(33.0, 40.0);
        new Actions(browser.driver()).moveToElement(browser.find(".u-over")).perform();
        List<String> readouts = browser.texts(".readout");
        assertThat(readouts).hasSizeGreaterThan(2).allMatch(text -> text.matches(".* at 3\\d[.\\d]* s"));
    }

    @Test
    void the_filter_hides_scenarios_and_the_table_of_tags_leads_back_to_them() throws IOException {
        open(TANK);
        assertThat(browser.texts("#tags tr + tr"))
                .satisfiesExactly(
                        row -> assertThat(row).contains("@REQ-2", "fail"),
                        row -> assertThat(row).contains("@REQ-1", "pass"));
        browser.find("#filter").sendKeys("QUICK");
        assertThat(browser.texts(".scenario .name")).singleElement().asString().startsWith("Quick");
        browser.find("#tags .link").click();
        assertThat(browser.texts(".scenario .name")).hasSize(2);
    }

    @Test
    void an_error_is_explained_and_a_skipped_scenario_leaves_its_tag_undecided() throws IOException {
        open("""
                Feature: F
                @REQ-1 @needs:no-such-program
                Scenario: Skipped
                  Given the log "absent.csv"
                  Then x stays between 0 and 3
                Scenario: Wrong
                  Given the log "absent.csv"
                  Then x stays between 0 and 3
                """);
        assertThat(browser.find("h1").getText()).contains("ended in an error");
        assertThat(browser.find(".scenario[open] .message").getText()).contains("absent.csv");
        assertThat(browser.find("#tags tr + tr").getText()).contains("@REQ-1", "inconclusive", "Skipped");
    }

    @Test
    void names_that_hold_markup_stay_text() throws IOException {
        String name = "</script><b id=made>bold</b> <!-- <script> &amp; {{script}} é";
        Files.writeString(scratch.resolve("log.csv"), "time,x,mode\n0,1,<i id=made>\n1,5,=1+1\n");
        open("Feature: F\n@<u>\nScenario: " + name + "\nGiven the log \"log.csv\"\nThen x stays between 0 and 3\n");
        browser.find(".zoom").click();
        assertThat(browser.find(".scenario .name").getText()).isEqualTo(name + "@<u>");
        assertThat(browser.evaluate("document.querySelectorAll('#made, u').length"))
                .isEqualTo("0");
    }

    @Test
    void the_plotted_run_is_exported_with_no_cell_that_is_a_formula() throws IOException {
        Files.writeString(scratch.resolve("log.csv"), "time,x,mode\n0,1,idle\n1,-5,=A1\n2,2,idle\n");
        open("Feature: F\nScenario: Export\nGiven the log \"log.csv\"\nThen x stays between 0 and 3\n"
                + "And x > -9 while mode is idle\n");
        browser.find(".export").click();
        Path csv = downloads.resolve("Export.csv");
        await().atMost(Duration.ofSeconds(30)).until(() -> Files.exists(csv) && Files.size(csv) > 0);
        assertThat(Files.readAllLines(csv))
                .startsWith("time,x,mode", "0,1,idle")
                .contains("1,-5,'=A1", "2,2,idle");
    }

    @Test
    void a_refinement_shows_the_specification_under_the_run() {
        open(Path.of("features/water-tank/faulty-controllers.feature"));
        browser.find("#filter").sendKeys("opening early");
        browser.find(".scenario:not([hidden]) summary").click();
        browser.find(".zoom").click();
        assertThat(browser.texts(".caption b")).containsSubsequence("level", "valve", "specification");
    }

    @Test
    void a_search_shows_its_progress_and_its_counterexample() throws IOException {
        open("""
                Feature: F
                Scenario: Search
                  Given the plant "tank.model"
                  And the controller "hysteresis.model" sampled every 100 ms
                  And the parameter inflow is between 0.5 and 3.2
                  When it runs for 20 s, searching up to 100 runs
                  Then level stays between 0 and 3
                """);
        new Actions(browser.driver()).scrollToElement(browser.find(".search")).perform();
        assertThat(browser.find(".search .caption b").getText()).isEqualTo("least margin so far");
        assertThat(browser.find(".search pre").getText()).contains("the parameter inflow is");
    }

    /** With its valve shut for the first 2 s, the level reaches twice the inflow. */
    @Test
    void a_sweep_names_the_plotted_value_and_marks_no_violation_of_another_run() throws IOException {
        open("""
                Feature: F
                Scenario: Sweep
                  Given the plant "tank.model"
                  When it runs for 2 s, for each value of inflow from 1 to 3 in steps of 1
                  Then always level < 5
                  And always level < 3
                """);
        assertThat(browser.find(".swept").getText()).contains("inflow = 2");
        assertThat(browser.texts(".zoom")).hasSize(1);
        assertThat(browser.find(".run option:checked").getText()).contains("level < 3");
    }

    @Test
    void the_time_before_an_awaited_event_is_not_shown_as_a_violation() throws IOException {
        open("Feature: F\nScenario: S\nGiven the plant \"tank.model\"\nWhen it runs for 2 s\n"
                + "Then eventually level > 1\n");
        assertThat(browser.find(".panel[aria-label=margin] .key").getText()).contains("no violation");
    }

    @Test
    void the_mark_of_a_violation_does_not_hide_a_peak_of_one_sample() throws IOException {
        Files.writeString(scratch.resolve("log.csv"), "time,x\n0,0\n4999,0\n5000,9\n5001,0\n10000,0\n");
        open("Feature: F\nScenario: S\nGiven the log \"log.csv\"\nThen always x < 1\n");
        browser.find(".run canvas");

        // Halfway up the peak, the line is blue and the mark is orange.
        assertThat(browser.evaluate("""
                        (({width, height}, pen) => pen.getImageData(0, height / 2, width, 1).data
                            .some((red, i, row) => i % 4 === 0 && row[i + 3] > 200 && row[i + 2] > red + 60))(
                            document.querySelector('.run canvas'), document.querySelector('.run canvas').getContext('2d'))
                        """.strip())).isEqualTo("true");
    }

    @Test
    void the_page_for_ten_million_samples_is_under_five_megabytes() throws IOException {
        Path page = open("""
                Feature: F
                Scenario: Long
                  Given the plant "tank.model"
                  And the controller "hysteresis.model" sampled every 1 ms
                  When it runs for 10000 s
                  Then level stays between 0 and 3
                """);
        assertThat(Files.size(page)).isLessThan(5_000_000);
        assertThat(browser.find(".run > p").getText()).matches("10,000,00[01] samples, thinned.*");
        assertThat(browser.find(".export").getText()).contains("thinned");
        assertThat(view("to")).isEqualTo(10_000);
    }
}
