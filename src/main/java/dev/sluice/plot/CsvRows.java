package dev.sluice.plot;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Prints a run as CSV while it happens: a row for each sample, and one for the instant at which a model stops. */
@API(status = API.Status.INTERNAL)
public final class CsvRows implements Observer {
    private static final int ROWS_BETWEEN_FLUSHES = 1024;

    private record Column(Type type, Evaluator evaluator) {}

    private final List<Column> columns = new ArrayList<>();
    private final double duration;
    private final PrintWriter out;
    private final StringBuilder line = new StringBuilder();
    private long rows;
    private boolean sawPieces;
    private double lastTime = Double.NaN;
    private @Nullable Piece stop;

    /** Prints the header: the time, then every name of the scope that is not a parameter. */
    public CsvRows(Scope scope, List<String> parameters, Tolerance tolerance, double duration, PrintWriter out) {
        this.duration = duration;
        this.out = out;
        line.append(scope.find("time").isPresent() ? "time [s]" : "time");
        scope.terms().forEach((name, term) -> {
            if (!parameters.contains(name)) {
                columns.add(new Column(term.type(), Evaluator.of(term, tolerance)));
                line.append(',').append(Csv.text(name));
            }
        });
        endLine();
    }

    /** When the model ended the run, if it did so early. */
    public OptionalDouble stoppedAt() {
        if (!sawPieces) {
            // With no dense output, the last sample is at the end of the run.
            return lastTime < duration ? OptionalDouble.of(lastTime) : OptionalDouble.empty();
        }
        return stop == null ? OptionalDouble.empty() : OptionalDouble.of(stop.begin());
    }

    @Override
    public void sample(Sample sample) {
        row(sample.time(), sample.values());
    }

    @Override
    public void piece(Piece piece) {
        sawPieces = true;
        if (piece.closed() && piece.begin() < duration) {
            stop = piece.copy();
        }
    }

    @Override
    public void end(boolean complete) {
        if (stop != null && stop.begin() != lastTime) {
            row(stop.begin(), stop.values(stop.begin(), new double[stop.width()]));
        }
        flush();
    }

    private void row(double time, double[] values) {
        lastTime = time;
        line.append(Csv.number(time));
        for (Column column : columns) {
            Object value = column.type().decode(column.evaluator().at(time, values));
            line.append(',').append(value instanceof Double number ? Csv.number(number) : Csv.text(value.toString()));
        }
        endLine();
    }

    private void endLine() {
        out.append(line.append('\n'));
        line.setLength(0);
        if (++rows % ROWS_BETWEEN_FLUSHES == 0) {
            flush();
        }
    }

    private void flush() {
        if (out.checkError()) {
            throw new UncheckedIOException(new IOException("Standard output is closed."));
        }
    }
}
