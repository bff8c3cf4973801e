package dev.sluice.scenario;

import java.util.List;

/** Joining a system whose start was not seen. */
final class JoinPhrases {
    /** The words of the step, for saved excerpts and for {@code --join}. */
    static final String STEP = "the system is already running";

    /** Set if refinement starts from every state that the first sample allows, and not from the start state. */
    static final Setup.Key<Boolean> RUNNING = new Setup.Key<>("that the system is already running", null);

    private JoinPhrases() {}

    static List<Phrase> all() {
        return List.of(Phrase.given(
                STEP,
                STEP,
                "Refinement of samples starts from every abstract state that the first sample allows.",
                (step, setup) -> setup.set(RUNNING, true, step)));
    }
}
