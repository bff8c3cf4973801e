package dev.sluice.scenario;

import dev.sluice.monitor.Observation;
import dev.sluice.source.log.Log;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A log as the run. */
final class RecordedRun implements Run {
    static final Setup.Key<NamedFile> LOG = new Setup.Key<>("a log", null);
    static final Setup.Key<UnaryOperator<LogLayout>> LAYOUT = new Setup.Key<>("the log's", LOG);

    /** Up to this many bytes, a warning about any bad cell is worth more than the time saved by skipping columns. */
    private static final long READ_WHOLE = 4_000_000;

    private final String shownAs;
    private final Log log;
    private final Tolerance tolerance;
    private @Nullable BitSet needed;

    RecordedRun(Setup setup, Set<String> otherParameters) {
        for (String name : setup.all(Models.PARAMETER).keySet()) {
            if (!otherParameters.contains(name)) {
                throw new InputException(
                        setup.place(Models.PARAMETER, name),
                        "No model in this scenario has a parameter \"" + name + "\"."
                                + Spelling.hint(name, otherParameters));
            }
        }
        NamedFile file = setup.get(LOG).orElseThrow();
        LogLayout layout = layout(setup);
        this.shownAs = file.shownAs();
        this.tolerance = setup.get(TOLERANCE).orElse(Tolerance.EXACT);
        this.log = file.read((path, name) -> Log.open(path, name, layout));
        log.spreadBadRows();
    }

    private static LogLayout layout(Setup setup) {
        LogLayout layout = LogLayout.NONE;
        for (UnaryOperator<LogLayout> step : setup.all(LAYOUT).values()) {
            layout = step.apply(layout);
        }
        return layout;
    }

    @Override
    public Observation observation() {
        return new Observation(log.scope(), tolerance, false);
    }

    @Override
    public void needOnly(BitSet slots) {
        if (log.size() > READ_WHOLE) {
            // An explanation names the modes and switches of its moment, whatever the requirement reads.
            BitSet parsed = log.discreteSlots();
            parsed.or(slots);
            needed = parsed;
        }
    }

    @Override
    public Optional<BitSet> parsed() {
        return Optional.ofNullable(needed);
    }

    @Override
    public void play(Observer observer) {
        if (needed == null) {
            log.replay(observer);
        } else {
            log.replay(observer, needed);
        }
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(log.notes());
        if (log.rows() > 0) {
            notes.add(log.rows() == 1 ? "1 row was read." : log.rows() + " rows were read.");
        }
        return notes;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        log.problems().forEach(problem -> warnings.add(shownAs + ":" + problem.line() + ": " + problem.message()));
        if (log.problemCount() > warnings.size()) {
            warnings.add(shownAs + " has " + (log.problemCount() - warnings.size()) + " more such problems.");
        }
        return warnings;
    }

    @Override
    public Judgement annotate(Judgement judgement) {
        OptionalLong line = judgement.violation().map(Violation::logLine).orElse(OptionalLong.empty());
        if (line.isEmpty()) {
            return judgement;
        }
        Judgement full = withAllValues(judgement, line.getAsLong());
        String stamp = log.stamp(line.getAsLong()).orElse("");
        return full.withViolation(full.violation().orElseThrow().stamped(stamp))
                .saying("See " + shownAs + ":" + line.getAsLong() + (stamp.isEmpty() ? "" : ", stamped " + stamp)
                        + ".");
    }

    private Judgement withAllValues(Judgement judgement, long line) {
        if (needed == null) {
            return judgement;
        }
        double time = judgement.violation().orElseThrow().time();
        return log.values(line, time)
                .map(values -> judgement.withViolation(
                        new Violation(time, log.scope().snapshot(time, values, tolerance), line)))
                .orElse(judgement);
    }

    @Override
    public void close() {
        log.close();
    }
}
