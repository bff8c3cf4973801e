package dev.sluice.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ReportFolderTest {
    private static final String ODD = "<a> & \"b\" ]]> \u001b[31m\0 \ud800 °";

    @TempDir
    Path folder;

    @Test
    void json_has_no_bare_nan_or_infinity() throws IOException {
        Violation violation = new Violation(
                3, Map.of("a", Double.NaN, "b", Double.POSITIVE_INFINITY, "valve", "shut", "on", true), 12);
        ReportFolder.cleared(folder)
                .write(new Report(
                        List.of(result(Judgement.failed(Basis.SAMPLES, Double.NEGATIVE_INFINITY, violation))),
                        List.of()));
        ObjectMapper strict = new ObjectMapper();
        JsonNode results = strict.readTree(folder.resolve("results.json").toFile());

        assertThat(results.get("format").asInt()).isEqualTo(1);
        assertThat(results.at("/scenarios/0/name").asText()).isEqualTo(ODD);
        assertThat(results.at("/scenarios/0/requirements/0")).isEqualTo(strict.readTree("""
                {"text": "always a", "line": 9, "verdict": "fail", "basis": "samples", "vacuous": false,
                 "robustness": "-inf", "pending": 0,
                 "violation": {"time": 3.0, "logLine": 12, "values": {"a": null, "b": "inf", "valve": "shut", "on": true}}}
                """));
    }

    @Test
    void junit_xml_is_well_formed_whatever_the_names_and_counts_inconclusive_as_a_failure() throws Exception {
        List<ScenarioResult> results = Stream.of(Verdict.values())
                .map(verdict -> result(Judgement.of(verdict, Basis.SAMPLES, 0).saying(ODD)))
                .toList();
        ReportFolder.cleared(folder).write(new Report(results, List.of(new Report.Skipped("a.feature", ODD, 20, ODD))));
        Element all = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile())
                .getDocumentElement();

        assertThat(Stream.of("tests", "failures", "errors").map(all::getAttribute))
                .containsExactly("5", "2", "1");
        assertThat(Stream.of("testcase", "failure", "error", "skipped")
                        .map(tag -> all.getElementsByTagName(tag).getLength()))
                .containsExactly(5, 2, 1, 1);
        assertThat(all.getTextContent()).contains("<a> & \"b\" ]]>", "°");
    }

    @Test
    void no_case_is_nameless_and_no_two_read_alike() throws IOException {
        List<String> names = List.of("", "a b", "a\tb", "c\u0001", "c\u0002");
        List<Report.Skipped> cases = names.stream()
                .map(name -> new Report.Skipped("a.feature", name, 1 + names.indexOf(name), "No rig"))
                .toList();
        ReportFolder.cleared(folder).write(new Report(List.of(), cases));

        assertThat(Files.readString(folder.resolve("junit.xml")))
                .containsSubsequence(
                        "\"(line 1)\"", "\"a b\"", "\"a b (line 3)\"", "\"c\uFFFD\"", "\"c\uFFFD (line 5)\"");
    }

    @Test
    void old_reports_go_before_the_check_starts() throws IOException {
        ReportFolder.cleared(folder).write(new Report(List.of(), List.of()));
        Files.createFile(folder.resolve("README.md"));
        ReportFolder.cleared(folder);

        assertThat(folder.toFile().list()).containsExactly("README.md");
    }

    @Test
    void the_console_gets_no_control_characters() {
        assertThat(ConsoleText.of(
                        result(Judgement.of(Verdict.FAIL, Basis.SAMPLES, 0).saying(ODD))))
                .contains("[31m")
                .doesNotContain("\u001b", "\0");
    }

    private static ScenarioResult result(Judgement judgement) {
        return new ScenarioResult(
                "a.feature",
                ODD,
                6,
                List.of(),
                judgement.verdict(),
                1,
                1,
                Duration.ZERO,
                Optional.empty(),
                List.of(),
                List.of(),
                List.of(new RequirementResult("always a", 9, judgement)),
                List.of(),
                Optional.empty(),
                List.of());
    }
}
