package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WalkthroughTest {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void the_readme_shows_what_happens() throws Exception {
        for (String bundled : List.of("features", "controllers")) {
            copy(Path.of(bundled));
        }

        assertThat(new Transcript(folder).follow(Files.readString(Path.of("README.md"))))
                .isEqualTo(2);
    }

    @Test
    @Tag("slow")
    void the_tutorial_shows_what_happens() throws Exception {
        assertThat(new Transcript(folder).follow(Files.readString(Path.of("docs/tutorial.md"))))
                .isGreaterThan(5);
    }

    @Test
    void a_page_that_shows_other_output_is_caught() {
        assertThatThrownBy(() -> new Transcript(folder).follow("```console\n$ sluice --version\nweir 1.0\n```\n"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("weir 1.0");
    }

    private void copy(Path tree) throws IOException {
        try (Stream<Path> paths = Files.walk(tree)) {
            for (Path path : paths.toList()) {
                Files.copy(path, folder.resolve(path));
            }
        }
    }
}
