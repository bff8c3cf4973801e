package dev.sluice.verdict;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apiguardian.api.API;

/** The witness of a failure. */
@API(status = API.Status.STABLE)
@SuppressWarnings({"InvalidBlockTag", "MissingSummary"
}) // Error Prone does not know the tag that hides internal members
public final class Violation {
    private final double time;
    private final Map<String, Object> values;
    private final long logLine;
    private final String logStamp;

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public Violation(double time, Map<String, Object> values, long logLine) {
        this(time, values, logLine, "");
    }

    private Violation(double time, Map<String, Object> values, long logLine, String logStamp) {
        this.logStamp = logStamp;
        this.time = time;
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        this.logLine = logLine;
    }

    /**
     * Seconds from the start of the run or the first row: the infimum of the bad times, the first bad sample, or the
     * moment that a deadline passed.
     */
    public double time() {
        return time;
    }

    /** The signals at that time, each a Double, a Boolean or a String. */
    public Map<String, Object> values() {
        return values;
    }

    /** The line of the log, if the run is one. */
    public OptionalLong logLine() {
        return logLine > 0 ? OptionalLong.of(logLine) : OptionalLong.empty();
    }

    /** The time stamp on that line as the log spells it, if it has one. */
    public Optional<String> logStamp() {
        return logStamp.isEmpty() ? Optional.empty() : Optional.of(logStamp);
    }

    /** @hidden */
    @API(status = API.Status.INTERNAL)
    public Violation stamped(String stamp) {
        return new Violation(time, values, logLine, stamp);
    }

    @Override
    public String toString() {
        return "at " + time + " s with " + values;
    }
}
