package dev.sluice.source.log;

import dev.sluice.expression.Term;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** All that a log gave. */
record Replay(Log log, List<Sample> samples) implements Observer {
    static final Place STEP = Place.of("a.feature");

    static Replay of(String text) {
        return of(text, LogLayout.NONE);
    }

    static Replay of(String text, LogLayout layout) {
        return of(Log.open(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "run.csv", layout));
    }

    static Replay of(Log log) {
        Replay replay = new Replay(log, new ArrayList<>());
        log.replay(replay);
        return replay;
    }

    static LogLayout timeIn(String header, String unit) {
        return LogLayout.NONE.withTime(LogLayout.Column.headed(header, STEP), unit);
    }

    @Override
    public void sample(Sample sample) {
        samples.add(sample.copy());
    }

    double[] times() {
        return samples.stream().mapToDouble(Sample::time).toArray();
    }

    List<Object> values(String name) {
        Term.Slot slot = (Term.Slot) log.scope().find(name).orElseThrow();
        return samples.stream()
                .map(sample -> slot.type().decode(sample.values()[slot.index()]))
                .toList();
    }

    List<Long> problemLines() {
        return log.problems().stream().map(Log.Problem::line).toList();
    }
}
