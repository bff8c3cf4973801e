package dev.sluice.foreign;

import com.sun.jna.Platform;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Builds one C file with the system's compiler, into a cache. A result is named by a hash of the preprocessed source, the
 * compiler and its flags, so a change in any included file is noticed.
 */
@API(status = API.Status.INTERNAL)
public final class CCompiler {
    private static final List<String> HEADERS = List.of("sluice.h", "sluice_fmu.h");
    private static final int LINES_SHOWN = 30;
    private static final long LIMIT_SECONDS = 300;
    private static @Nullable Path cache;

    private final Path source;
    private final String shown;
    private final Place place;
    private final Path work;

    private interface Build {
        Path make(CCompiler compiler, String preprocessed) throws IOException;
    }

    private CCompiler(Path source, String shown, Place place, Path work) {
        this.source = source.toAbsolutePath();
        this.shown = shown;
        this.place = place;
        this.work = work;
    }

    /** Whether the name is that of an FMU's source, which ends in {@code .fmu.c}. */
    public static boolean isFmuSource(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".fmu.c");
    }

    /**
     * A shared library.
     *
     * @throws InputException with the compiler's own words, if it fails
     */
    public static Path library(Path source, String shown, Place place) {
        return cached(source, shown, place, suffix(), (compiler, text) -> compiler.link());
    }

    /** An FMU, from a file that includes {@code sluice_fmu.h}. It fails as {@link #library} does. */
    public static Path fmu(Path source, String shown, Place place) {
        return cached(source, shown, place, ".fmu", CCompiler::pack);
    }

    private static synchronized Path cached(Path source, String shown, Place place, String suffix, Build build) {
        if (!Files.isRegularFile(source)) {
            throw new InputException(place, "There is no file " + shown + ".");
        }
        try {
            Path work = Files.createTempDirectory(cache(), "build");
            try {
                CCompiler compiler = new CCompiler(source, shown, place, work);
                String text = compiler.preprocess();
                String identity = compiler.run(List.of(cc().get(0), "--version")) + flags() + linkFlags() + text;
                Path result = cache().resolve(hash(identity.replace(String.valueOf(work.getFileName()), "")) + suffix);
                if (!Files.isRegularFile(result) || Files.size(result) == 0) {
                    Files.move(build.make(compiler, text), result, StandardCopyOption.ATOMIC_MOVE);
                }
                return result;
            } finally {
                delete(work);
            }
        } catch (IOException e) {
            throw new InputException(place, shown + " cannot be compiled: " + e.getMessage());
        }
    }

    private String preprocess() throws IOException {
        for (String header : HEADERS) {
            try (InputStream text = CCompiler.class.getResourceAsStream("/dev/sluice/include/" + header)) {
                Files.copy(Objects.requireNonNull(text), work.resolve(header));
            }
        }
        return Files.readString(compile("source.i", List.of("-E")), StandardCharsets.ISO_8859_1);
    }

    private Path link() throws IOException {
        return compile("model" + suffix(), linkFlags());
    }

    private Path pack(String preprocessed) throws IOException {
        if (!preprocessed.contains("sluice_fmu.h")) {
            throw new InputException(
                    place, shown + " is named as an FMU's source, so it must include \"sluice_fmu.h\".");
        }
        Path library = link();
        String description = run(List.of(
                compile("describe.exe", List.of("-DFMU_DESCRIBE", "-lm")).toString()));
        String system = Platform.isWindows() ? "windows" : Platform.isMac() ? "darwin" : "linux";
        String platform = description.contains("fmiVersion=\"2.0\"")
                ? system.replace("windows", "win") + "64"
                : (Platform.isARM() ? "aarch64-" : "x86_64-") + system;
        Path archive = work.resolve("model.fmu");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            zip.write(description.getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("binaries/" + platform + "/" + library.getFileName()));
            Files.copy(library, zip);
        }
        return archive;
    }

    private Path compile(String name, List<String> more) throws IOException {
        Path result = work.resolve(name);
        List<String> command = new ArrayList<>(flags());
        command.addAll(List.of("-I" + work, "-o", result.toString(), "./" + source.getFileName()));
        command.addAll(more);
        run(command);
        return result;
    }

    private String run(List<String> command) throws IOException {
        Path log = work.resolve("log");
        ProcessTree tree = ProcessTree.start(new ProcessBuilder(command)
                .directory(Objects.requireNonNull(source.getParent()).toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
        try {
            tree.process().getOutputStream().close();
            if (!tree.process().waitFor(LIMIT_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("it takes over " + LIMIT_SECONDS + " s.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The run was interrupted.");
        } finally {
            tree.kill();
        }
        String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        if (said.startsWith("setsid: ")) {
            throw new IOException("there is no C compiler \"" + command.get(0) + "\". Install one, or name it in CC.");
        }
        if (tree.process().exitValue() != 0) {
            throw new InputException(
                    place,
                    shown + " does not compile:"
                            + said.lines()
                                    .limit(LINES_SHOWN)
                                    .map(line -> "\n    " + line.replaceAll("\\p{Cc}", " "))
                                    .collect(Collectors.joining()));
        }
        return said;
    }

    private static List<String> cc() {
        String given = System.getenv().getOrDefault("CC", "").strip();
        return List.of((given.isEmpty() ? "cc" : given).split("\\s+", -1));
    }

    /** Fused multiply-add is off, so that results agree between machines, and with Java. */
    private static List<String> flags() {
        return Stream.concat(
                        cc().stream(), Stream.of("-O2", "-ffp-contract=off", "-Werror=implicit-function-declaration"))
                .toList();
    }

    /** On Linux a missing function would go unnoticed until it is called, and one of libc's would replace its namesake. */
    private static List<String> linkFlags() {
        return Platform.isLinux()
                ? List.of("-shared", "-fPIC", "-Wl,-z,defs", "-Wl,-Bsymbolic", "-lm")
                : List.of("-shared", "-fPIC", "-lm");
    }

    private static String suffix() {
        return Platform.isWindows() ? ".dll" : Platform.isMac() ? ".dylib" : ".so";
    }

    /** The launcher's cache, or else a folder that lasts as long as this JVM. */
    private static Path cache() throws IOException {
        if (cache != null && Files.isDirectory(cache)) {
            return cache;
        }
        String root = Stream.of(System.getenv("SLUICE_CACHE"), System.getenv("XDG_CACHE_HOME"))
                .filter(each -> each != null && !each.isEmpty())
                .findFirst()
                .orElse(System.getProperty("user.home") + "/.cache");
        Path folder = Path.of(root, "sluice", "c-1").toAbsolutePath();
        if (root.equals("off") || root.startsWith("?") || !usable(folder)) {
            Path temporary = Files.createTempDirectory("sluice").toAbsolutePath();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(temporary)));
            folder = temporary;
        }
        cache = folder;
        return folder;
    }

    /** What is cached is code, so only one's own folder is used. */
    private static boolean usable(Path folder) {
        try {
            Path probe = Files.createTempFile(Files.createDirectories(folder), "probe", "");
            boolean own = Files.getOwner(probe).equals(Files.getOwner(folder));
            Files.delete(probe);
            return own;
        } catch (IOException e) {
            return false;
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            // A file left in the cache does no harm.
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
