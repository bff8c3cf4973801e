package dev.sluice.scenario;

import java.nio.file.Path;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What the user chose for a whole check.
 *
 * @param seed decides every random choice
 * @param strict whether a vacuous pass fails
 * @param csvFolder where the samples of each plotted run are written, if anywhere
 */
@API(status = API.Status.INTERNAL)
public record Options(long seed, boolean strict, Optional<Path> csvFolder) {
    public static final Options DEFAULT = new Options(1, false);

    public Options(long seed, boolean strict) {
        this(seed, strict, Optional.empty());
    }

    public Options exportingTo(Path folder) {
        return new Options(seed, strict, Optional.of(folder));
    }
}
