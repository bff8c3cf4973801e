package dev.sluice.correspondence.systems;

import java.util.Locale;

/** Counts work, and refuses to go past a limit. */
final class Budget {
    private final long limit;
    private final String what;
    private long spent;

    Budget(long limit, String what) {
        this.limit = limit;
        this.what = what;
    }

    void spend(long amount) {
        if (amount > limit - spent) {
            throw new SystemException(String.format(
                    Locale.ROOT,
                    "This needs more than %,d %s, which is the limit. Use a shorter horizon or fewer choices.",
                    limit,
                    what));
        }
        spent += amount;
    }
}
