package dev.sluice.watch;

import dev.sluice.scenario.gherkin.Step;
import dev.sluice.verdict.Violation;
import java.util.Locale;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Something that a {@link StreamWatch} has to tell.
 *
 * @param requirement the text of the Then that it is about, if any
 * @param place that Then's file and line
 * @param time seconds from the first sample, or NaN before it
 * @param values the signals at that time, each a Double, a Boolean or a String; empty unless it is a violation or recovery
 * @param line the line or message of the source, or 0
 * @param message a sentence for the user, or empty
 */
@API(status = API.Status.INTERNAL)
public record WatchEvent(
        Kind kind,
        @Nullable String requirement,
        @Nullable String place,
        double time,
        Map<String, Object> values,
        long line,
        String message) {

    public enum Kind {
        VIOLATION,
        RECOVERY,
        /** A requirement cannot be watched, or not yet. */
        UNWATCHED,
        SILENCE,
        RESUMED,
        GAP,
        BAD_MESSAGE,
        DISCONNECTED,
        RECONNECTED,
        ROTATED,
        /** The samples round a violation were written to a file. */
        SAVED,
        /** A device's record was older than its latest sample, and was set aside. */
        LATE,
        /** A device's record had come before, and was set aside. */
        REPEAT,
        /** The monitor of a stream or device was begun again, and what it had pending is undecided. */
        RESTARTED,
        /** A silent device's state was dropped. */
        EXPIRED,
        /** Something was assumed or passed over. */
        NOTE;

        /** The word in JSON, such as {@code bad-message}. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** An event about no one requirement. */
    public static WatchEvent of(Kind kind, double time, long line, String message) {
        return new WatchEvent(kind, null, null, time, Map.of(), line, message);
    }

    static WatchEvent of(Kind kind, Step step, double time, String message) {
        return new WatchEvent(kind, step.text(), step.where(), time, Map.of(), 0, message);
    }

    static WatchEvent of(Kind kind, Step step, Violation at, String message) {
        return new WatchEvent(
                kind,
                step.text(),
                step.where(),
                at.time(),
                at.values(),
                at.logLine().orElse(0),
                message);
    }
}
