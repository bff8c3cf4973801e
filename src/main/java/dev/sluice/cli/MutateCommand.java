package dev.sluice.cli;

import dev.sluice.cucumber.Check;
import dev.sluice.cucumber.Crash;
import dev.sluice.cucumber.NeededPrograms;
import dev.sluice.cucumber.Selection;
import dev.sluice.report.MutationReport;
import dev.sluice.scenario.Mutation;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.gherkin.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice mutate}. */
@Command(
        name = "mutate",
        description = "Break each controller from outside, and list the mutants that no requirement catches.",
        sortOptions = false,
        footer = {"  sluice mutate", "  sluice mutate features/heating.feature --json"})
final class MutateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "PATH[:LINE]", description = "Feature files or folders (default: features).")
    List<String> paths = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON document, and nothing else.")
    boolean json;

    @Option(names = "--tags", paramLabel = "EXPRESSION", description = "Only scenarios with these tags.")
    List<String> tags = new ArrayList<>();

    @Option(names = "--name", paramLabel = "TEXT", description = "Only scenarios whose name has this text.")
    List<String> names = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Decides every random choice (default: 1).")
    String seed = String.valueOf(Options.DEFAULT.seed());

    @Option(names = "--strict", description = "Fail a requirement whose condition never held.")
    boolean strict;

    @Option(names = "--classpath", paramLabel = "PATHS", description = "Folders and jars with Java controllers.")
    List<String> classpath = new ArrayList<>();

    private final Map<String, String> environment;
    private final PrintWriter out;

    MutateCommand(Map<String, String> environment, PrintWriter out) {
        this.environment = environment;
        this.out = out;
    }

    @Override
    public Integer call() {
        List<Mutation> done = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        try (URLClassLoader loader = new URLClassLoader(
                CheckCommand.urls(classpath), Thread.currentThread().getContextClassLoader())) {
            Selection selection = Selection.of(paths.isEmpty() ? List.of("features") : paths, tags, names);
            selection.refusals().forEach(refusal -> errors.add(Crash.describe(refusal)));
            mutate(selection, loader, done);
        } catch (IOException | RuntimeException crash) {
            errors.add(Crash.describe(crash));
        }
        MutationReport report = new MutationReport(done, errors);
        out.print(json ? report.json() : report.summary());
        return Main.exitCode(report.verdict());
    }

    private void mutate(Selection selection, ClassLoader loader, List<Mutation> done) {
        Options options = new Options(Check.seed(seed, "--seed"), strict);
        ExecutorService cores =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work -> {
                    Thread thread = new Thread(work, "sluice-mutant");
                    thread.setContextClassLoader(loader);
                    thread.setDaemon(true);
                    return thread;
                });
        try {
            List<CompletableFuture<Mutation>> started = new ArrayList<>();
            for (Scenario scenario : selection.scenarios()) {
                started.add(NeededPrograms.missing(scenario, environment)
                        .map(why -> Mutation.leftOut(scenario, why, "true".equalsIgnoreCase(environment.get("CI"))))
                        .orElseGet(() -> Mutation.of(scenario, options, cores)));
            }
            for (CompletableFuture<Mutation> each : started) {
                Mutation mutation = each.join();
                done.add(mutation);
                if (!json) {
                    out.print(MutationReport.text(mutation));
                    out.flush();
                }
            }
        } finally {
            cores.shutdownNow();
        }
    }
}
