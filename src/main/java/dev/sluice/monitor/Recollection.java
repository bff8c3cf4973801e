package dev.sluice.monitor;

import dev.sluice.monitor.formula.Truth;
import dev.sluice.monitor.sampled.Evaluation;
import dev.sluice.monitor.sampled.Outcome;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Results;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is left of forgotten samples for a sub-formula whose past matters without limit: an evaluation that has taken
 * them, and the ends of the last stretches on which the sub-formula was false and true.
 */
final class Recollection implements Results {

    private final Program program;
    private final int width;
    private Evaluation evaluation;

    /** How many samples fell into a gap of the history, and so never came here. */
    private long skipped;

    /** The first and the last sample of the last false stretch, and then of the last true one; -1 for none. */
    private final long[] numbers = {-1, -1, -1, -1};

    private final double[] times = new double[numbers.length];
    private final @Nullable Moment[] moments = new Moment[numbers.length];

    Recollection(Program program, int width) {
        this.program = program;
        this.width = width;
        this.evaluation = program.start(this);
    }

    /** Takes the first samples, which are about to be forgotten. */
    void take(KeptSamples rows, int count) {
        skipped = rows.number(0) - evaluation.samples();
        rows.feed(evaluation, 0, count);
        for (int i = 0; i < numbers.length; i++) {
            int index = rows.indexFrom(numbers[i]);
            if (moments[i] == null && index < rows.size() && rows.number(index) == numbers[i]) {
                moments[i] = rows.moment(index);
            }
        }
    }

    @Override
    public void verdict(long taken, double time, Outcome outcome, double decidedAt) {
        long sample = taken + skipped;
        int first = outcome.holds() ? 2 : 0;
        if (outcome.decided() && sample > numbers[first + 1]) {
            boolean goesOn = sample > 0 && sample == numbers[first + 1] + 1;
            for (int end = goesOn ? first + 1 : first; end <= first + 1; end++) {
                numbers[end] = sample;
                times[end] = time;
                moments[end] = null;
            }
        }
    }

    /** How many samples it has taken. */
    long samples() {
        return evaluation.samples();
    }

    /** A copy of the evaluation, to take the samples that are still kept. */
    Evaluation resume(Results results) {
        return program.restore(evaluation.save(), results);
    }

    List<Trail.Span> spans() {
        List<Trail.Span> spans = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 2) {
            if (numbers[i] >= 0) {
                Position last = new Position(times[i + 1], numbers[i + 1]);
                spans.add(new Trail.Span(new Position(times[i], numbers[i]), last, i == 0 ? Truth.FALSE : Truth.TRUE));
            }
        }
        return spans;
    }

    @Nullable
    Moment moment(long number) {
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] == number) {
                return moments[i];
            }
        }
        return null;
    }

    void save(DataOutput out) throws IOException {
        SavedOracle.writeBytes(evaluation.save(), out);
        for (int i = 0; i < numbers.length; i++) {
            out.writeLong(numbers[i]);
            out.writeDouble(times[i]);
            Moment.write(moments[i], out);
        }
    }

    void restore(DataInput in) throws IOException {
        evaluation = program.restore(SavedOracle.readBytes(in), this);
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = in.readLong();
            times[i] = in.readDouble();
            moments[i] = Moment.read(in, width);
        }
    }
}
