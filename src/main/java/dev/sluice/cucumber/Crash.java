package dev.sluice.cucumber;

import dev.sluice.text.InputException;
import org.apiguardian.api.API;

/** Words for a fault that is not in the user's input. */
@API(status = API.Status.INTERNAL)
public final class Crash {
    private Crash() {}

    /** A short message, with no stack trace. */
    public static String describe(Throwable crash) {
        if (crash instanceof InputException) {
            return String.valueOf(crash.getMessage());
        }
        if (crash instanceof OutOfMemoryError) {
            return "Sluice ran out of memory. Give it more, for example with JAVA_OPTS=-Xmx4g.";
        }
        StackTraceElement[] frames = crash.getStackTrace();
        return "Internal error: " + crash + (frames.length > 0 ? " (in " + frames[0] + ")" : "")
                + ". This is a bug in Sluice; please report it.";
    }
}
