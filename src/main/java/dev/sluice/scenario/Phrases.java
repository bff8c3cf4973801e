package dev.sluice.scenario;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** The one table of phrases. Where a step has the shape of two, the first in the table takes it. */
@API(status = API.Status.INTERNAL)
public final class Phrases {
    private Phrases() {}

    public static List<Phrase> all() {
        throw new UnsupportedOperationException();
    }

    /** The phrase that takes a step, given without its keyword. */
    public static Optional<Phrase> find(String text) {
        throw new UnsupportedOperationException();
    }

    /**
     * One anchored regular expression, with no capturing group, for every step that some phrase takes. Cucumber calls
     * a step that two patterns match ambiguous, so give it this one.
     */
    public static String pattern() {
        throw new UnsupportedOperationException();
    }
}
