package dev.sluice.source.live;

import dev.sluice.source.log.Log;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** Passes the rows of a table to a listener. A row of which nothing can be trusted is skipped with an incident. */
final class TableRows implements Observer {
    private final Feed.Listener listener;
    private final LongUnaryOperator lineInFile;
    private final Log log;
    private final ShownColumns shown;
    private final Timeline timeline;
    private long skippedLine;
    private long badValueLine;
    private long gapLine;
    private boolean started;
    private long firstArrival;

    TableRows(Log log, Feed.Listener listener, LongUnaryOperator lineInFile) {
        this.listener = listener;
        this.lineInFile = lineInFile;
        this.log = log;
        this.shown = new ShownColumns(log);
        this.timeline = new Timeline(incident -> {
            log.forgetHeld();
            listener.incident(incident);
        });
    }

    void pass() {
        log.notes().forEach(note -> listener.incident(Incident.of(Incident.Kind.NOTE, note)));
        listener.signals(shown.scope());
        log.onGuess(note -> listener.incident(Incident.of(Incident.Kind.NOTE, note)));
        log.judge(this::needs);
        try {
            log.follow(this, this::doubt);
        } catch (Stop.Stopped closed) {
            log.confirm();
            throw closed;
        }
    }

    private void doubt(Log.Problem next) {
        if (next.extent() == Log.Problem.Extent.GAP) {
            gapLine = next.line();
            if (!timeline.isBehind()) {
                listener.incident(new Incident(Incident.Kind.GAP, lineInFile.applyAsLong(gapLine), 0, next.message()));
            }
            return;
        }
        if (next.extent() == Log.Problem.Extent.ROW) {
            skippedLine = next.line();
            listener.incident(Incident.bad(lineInFile.applyAsLong(skippedLine), next.cause()));
        } else if (next.line() != badValueLine && needs(next.column())) {
            badValueLine = next.line();
            listener.incident(Incident.badValue(lineInFile.applyAsLong(badValueLine), next.cause()));
        }
    }

    @Override
    public void sample(Sample sample) {
        // The log fills a gap with blanks, which a feed leaves to its listener.
        if (sample.line() == skippedLine
                || (sample.line() == gapLine && Arrays.stream(sample.values()).allMatch(Double::isNaN))) {
            return;
        }
        long line = lineInFile.applyAsLong(sample.line());
        double time = log.isTimeless() ? arrival() : timeline.place(sample.time(), line);
        if (!Double.isNaN(time)) {
            listener.sample(shown.of(sample).at(time, line));
        }
    }

    private boolean needs(int column) {
        int slot = shown.slotOf(column);
        return slot >= 0 && listener.needs(slot);
    }

    private double arrival() {
        long now = System.nanoTime();
        firstArrival = started ? firstArrival : now;
        started = true;
        return (now - firstArrival) / 1e9;
    }
}
