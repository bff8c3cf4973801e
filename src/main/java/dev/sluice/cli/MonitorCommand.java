package dev.sluice.cli;

import dev.sluice.cucumber.Crash;
import dev.sluice.cucumber.Selection;
import dev.sluice.fleet.FleetJob;
import dev.sluice.fleet.FleetSummary;
import dev.sluice.report.ConsoleText;
import dev.sluice.report.EventLines;
import dev.sluice.report.Report;
import dev.sluice.report.ReportFolder;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.Silence;
import dev.sluice.source.live.Sources;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.verdict.Verdict;
import dev.sluice.watch.Excerpts;
import dev.sluice.watch.StreamWatch;
import dev.sluice.watch.WatchEvent;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice monitor}. */
@Command(
        name = "monitor",
        description = "Apply a feature's Then steps to a stream as it comes.",
        sortOptions = false,
        footer = {
            "  sluice monitor heating.feature --from run.csv --follow",
            "  sluice monitor heating.feature --from mqtt://localhost/room --json"
        })
final class MonitorCommand implements Callable<Integer> {
    private static final double PERIODS_OF_SILENCE = 10;
    private static final double LEAST_SILENCE = 2;
    private static final double SILENCE_WITH_NO_PERIOD = 10;

    @Parameters(paramLabel = "FEATURE[:LINE]", description = "The feature file.")
    String feature = "";

    @Option(
            names = "--from",
            required = true,
            paramLabel = "SOURCE",
            description = "A file, - for standard input, mqtt://..., modbus://... or kafka://...")
    String source = "";

    @Option(names = "--follow", description = "Read on as the file grows, and when it is rotated.")
    boolean follow;

    @Option(names = "--json", description = "Print each event as a line of JSON.")
    boolean json;

    @Option(names = "--name", paramLabel = "TEXT", description = "Only scenarios whose name has this text.")
    List<String> names = new ArrayList<>();

    @Option(names = "--tags", paramLabel = "EXPRESSION", description = "Only scenarios with these tags.")
    List<String> tags = new ArrayList<>();

    @Option(names = "--reports", paramLabel = "DIR", description = "Where the reports go (default: reports).")
    Path reports = Path.of("reports");

    @Option(names = "--strict", description = "Fail a requirement whose condition never held.")
    boolean strict;

    @Option(names = "--join", description = "The system is already running: abstract models may be in any state.")
    boolean join;

    @Option(
            names = "--silence",
            paramLabel = "DURATION",
            description =
                    "How long without a sample raises an event; 0s for never (default: 10 periods, at least 2 s).")
    @Nullable
    String silence;

    @Option(names = "--for", paramLabel = "DURATION", description = "Stop after this much real time.")
    @Nullable
    String length;

    @Option(names = "--save", paramLabel = "DIR", description = "Save the samples round each violation here.")
    @Nullable
    Path save;

    @Mixin
    FleetOptions fleet = new FleetOptions();

    @Mixin
    MetricsOption metrics = new MetricsOption();

    @Mixin
    final Colour colour;

    private final Map<String, String> environment;
    private final PrintWriter out;
    private final PrintWriter err;
    private volatile Runnable stop = () -> {};

    MonitorCommand(Map<String, String> environment, PrintWriter out, PrintWriter err, Colour colour) {
        this.colour = colour;
        this.environment = environment;
        this.out = out;
        this.err = err;
    }

    @Override
    public Integer call() {
        ReportFolder folder = ReportFolder.cleared(reports);
        Interruption interruption = new Interruption();
        int exit = Main.exitCode(Verdict.ERROR);
        try {
            Report report = report(interruption);
            folder.write(report);
            exit = Main.exitCode(report.verdict());
            return exit;
        } finally {
            out.flush();
            err.flush();
            interruption.done(exit);
        }
    }

    /** Replaces the reports when the options could not be read, so that no earlier pass is taken for this watch's. */
    void reportMisuse(String message) {
        ReportFolder.cleared(reports).write(refusal(message));
    }

    private static Report refusal(String message) {
        return new Report(
                List.of(Report.refusal(Place.of("sluice monitor"), message, Options.DEFAULT.seed())), List.of());
    }

    private Report report(Interruption interruption) {
        try {
            return fleet.isWanted(source) ? watchFleet(plan(), interruption) : watch(plan(), interruption);
        } catch (RuntimeException | Error crash) {
            String message = Crash.describe(crash);
            err.println(message);
            return refusal(message);
        }
    }

    private WatchPlan plan() {
        Selection selection = Selection.of(List.of(feature), tags, names);
        if (!selection.refusals().isEmpty()) {
            throw selection.refusals().get(0);
        }
        return WatchPlan.of(
                selection.scenarios().stream()
                        .map(scenario -> join ? WatchPlan.joining(scenario) : scenario)
                        .toList(),
                new Options(Options.DEFAULT.seed(), strict));
    }

    private Report watch(WatchPlan plan, Interruption interruption) {
        StreamWatch watch = new StreamWatch(plan, this::print);
        List<ScenarioResult> results;
        try (Feed feed = open(plan);
                Excerpts excerpts = save == null ? null : new Excerpts(save, this::print)) {
            if (excerpts != null) {
                watch.saveTo(excerpts);
            }
            begin(plan, feed::close, interruption);
            results = run(feed, watch);
        }
        Report report = new Report(results, List.of());
        if (json) {
            out.print(EventLines.json(report, watch.status()) + "\n");
        } else {
            results.forEach(result -> out.print("\n" + colour.paint(ConsoleText.of(result))));
            out.print("\n" + EventLines.text(watch.status()) + "\n" + colour.paint(ConsoleText.summary(report)));
        }
        return report;
    }

    private void begin(WatchPlan plan, Runnable ending, Interruption interruption) {
        stop = ending;
        if (length != null) {
            long nanos = Math.round(Span.period(length, Place.of("--for")).seconds() * 1e9);
            CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS).execute(stop);
        }
        interruption.onSignal(stop);
        plan.notes().forEach(err::println);
        err.flush();
    }

    private Report watchFleet(WatchPlan plan, Interruption interruption) {
        if (save != null || metrics.address != null) {
            throw new InputException(
                    Place.of(save != null ? "--save" : "--metrics"),
                    "This is for one stream, not a fleet. Leave it out.");
        }
        FleetSummary summary = new FleetSummary(plan, this::print);
        if (fleet.group != null) {
            summary.doubt("The streams go on in the group's state, so one worker can give no pass.");
        }
        try (FleetJob job = fleet.job(plan, source, () -> feed(plan), patience(plan), isPlainFile())) {
            begin(plan, job::close, interruption);
            job.run(summary);
        }
        Report report = summary.report();
        if (json) {
            out.print(summary.json() + "\n");
        } else {
            report.scenarios().forEach(result -> out.print("\n" + colour.paint(ConsoleText.of(result))));
            out.print("\n" + summary.text() + "\n" + colour.paint(ConsoleText.summary(report)));
        }
        return report;
    }

    private List<ScenarioResult> run(Feed feed, StreamWatch watch) {
        Readings readings = new Readings(watch);
        MetricsOption.Served served = metrics.serve(readings, err);
        try (served) {
            feed.run(readings);
        } catch (RuntimeException fault) {
            String message = Crash.describe(fault);
            if (json) {
                err.println(message);
            }
            return watch.abort(message);
        }
        return watch.finish();
    }

    private double patience(WatchPlan plan) {
        return silence != null
                ? Span.duration(silence, Place.of("--silence")).seconds()
                : isPlainFile()
                        ? 0
                        : plan.period()
                                .map(period -> Math.max(PERIODS_OF_SILENCE * period.seconds(), LEAST_SILENCE))
                                .orElse(SILENCE_WITH_NO_PERIOD);
    }

    private Feed feed(WatchPlan plan) {
        return Sources.open(
                source, plan.feedSettings().withFollow(follow).withEnvironment(environment), Place.of("--from"));
    }

    private Feed open(WatchPlan plan) {
        double patience = patience(plan);
        Feed feed = feed(plan);
        return patience == 0 ? feed : Silence.after(Duration.ofNanos(Math.round(patience * 1e9)), feed);
    }

    private boolean isPlainFile() {
        try {
            return !follow && !source.equals("-") && Files.isRegularFile(Path.of(source));
        } catch (InvalidPathException anAddress) {
            return false;
        }
    }

    private void print(WatchEvent event) {
        print(null, event);
    }

    private void print(@Nullable String key, WatchEvent event) {
        if (event.kind() == WatchEvent.Kind.NOTE) {
            err.print(EventLines.text(event) + "\n");
            err.flush();
            return;
        }
        out.print((json ? EventLines.json(event, key) : FleetSummary.text(key, event)) + "\n");
        // This flushes, and tells whether the reader of a pipe has gone.
        if (out.checkError()) {
            stop.run();
        }
    }
}
