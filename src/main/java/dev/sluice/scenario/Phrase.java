package dev.sluice.scenario;

import org.apiguardian.api.API;

/** One entry of the table of phrases. */
@API(status = API.Status.INTERNAL)
public final class Phrase {
    private Phrase() {}

    /** The phrase as the manual shows it, such as {@code it runs for DURATION}. */
    public String form() {
        throw new UnsupportedOperationException();
    }

    /** An anchored regular expression, with no capturing group, for the steps that have this phrase's shape. */
    public String pattern() {
        throw new UnsupportedOperationException();
    }

    /** A step that uses it, without the keyword. */
    public String example() {
        throw new UnsupportedOperationException();
    }

    /** One line. */
    public String meaning() {
        throw new UnsupportedOperationException();
    }

    /** The keyword that it is written with. */
    public Step.Keyword keyword() {
        throw new UnsupportedOperationException();
    }

    /** Whether it states a requirement. */
    public boolean isThen() {
        return keyword() == Step.Keyword.THEN;
    }
}
