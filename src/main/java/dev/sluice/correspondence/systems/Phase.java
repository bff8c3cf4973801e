package dev.sluice.correspondence.systems;

import dev.sluice.text.Numbers;
import org.apiguardian.api.API;

/**
 * The paper's configuration: a flow over the times from {@code begin} to {@code end}. Times that differ by a part in
 * a billion, or by a nanosecond, are the same time.
 *
 * @param closed whether the end is included, which makes this the last phase of its runs
 */
@API(status = API.Status.STABLE)
public record Phase<F extends Flow>(double begin, double end, boolean closed, F flow) {
    /** Refuses, with a {@link SystemException}, an interval that is empty, endless or before time 0. */
    public Phase {
        if (!(begin >= 0 && Double.isFinite(end) && Times.before(begin, end))) {
            throw new SystemException("A configuration begins at time 0 or later and ends at a later, finite time, but "
                    + flow + " lasts from " + begin + " to " + end + ".");
        }
    }

    boolean has(double time) {
        return !Times.before(time, begin) && (closed ? !Times.before(end, time) : Times.before(time, end));
    }

    boolean overlaps(Phase<?> other) {
        double first = Math.max(begin, other.begin);
        return has(first) && other.has(first);
    }

    boolean endsBy(Phase<?> other) {
        return !Times.before(other.end, end);
    }

    @Override
    public String toString() {
        return flow + " on [" + Numbers.show(begin) + ", " + Numbers.show(end) + (closed ? "]" : ")");
    }
}
