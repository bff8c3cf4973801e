package dev.sluice.scenario;

import dev.sluice.monitor.Observation;
import dev.sluice.plot.CsvFile;
import dev.sluice.plot.Plot;
import dev.sluice.plot.Recorder;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is kept of the one run that stands for a scenario: its plot, and perhaps its samples as CSV. */
final class Portrait {
    private static final int LONGEST_NAME = 120;

    private final Optional<Path> csv;
    private @Nullable Recorder recorder;
    private @Nullable CsvFile file;
    private @Nullable String lost;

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
        List<Observer> observers = new ArrayList<>(List.of(new Guarded()));
        if (csv.isPresent()) {
            file = new CsvFile(csv.get(), observation.scope(), observation.tolerance());
            observers.add(file);
        }
        return observers;
    }

    Optional<Plot> plot() {
        return recorder == null ? Optional.empty() : recorder.plot();
    }

    /** The outcome with where the samples went. Not to have written them when asked is an error. */
    Outcome into(Outcome judged) {
        Outcome outcome = lost == null ? judged : judged.warning(lost);
        if (file == null) {
            return outcome;
        }
        Optional<String> trouble = file.trouble();
        List<String> notes = new ArrayList<>(outcome.notes());
        if (trouble.isEmpty()) {
            notes.add("The samples are in " + csv.orElseThrow() + ".");
        }
        return new Outcome(
                trouble.isEmpty() ? outcome.ofRun() : outcome.ofRun().worst(Verdict.ERROR),
                Stream.concat(outcome.message().stream(), trouble.stream()).reduce((one, next) -> one + "\n" + next),
                outcome.runs(),
                outcome.judgements(),
                notes,
                outcome.warnings(),
                outcome.findings());
    }

    /** Feeds the recorder. A run that cannot be drawn loses its plot, and is judged all the same. */
    private final class Guarded implements Observer {
        @Override
        public void sample(Sample sample) {
            try {
                if (recorder != null) {
                    recorder.sample(sample);
                }
            } catch (RuntimeException e) {
                abandon(e);
            }
        }

        @Override
        public void piece(Piece piece) {
            try {
                if (recorder != null) {
                    recorder.piece(piece);
                }
            } catch (RuntimeException e) {
                abandon(e);
            }
        }

        private void abandon(RuntimeException cause) {
            recorder = null;
            lost = "The run could not be plotted. " + Judge.describe(cause);
        }
    }
}
