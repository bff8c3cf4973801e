package dev.sluice.scenario;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * What came of trying a scenario.
 *
 * @param ofRun the verdict of the run itself, apart from its requirements: a pass unless there is a message
 * @param runs how many were started
 * @param judgements one for each requirement, in order
 */
record Outcome(
        Verdict ofRun,
        Optional<String> message,
        int runs,
        List<Judgement> judgements,
        List<String> notes,
        List<String> warnings) {}
