package dev.sluice.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reads today's reports must be able to read tomorrow's. The fixture is never written again. */
class StoredFormatTest {
    private static final Path FIXTURE = Path.of("src/test/resources/results");

    @TempDir
    Path folder;

    @Test
    void every_field_of_format_1_is_still_written_with_its_type() throws IOException {
        JsonNode today =
                Cli.runIn(Map.of(), "check", "--reports", folder, FIXTURE).results();
        JsonNode stored =
                new ObjectMapper().readTree(FIXTURE.resolve("format-1.json").toFile());

        assertThat(today.get("format").asInt()).isEqualTo(1);
        assertThat(fields("", today)).containsAll(fields("", stored));
        assertThat(today.findValuesAsText("verdict")).containsAll(stored.findValuesAsText("verdict"));
        assertThat(today.at("/tags/0/tag").asText()).isEqualTo("@REQ-1");
        assertThat(today.at("/tags/0/scenarios")).as("which all inherit it").hasSize(5);
    }

    @Test
    void reports_are_as_readable_as_any_new_file_and_leave_no_drafts() throws IOException {
        ReportFolder.cleared(folder).write(new Report(List.of(), List.of()));
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("results.json", "junit.xml", "summary.md", "index.html");

        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(Files.getPosixFilePermissions(folder.resolve("index.html")))
                    .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
        }
    }

    private static Set<String> fields(String path, JsonNode node) {
        Set<String> all = new TreeSet<>(Set.of(path + " " + node.getNodeType()));
        if (node.isArray()) {
            node.forEach(item -> all.addAll(fields(path + "[]", item)));
        }
        node.properties().forEach(field -> all.addAll(fields(path + "." + field.getKey(), field.getValue())));
        return all;
    }
}
