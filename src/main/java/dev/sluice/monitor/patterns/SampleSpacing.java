package dev.sluice.monitor.patterns;

import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Judges that samples are at most so far apart. A row with no value at all is not a sample. */
@API(status = API.Status.INTERNAL)
public final class SampleSpacing implements Oracle {
    private static final byte FORMAT = 1;
    private static final int SAVED_BYTES = 2 + 6 * Long.BYTES;

    private final double limit;
    private final Observation observation;
    private @Nullable Listener listener;
    private @Nullable Violation violation;
    private double last = Double.NaN;
    private double latest = Double.NaN;
    private double longest = Double.NaN;
    private double firstGap;
    private boolean broken;
    private boolean endsBlank;
    private boolean complete;

    public SampleSpacing(double limit, Observation observation) {
        this.limit = limit;
        this.observation = observation;
    }

    @Override
    public void sample(Sample sample) {
        endsBlank = isBlank(sample.values());
        if (endsBlank) {
            return;
        }
        double gap = sample.time() - last;
        last = sample.time();
        if (Double.isNaN(gap)) {
            return;
        }
        // Both times were rounded, so 0.4 - 0.3 is still 0.1.
        latest = Math.abs(gap - limit) <= 2 * Math.ulp(last) ? limit : gap;
        longest = longest > latest ? longest : latest;
        boolean tooLong = latest > limit;
        if (tooLong != broken) {
            broken = tooLong;
            announce(new Violation(
                    last, observation.scope().snapshot(last, sample.values(), observation.tolerance()), sample.line()));
        }
    }

    private void announce(Violation event) {
        if (violation == null) {
            violation = event;
            firstGap = latest;
        }
        if (listener != null && broken) {
            listener.starts(event);
        } else if (listener != null) {
            listener.ends(event);
        }
    }

    private static boolean isBlank(double[] values) {
        for (double value : values) {
            if (!Double.isNaN(value)) {
                return false;
            }
        }
        return values.length > 0;
    }

    @Override
    public void end(boolean whole) {
        complete = whole;
    }

    @Override
    public boolean listen(Listener each) {
        listener = each;
        return true;
    }

    @Override
    public double margin() {
        return limit - latest;
    }

    @Override
    public Judgement judgement() {
        if (violation != null) {
            return Judgement.failed(observation.basis(), limit - longest, violation)
                    .saying("The sample at " + Numbers.seconds(violation.time()) + " comes " + Numbers.seconds(firstGap)
                            + " after the one before. The longest gap is " + Numbers.seconds(longest) + ".");
        }
        if (complete && !endsBlank && !Double.isNaN(longest)) {
            return Judgement.of(Verdict.PASS, observation.basis(), limit - longest);
        }
        return Judgement.of(Verdict.INCONCLUSIVE, observation.basis(), Double.NaN)
                .saying(Double.isNaN(longest) ? "There are fewer than two samples." : "The end of the run is missing.");
    }

    @Override
    public Optional<byte[]> save() {
        return Optional.of(ByteBuffer.allocate(SAVED_BYTES)
                .put(FORMAT)
                .put((byte) (broken ? 1 : 0))
                .putDouble(limit)
                .putDouble(last)
                .putDouble(longest)
                .putDouble(firstGap)
                .putDouble(violation == null ? Double.NaN : violation.time())
                .putLong(violation == null ? 0 : violation.logLine().orElse(0))
                .array());
    }

    @Override
    public void restore(byte[] state) {
        ByteBuffer in = ByteBuffer.wrap(state);
        if (state.length != SAVED_BYTES || in.get() != FORMAT || in.getDouble(2) != limit) {
            throw new IllegalArgumentException("This state is damaged, or belongs to another requirement.");
        }
        broken = in.get() != 0;
        in.position(2 + Double.BYTES);
        last = in.getDouble();
        longest = in.getDouble();
        firstGap = in.getDouble();
        double time = in.getDouble();
        violation = Double.isNaN(time) ? null : new Violation(time, Map.of(), in.getLong());
    }
}
