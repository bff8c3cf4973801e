package dev.sluice.scenario;

import dev.sluice.fmi.Fmu;
import dev.sluice.model.FmuModel;
import dev.sluice.model.PlantSource;
import java.time.Duration;
import java.util.List;

/** The steps that choose where C controllers and FMUs run. */
final class NativePhrases {
    private static final Setup.Key<Boolean> ISOLATED = new Setup.Key<>("where native code runs", SimulatedRun.PLANT);
    private static final Setup.Key<Duration> TIMEOUT =
            new Setup.Key<>("the plant's time to answer", SimulatedRun.PLANT);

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
                        (step, setup) -> setup.set(ISOLATED, false, step)),
                Phrase.given(
                        "the plant must answer within DURATION",
                        "the plant must answer within 5 min",
                        "The real time that an FMU in a child process may take over one step.",
                        (step, setup) -> setup.set(TIMEOUT, SimulationPhrases.timeToAnswer(step), step)));
    }

    /** The plant, run where the scenario says if it is native code. */
    static PlantSource placed(PlantSource plant, Setup setup) {
        Duration timeout = setup.get(TIMEOUT).orElse(Fmu.DEFAULT_TIMEOUT);
        return plant instanceof FmuModel model
                ? new FmuModel(
                        isolated(setup)
                                ? model.fmu().isolated(timeout)
                                : model.fmu().inProcess())
                : plant;
    }

    static boolean isolated(Setup setup) {
        return setup.get(ISOLATED).orElse(true);
    }
}
