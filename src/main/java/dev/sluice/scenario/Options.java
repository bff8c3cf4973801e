package dev.sluice.scenario;

import org.apiguardian.api.API;

/**
 * What the user chose for a whole check.
 *
 * @param seed decides every random choice
 * @param strict whether a vacuous pass fails
 */
@API(status = API.Status.INTERNAL)
public record Options(long seed, boolean strict) {
    public static final Options DEFAULT = new Options(1, false);
}
