package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import dev.sluice.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down, as the architecture page lists them. */
    private static final List<List<String>> ROWS = rowsOfThePage();

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ArchitectureTest::isProduct)
            .importPackages("dev.sluice");

    @Test
    void the_rows_are_exactly_the_packages() {
        assertThat(PRODUCT.stream().map(ArchitectureTest::area).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        ROWS.stream().flatMap(List::stream).toList());
    }

    @Test
    void a_package_imports_only_from_rows_below_its_own() {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.sluice."))
                        .filter(use -> !area(use.getOriginClass()).equals(area(use.getTargetClass()))))
                .isNotEmpty()
                .allSatisfy(use -> assertThat(row(use.getTargetClass()))
                        .as(use.getDescription())
                        .isGreaterThan(row(use.getOriginClass())));
    }

    @Test
    void packages_have_no_cycles() {
        slices().matching("dev.sluice.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void only_the_command_line_prints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.sluice.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(PRODUCT);
    }

    @Test
    void every_public_type_says_whether_it_is_api() {
        classes()
                .that()
                .arePublic()
                .and()
                .areTopLevelClasses()
                .should()
                .beAnnotatedWith(API.class)
                .check(PRODUCT);
    }

    @Test
    void every_package_is_null_marked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }

    private static List<List<String>> rowsOfThePage() {
        return TextFile.read(Path.of("docs/architecture.md"), "architecture.md")
                .lines()
                .takeWhile(line -> !line.equals("## Rules"))
                .filter(line -> line.startsWith("| `"))
                .map(line -> List.of(line.split("\\|")[1].replaceAll("[` ]", "").split(",")))
                .toList();
    }

    private static boolean isProduct(Location location) {
        String source = location.asURI().toString().replaceAll(".*/(dev/sluice/[^$.]*).*", "$1.java");
        return Files.exists(Path.of("src/main/java", source));
    }

    private static String area(JavaClass type) {
        return type.getPackageName().split("\\.")[2];
    }

    private static int row(JavaClass type) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(area(type)))
                .findFirst()
                .orElseThrow();
    }
}
