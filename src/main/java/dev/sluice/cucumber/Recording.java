package dev.sluice.cucumber;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.text.Numbers;
import dev.sluice.text.Spelling;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A run kept in memory for users' own steps. It takes at most a quarter of the heap. */
@API(status = API.Status.INTERNAL)
public final class Recording implements Observer {
    private static final int OVERHEAD_BYTES = 80;

    private final List<Sample> samples = new ArrayList<>();
    private final List<Piece> pieces = new ArrayList<>();
    private @Nullable Scope scope;
    private long bytesLeft = Runtime.getRuntime().maxMemory() / 4;

    Recording() {}

    Observer start(Scope names) {
        scope = names;
        samples.clear();
        pieces.clear();
        return this;
    }

    boolean started() {
        return scope != null;
    }

    @Override
    public void sample(Sample sample) {
        if (hasRoomFor(sample.values().length)) {
            samples.add(sample.copy());
        }
    }

    @Override
    public void piece(Piece piece) {
        if (hasRoomFor(piece.width() * (Piece.MAX_DEGREE + 1))) {
            pieces.add(piece.copy());
        }
    }

    /** The names that have a value: signals, derived signals and parameters. */
    public List<String> names() {
        return List.copyOf(scope().terms().keySet());
    }

    public double[] sampleTimes() {
        return samples().stream().mapToDouble(Sample::time).toArray();
    }

    /** The time of the last instant, or NaN if the run broke down before its first. */
    public double end() {
        double lastSample = samples().isEmpty()
                ? Double.NaN
                : samples.get(samples.size() - 1).time();
        double lastPiece =
                pieces.isEmpty() ? lastSample : pieces.get(pieces.size() - 1).end();
        return lastSample > lastPiece ? lastSample : lastPiece;
    }

    /** A signal at every sample, each a Double, a Boolean or a String. */
    public List<Object> sampled(String name) {
        Term term = term(name);
        Evaluator evaluator = Evaluator.of(term, tolerance());
        return samples().stream()
                .map(sample -> term.type().decode(evaluator.at(sample.time(), sample.values())))
                .toList();
    }

    /** A signal at a time: from the dense output of a simulation, or else from the last sample not after it. */
    public Object value(String name, double time) {
        Term term = term(name);
        if (!(time >= 0 && time <= end())) {
            throw new IllegalArgumentException("The run lasts from 0 s to " + Numbers.seconds(end())
                    + ", so it has no value at " + Numbers.seconds(time) + ".");
        }
        double[] values = pieces.isEmpty()
                ? latest(samples, Sample::time, time).values()
                : latest(pieces, Piece::begin, time)
                        .values(time, new double[pieces.get(0).width()]);
        return term.type().decode(Evaluator.of(term, tolerance()).at(time, values));
    }

    private Tolerance tolerance() {
        return pieces.isEmpty() ? Tolerance.EXACT : Tolerance.DEFAULT;
    }

    private Term term(String name) {
        return scope().find(name)
                .orElseThrow(() -> new IllegalArgumentException("The run has no signal \"" + name + "\". "
                        + Spelling.hint(name, names()).strip()));
    }

    private Scope scope() {
        return Objects.requireNonNull(scope);
    }

    private List<Sample> samples() {
        if (bytesLeft < 0) {
            throw new IllegalStateException(
                    "The run is too long to keep for your own steps. Shorten it, or raise -Xmx.");
        }
        return samples;
    }

    private boolean hasRoomFor(int numbers) {
        bytesLeft -= OVERHEAD_BYTES + (long) Double.BYTES * numbers;
        return bytesLeft >= 0;
    }

    private static <T> T latest(List<T> inOrder, ToDoubleFunction<T> timeOf, double time) {
        int low = 0;
        int high = inOrder.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (timeOf.applyAsDouble(inOrder.get(middle)) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return inOrder.get(low);
    }
}
