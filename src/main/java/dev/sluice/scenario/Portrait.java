package dev.sluice.scenario;

import dev.sluice.monitor.Observation;
import dev.sluice.plot.CsvFile;
import dev.sluice.plot.Plot;
import dev.sluice.plot.Recorder;
import dev.sluice.trajectory.Observer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is kept of the one run that stands for a scenario: its plot, and perhaps its samples as CSV. */
final class Portrait {
    private static final int LONGEST_NAME = 120;

    private final Optional<Path> csv;
    private @Nullable Recorder recorder;
    private @Nullable CsvFile file;

    Portrait(Scenario scenario, Options options) {
        csv = options.csvFolder().map(folder -> folder.resolve(fileName(scenario)));
    }

    private static String fileName(Scenario scenario) {
        String name = scenario.feature()
                .replaceFirst("\\.feature$", "")
                .replaceAll("[^\\p{L}\\p{N}_-]+", ".")
                .replaceFirst("^[.-]+", "");
        return name.substring(Math.max(0, name.length() - LONGEST_NAME)) + "-" + scenario.line() + ".csv";
    }

    boolean needsEveryColumn() {
        return csv.isPresent();
    }

    /** Has the judges, which have started, draw their requirements. Returns those who must see the run. */
    List<Observer> start(Observation observation, List<Judge> judges, Optional<BitSet> parsed) {
        Recorder started = new Recorder(observation.scope(), observation.tolerance(), observation.continuous());
        judges.forEach(judge -> judge.drawIn(started));
        started.start(parsed);
        recorder = started;
        List<Observer> observers = new ArrayList<>(List.of(started));
        if (csv.isPresent()) {
            file = new CsvFile(csv.get(), observation.scope(), observation.tolerance());
            observers.add(file);
        }
        return observers;
    }

    Optional<Plot> plot() {
        return recorder == null ? Optional.empty() : recorder.plot();
    }

    /** Where the samples went. */
    Optional<String> note() {
        return csv.filter(path -> file != null && file.trouble().isEmpty())
                .map(path -> "The samples are in " + path + ".");
    }

    /** Why the samples could not be written. */
    Optional<String> trouble() {
        return file == null ? Optional.empty() : file.trouble();
    }
}
