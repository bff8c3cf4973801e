package dev.sluice.scenario;

import java.util.List;

/** The step that chooses where C controllers and FMUs run. */
final class NativePhrases {
    private static final Setup.Key<Boolean> ISOLATED = new Setup.Key<>("where native code runs", SimulatedRun.PLANT);

    private NativePhrases() {}

    static List<Phrase> all() {
        return List.of(
                Phrase.given(
                        "native code runs in a child process",
                        "native code runs in a child process",
                        "A crash in a C controller or an FMU fails only its scenario. This is the default.",
                        (step, setup) -> setup.set(ISOLATED, true, step)),
                Phrase.given(
                        "native code runs in the same process",
                        "native code runs in the same process",
                        "Faster, but a crash in a C controller or an FMU ends the whole check.",
                        (step, setup) -> setup.set(ISOLATED, false, step)));
    }

    static boolean isolated(Setup setup) {
        return setup.get(ISOLATED).orElse(true);
    }
}
