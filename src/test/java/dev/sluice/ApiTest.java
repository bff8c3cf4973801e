package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the stable API to its listing, and keeps everything else out of its signatures. */
class ApiTest {
    private static final Path SOURCES = Path.of("src/main/java");
    private static final Path LISTING = Path.of("docs/api.txt");
    private static final Pattern TYPE_NAME = Pattern.compile("(?:[a-z]\\w*\\.)+[A-Z][\\w$]*");

    private static List<Class<?>> publicTypes;
    private static List<Class<?>> stable;

    @BeforeAll
    static void findTypes() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCES)) {
            publicTypes = files.map(file -> SOURCES.relativize(file).toString())
                    .filter(file -> file.endsWith(".java") && !file.endsWith("-info.java"))
                    .<Class<?>>map(file -> load(file.replace(".java", "").replaceAll("[/\\\\]", ".")))
                    .filter(type -> isVisible(type.getModifiers()))
                    .toList();
        }
        stable = publicTypes.stream()
                .filter(ApiTest::isStable)
                .flatMap(ApiTest::withNested)
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    @Test
    void the_stable_api_is_the_listed_one() throws IOException {
        List<String> actual = stable.stream().flatMap(ApiTest::signatures).toList();
        Path written = Files.write(Files.createDirectories(Path.of("target")).resolve("api.txt"), actual);
        assertThat(actual)
                .as("Nothing may leave %s. To add to it, copy %s over it.", LISTING, written)
                .isNotEmpty()
                .containsExactlyElementsOf(Files.readAllLines(LISTING));
    }

    @Test
    void a_stable_signature_names_only_stable_types_and_those_of_the_jdk() {
        assertThat(stable.stream().flatMap(ApiTest::exposed)).isEmpty();
    }

    @Test
    void an_internal_type_is_found_inside_a_type_argument() {
        assertThat(exposed(Leaky.class)).contains("dev.sluice.text.Place");
    }

    @Test
    void stable_types_have_their_packages_to_themselves() {
        assertThat(publicTypes.stream().filter(type -> packages().contains(type.getPackageName())))
                .isNotEmpty()
                .allMatch(ApiTest::isStable);
    }

    @Test
    void the_javadoc_covers_exactly_those_packages() throws IOException {
        assertThat(Pattern.compile("<include>(dev/sluice/.*)/\\*\\.java<")
                        .matcher(Files.readString(Path.of("pom.xml")))
                        .results()
                        .map(include -> include.group(1).replace('/', '.')))
                .containsExactlyInAnyOrderElementsOf(packages());
    }

    interface Leaky {
        List<? extends dev.sluice.text.Place[]> places();
    }

    private static List<String> packages() {
        return stable.stream().map(Class::getPackageName).distinct().toList();
    }

    private static Stream<String> exposed(Class<?> type) {
        return signatures(type)
                .flatMap(line -> TYPE_NAME.matcher(line).results().map(MatchResult::group))
                .filter(name -> !name.startsWith("java.") && !stable.contains(load(name)));
    }

    /** The type with its supertypes, then each member that users can reach. */
    private static Stream<String> signatures(Class<?> type) {
        String parents = Stream.concat(Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != null && parent != Object.class)
                .map(Type::getTypeName)
                .collect(Collectors.joining(", "));
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !isInternal((AnnotatedElement) member))
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(line -> line.replace(type.getName() + ".", "").replace("synchronized ", ""))
                .map(line -> "    " + line)
                .sorted();
        // Later versions of Java also say whether a type is sealed.
        String head = type.toGenericString().replaceAll("(?:non-)?sealed ", "");
        return Stream.concat(Stream.of(parents.isEmpty() ? head : head + " : " + parents), members);
    }

    private static Stream<Class<?>> withNested(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.of(type.getDeclaredClasses())
                        .filter(nested -> isVisible(nested.getModifiers()) && !isInternal(nested))
                        .flatMap(ApiTest::withNested));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isStable(Class<?> type) {
        return type.isAnnotationPresent(API.class)
                && type.getAnnotation(API.class).status() == API.Status.STABLE;
    }

    private static boolean isInternal(AnnotatedElement element) {
        return element.isAnnotationPresent(API.class)
                && element.getAnnotation(API.class).status() == API.Status.INTERNAL;
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, ApiTest.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
