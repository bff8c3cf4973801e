package dev.sluice.monitor;

import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Settings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The programs that were compiled lately, so that a fleet of oracles of one requirement shares one. */
final class Programs {
    private static final int MOST = 1024;
    private static final Map<Key, Program> COMPILED = new ConcurrentHashMap<>();

    private record Key(Formula formula, Settings settings, boolean opening) {}

    private Programs() {}

    static Program of(Formula formula, Settings settings) {
        return find(new Key(formula, settings, false));
    }

    static Program withOpeningMargin(Formula formula, Settings settings) {
        return find(new Key(formula, settings, true));
    }

    private static Program find(Key wanted) {
        if (COMPILED.size() > MOST) {
            COMPILED.clear();
        }
        return COMPILED.computeIfAbsent(
                wanted,
                key -> key.opening
                        ? Program.withOpeningMargin(key.formula, key.settings)
                        : Program.of(key.formula, key.settings));
    }
}
