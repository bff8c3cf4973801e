package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
    @TempDir
    Path folder;

    @Test
    void the_project_passes_even_when_strict() {
        Path project = folder.resolve("my new/project");
        Cli init = Cli.run("init", project);
        Cli check = Cli.check(folder, "--strict", project.resolve("features"));

        assertThat(init.exit()).isZero();
        assertThat(init.out()).contains("cd '" + project + "'", "sluice check");
        assertThat(check.out()).contains("Verdict: pass (2 passed).");
    }

    @ParameterizedTest
    @CsvSource({
        "every 5 s, every 2 min, temperature fell below 19",
        "outside is 10, outside is -20, temperature fell below 19",
        "high is 20.5, high is 20, the run left"
    })
    void each_change_that_the_comments_suggest_fails(String from, String to, String explanation) throws IOException {
        Cli.run("init", folder);
        Path feature = folder.resolve("features/heating.feature");
        String text = Files.readString(feature);
        Files.writeString(feature, text.replace(from, to));
        Cli check = Cli.check(folder, feature);

        assertThat(text).contains("# Try \"" + to + "\"");
        assertThat(check.exit()).isEqualTo(1);
        assertThat(check.out()).contains(explanation);
    }

    @Test
    void nothing_is_written_if_one_file_exists() throws IOException {
        Path features = Files.createDirectory(folder.resolve("features"));
        Path mine = Files.writeString(features.resolve("comfort.model"), "mine");
        Cli init = Cli.run("init", folder);

        assertThat(init.exit()).isEqualTo(2);
        assertThat(init.err()).contains("comfort.model", "nothing was written");
        assertThat(mine).hasContent("mine");
        assertThat(features.toFile().list()).containsExactly("comfort.model");
    }

    @Test
    void a_file_in_place_of_the_folder_is_refused() throws IOException {
        Cli init = Cli.run("init", Files.writeString(folder.resolve("file"), "mine"));

        assertThat(init.exit()).isEqualTo(2);
        assertThat(init.err()).contains("Cannot write here").doesNotContain("Exception");
    }
}
