package dev.sluice.cli;

import dev.sluice.cucumber.Check;
import dev.sluice.cucumber.Crash;
import dev.sluice.cucumber.Selection;
import dev.sluice.report.ConsoleText;
import dev.sluice.report.CounterexampleFolder;
import dev.sluice.report.Report;
import dev.sluice.report.ReportFolder;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.verdict.Verdict;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice check}. */
@Command(
        name = "check",
        description = "Run features, and write the reports.",
        sortOptions = false,
        footer = {
            "  sluice check",
            "  sluice check features/heating.feature:11",
            "  sluice check --tags \"@safety and not @slow\" --strict"
        })
final class CheckCommand implements Callable<Integer>, Check.Progress {
    @Parameters(paramLabel = "PATH[:LINE]", description = "Feature files or folders (default: features).")
    List<String> paths = new ArrayList<>();

    @Option(names = "--reports", paramLabel = "DIR", description = "Where the reports go (default: reports).")
    Path reports = Path.of("reports");

    @Option(
            names = "--tags",
            paramLabel = "EXPRESSION",
            description = "Only scenarios with these tags, such as \"@safety and not @slow\".")
    List<String> tags = new ArrayList<>();

    @Option(
            names = "--name",
            paramLabel = "TEXT",
            description = "Only scenarios whose name has this text or regular expression.")
    List<String> names = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Decides every random choice (default: 1).")
    @Nullable
    String seed;

    @Option(names = "--strict", description = "Fail a requirement whose condition never held.")
    boolean strict;

    @Option(names = "--csv", description = "Also write each scenario's samples, as CSV, to DIR/samples.")
    boolean csv;

    @Option(names = "--glue", paramLabel = "PACKAGE", description = "A package with your own step definitions.")
    List<String> glue = new ArrayList<>();

    @Option(
            names = "--classpath",
            paramLabel = "PATHS",
            description = "Folders and jars with your steps and Java controllers.")
    List<String> classpath = new ArrayList<>();

    @Mixin
    final Colour colour;

    private final Map<String, String> environment;
    private final PrintWriter out;

    CheckCommand(Map<String, String> environment, PrintWriter out, Colour colour) {
        this.colour = colour;
        this.environment = environment;
        this.out = out;
    }

    @Override
    public Integer call() {
        ReportFolder folder = ReportFolder.cleared(reports);
        Report report;
        try (URLClassLoader loader =
                new URLClassLoader(urls(classpath), Thread.currentThread().getContextClassLoader())) {
            Options options = new Options(seed == null ? Options.DEFAULT.seed() : Check.seed(seed, "--seed"), strict);
            report = new Check(
                            csv ? options.exportingTo(reports.resolve("samples")) : options,
                            glue,
                            loader,
                            environment,
                            this)
                    .savingIn(new CounterexampleFolder(reports, usersCode()))
                    .run(Selection.of(paths.isEmpty() ? List.of("features") : paths, tags, names));
        } catch (IOException | RuntimeException | Error crash) {
            report = refusal(Crash.describe(crash));
            report.scenarios().forEach(this::judged);
        }
        folder.write(report);
        out.print(colour.paint(ConsoleText.summary(report)));
        return Main.exitCode(report.verdict());
    }

    /** Replaces the reports when the options could not be read, so that no earlier pass is taken for this check's. */
    void reportMisuse(String message) {
        ReportFolder.cleared(reports).write(refusal(message));
    }

    @Override
    public void judged(ScenarioResult result) {
        out.print(colour.paint(ConsoleText.of(result)));
        if (result.verdict() != Verdict.PASS && !result.requirements().isEmpty()) {
            out.print("  Run again: " + again(result) + "\n");
        }
        out.print('\n');
        out.flush();
    }

    @Override
    public void skipped(Report.Skipped skipped) {
        out.print(colour.paint(ConsoleText.of(skipped)) + "\n");
        out.flush();
    }

    private static Report refusal(String message) {
        return new Report(
                List.of(Report.refusal(Place.of("sluice check"), message, Options.DEFAULT.seed())), List.of());
    }

    private String again(ScenarioResult result) {
        List<String> words = new ArrayList<>(List.of("sluice", "check", result.feature() + ":" + result.line()));
        if (seed != null) {
            words.addAll(List.of("--seed", seed));
        }
        if (strict) {
            words.add("--strict");
        }
        words.addAll(usersCode());
        return ConsoleText.command(words);
    }

    private List<String> usersCode() {
        List<String> words = new ArrayList<>();
        glue.forEach(name -> words.addAll(List.of("--glue", name)));
        classpath.forEach(entries -> words.addAll(List.of("--classpath", entries)));
        return words;
    }

    static URL[] urls(List<String> classpath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : String.join(File.pathSeparator, classpath).split(File.pathSeparator, -1)) {
            if (entry.isEmpty()) {
                continue;
            }
            if (!new File(entry).exists()) {
                throw new InputException(Place.of("--classpath"), "There is no folder or jar \"" + entry + "\".");
            }
            urls.add(new File(entry).toURI().toURL());
        }
        return urls.toArray(URL[]::new);
    }
}
