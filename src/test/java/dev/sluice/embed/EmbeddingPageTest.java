package dev.sluice.embed;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddingPageTest {

    @Test
    void the_example_prints_what_the_page_says_without_cucumber_or_junit(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("docs/embedding.md"));
        Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
        String classPath = folder
                + File.pathSeparator
                + Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .filter(entry -> !entry.matches(".*(cucumber|gherkin|junit|picocli).*\\.jar"))
                        .collect(Collectors.joining(File.pathSeparator));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", classPath, "Example")
                .redirectErrorStream(true)
                .start();
        assertThat(new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualToNormalizingNewlines(block(page, "text"));
        assertThat(example.waitFor()).isZero();
    }

    @Test
    void nothing_that_the_package_reaches_uses_cucumber_or_junit() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("dev.sluice.embed")
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAnyPackage("io.cucumber..", "org.junit..", "picocli..")
                .check(new ClassFileImporter()
                        .withImportOption(location -> Files.exists(Path.of(
                                "src/main/java",
                                location.asURI().toString().replaceAll(".*/(dev/sluice/[^$.]*).*", "$1.java"))))
                        .importPackages("dev.sluice"));
    }

    private static String block(String page, String language) {
        int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
        return page.substring(start, page.indexOf("```", start));
    }
}
