package dev.sluice.source.live;

import dev.sluice.source.log.Log;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Passes the rows of a table to a listener. A row of which nothing can be trusted is skipped with an incident. */
final class TableRows implements Observer {
    private final Feed.Listener listener;
    private final LongUnaryOperator lineInFile;
    private final Log log;
    private final ShownColumns shown;
    private Log.@Nullable Problem problem;
    private long gapLine;
    private boolean started;
    private long firstArrival;

    TableRows(Log log, Feed.Listener listener, LongUnaryOperator lineInFile) {
        this.listener = listener;
        this.lineInFile = lineInFile;
        this.log = log;
        this.shown = new ShownColumns(log);
    }

    void pass() {
        log.notes().forEach(note -> listener.incident(Incident.of(Incident.Kind.NOTE, note)));
        listener.signals(shown.scope());
        log.follow(this, this::doubt);
    }

    private void doubt(Log.Problem next) {
        if (next.extent() == Log.Problem.Extent.GAP) {
            gapLine = next.line();
            listener.incident(new Incident(Incident.Kind.GAP, lineInFile.applyAsLong(gapLine), 0, next.message()));
            return;
        }
        if (problem != null && problem.line() != next.line()) {
            report();
        }
        problem = problem == null ? next : problem;
    }

    private void report() {
        if (problem != null) {
            listener.incident(Incident.bad(lineInFile.applyAsLong(problem.line()), problem.cause()));
            problem = null;
        }
    }

    @Override
    public void sample(Sample sample) {
        if (sample.line() == gapLine && Arrays.stream(sample.values()).allMatch(Double::isNaN)) {
            // The log fills a gap with blanks, which a feed leaves to its listener.
            return;
        }
        if (problem != null) {
            double[] values = sample.values();
            boolean here = problem.line() == sample.line();
            boolean empty = Arrays.stream(values).allMatch(Double::isNaN);
            if (!here
                    || empty
                    || IntStream.range(0, values.length).anyMatch(i -> Double.isNaN(values[i]) && needs(i))) {
                report();
            }
            problem = null;
            if (here && empty) {
                return;
            }
        }
        listener.sample(shown.of(sample)
                .at(log.isTimeless() ? arrival() : sample.time(), lineInFile.applyAsLong(sample.line())));
    }

    private boolean needs(int column) {
        int slot = shown.slotOf(column);
        return slot < 0 || listener.needs(slot);
    }

    private double arrival() {
        long now = System.nanoTime();
        firstArrival = started ? firstArrival : now;
        started = true;
        return (now - firstArrival) / 1e9;
    }

    @Override
    public void end(boolean complete) {
        report();
    }
}
