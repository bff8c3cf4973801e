package dev.sluice.scenario;

import dev.sluice.text.InputException;
import java.util.List;

/** The steps that make a live source the run. */
final class LivePhrases {
    private static final double LONGEST = 366 * 86_400.0;

    private LivePhrases() {}

    static List<Phrase> all() {
        return List.of(
                Phrase.given(
                        "the live source TEXT",
                        "the live source \"mqtt://localhost/tank\"",
                        "The run is what this source sends from now on. `${NAME}` is taken from the environment.",
                        (step, setup) -> {
                            setup.set(LiveSource.ADDRESS, step.text(0), step);
                            setup.standInFor(RecordedRun.LOG);
                            setup.set(Run.SOURCE, "live source", new LiveSource(), step);
                        }),
                Phrase.given(
                        "the source may be silent for DURATION",
                        "the source may be silent for 20 s",
                        "The longest wait for the first sample, and between two samples.",
                        (step, setup) -> setup.set(LiveSource.SILENCE, seconds(step), step)),
                Phrase.when(
                        "it is watched for DURATION",
                        "it is watched for 30 s",
                        "Judges the live source for that long in real time, from its first sample.",
                        (step, setup) -> setup.set(LiveSource.WATCHED, seconds(step), step)));
    }

    private static double seconds(Arguments step) {
        double seconds = step.duration(0).seconds();
        if (seconds <= 0 || seconds > LONGEST) {
            throw new InputException(step.place(0), "This time must be above zero, and at most a year.");
        }
        return seconds;
    }
}
