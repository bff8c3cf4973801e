package dev.sluice.scenario;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
        List<String> warnings,
        List<Finding> findings) {

    Outcome(
            Verdict ofRun,
            Optional<String> message,
            int runs,
            List<Judgement> judgements,
            List<String> notes,
            List<String> warnings) {
        this(ofRun, message, runs, judgements, notes, warnings, List.of());
    }

    Outcome withRuns(int count) {
        return new Outcome(ofRun, message, count, judgements, notes, warnings, findings);
    }

    Outcome withJudgements(List<Judgement> others) {
        return new Outcome(ofRun, message, runs, others, notes, warnings, findings);
    }

    Outcome warning(String warning) {
        List<String> more = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Outcome(ofRun, message, runs, judgements, notes, more, findings);
    }

    <T extends Finding> Optional<T> finding(Class<T> type) {
        return findings.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    Outcome without(Class<? extends Finding> type) {
        List<Finding> rest =
                findings.stream().filter(each -> !type.isInstance(each)).toList();
        return new Outcome(ofRun, message, runs, judgements, notes, warnings, rest);
    }

    /** The same with one more finding. */
    Outcome with(Finding finding) {
        List<Finding> more =
                Stream.concat(findings.stream(), Stream.of(finding)).toList();
        return new Outcome(ofRun, message, runs, judgements, notes, warnings, more);
    }
}
