package dev.sluice.report;

import dev.sluice.scenario.Counterexample;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Finding;
import dev.sluice.scenario.Replay;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.text.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The folder {@code counterexamples} among the reports. A scenario has one file there, which its next find replaces. */
@API(status = API.Status.INTERNAL)
public final class CounterexampleFolder {
    /** Holds the folder's own real path, so that a copy which a user makes to keep is an ordinary folder. */
    private static final String MARK = ".saved-here";

    private static final int LONGEST_PART = 40;

    private final Path folder;
    private final List<String> flags;

    /**
     * Names the folder, which is made when it is first needed.
     *
     * @param flags what {@code sluice check} needs besides the file, such as a class path
     */
    public CounterexampleFolder(Path reports, List<String> flags) {
        this.folder = reports.resolve("counterexamples");
        this.flags = List.copyOf(flags);
    }

    /** Whether a check saves its counterexamples here, so that a look for features should pass it by. */
    public static boolean isOne(Path folder) {
        try {
            return Files.isRegularFile(folder.resolve(MARK))
                    && Files.readString(folder.resolve(MARK))
                            .equals(folder.toRealPath().toString());
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Saves and replays the result's counterexample, if it has one. Failing to do so is a warning. */
    public ScenarioResult save(ScenarioResult result) {
        List<Finding> findings = new ArrayList<>();
        List<String> warnings = new ArrayList<>(result.warnings());
        for (Finding finding : result.findings()) {
            try {
                findings.add(finding instanceof Counterexample found ? found.savedAs(save(found.replay())) : finding);
            } catch (IOException e) {
                findings.add(finding);
                warnings.add("The counterexample could not be saved in " + folder + " (" + ReportFolder.why(folder, e)
                        + ").");
            }
        }
        return new ScenarioResult(
                result.feature(),
                result.name(),
                result.line(),
                result.tags(),
                result.verdict(),
                result.runs(),
                result.seed(),
                result.duration(),
                result.message(),
                result.notes(),
                List.copyOf(warnings),
                result.requirements(),
                List.copyOf(findings),
                result.plot(),
                result.steps());
    }

    private Counterexample.Saved save(Replay replay) throws IOException {
        Path real = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
        write(folder.resolve(MARK), real.toString());
        Path file = folder.resolve(name(replay.origin()));
        write(file, replay.text(folder));
        List<String> words = new ArrayList<>(List.of("sluice", "check", file.toString()));
        words.addAll(flags);
        return new Counterexample.Saved(file.toString(), ConsoleText.command(words), replay.discrepancy(file));
    }

    private static void write(Path file, String text) throws IOException {
        ReportFolder.replace(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** It stays the same when lines move or steps change, and differs between any two scenarios. */
    private static String name(Scenario scenario) throws IOException {
        Path feature = scenario.file().toRealPath();
        String identity = feature + "\n" + scenario.name() + "\n" + namesakesBefore(scenario);
        String hash = UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
        return Stream.of(
                        plain(String.valueOf(feature.getFileName()).replace(".feature", "")),
                        plain(scenario.name()),
                        hash)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("-", "", ".feature"));
    }

    private static long namesakesBefore(Scenario scenario) {
        try {
            return FeatureFile.read(scenario.file(), scenario.feature()).scenarios().stream()
                    .filter(other -> other.name().equals(scenario.name()) && other.line() < scenario.line())
                    .count();
        } catch (InputException editedMeanwhile) {
            return -scenario.line();
        }
    }

    private static String plain(String text) {
        String words = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        return words.substring(0, Math.min(words.length(), LONGEST_PART)).replaceAll("^-|-$", "");
    }
}
