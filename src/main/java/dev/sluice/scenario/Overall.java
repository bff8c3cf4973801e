package dev.sluice.scenario;

import dev.sluice.monitor.Requirement;
import dev.sluice.text.InputException;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;

/**
 * A Then about all the runs of a scenario together, such as their coverage. No single run can judge it, so a {@link
 * Plan} sets it aside, and it is refused wherever else a requirement is read.
 */
record Overall(Overall.Reader reader) implements Phrase.Requires {
    /** What is judged when the runs are over. */
    @FunctionalInterface
    interface Claim {
        /** Throws an {@link InputException} if the runs have nothing that it could be about. */
        Judgement judge(Outcome outcome);
    }

    /** Reads the step, and asks in the settings for whatever the runs must measure. */
    @FunctionalInterface
    interface Reader {
        Claim claim(Arguments arguments, Setup setup);
    }

    @Override
    public Requirement require(Arguments arguments, Models models) {
        throw new InputException(
                arguments.step().place(),
                "This step judges all the runs of a scenario when they are over. Write it as a Then of its own, and"
                        + " use sluice check.");
    }

    static Basis basis(Outcome outcome) {
        return outcome.judgements().stream().map(Judgement::basis).findFirst().orElse(Basis.CONTINUOUS);
    }

    static Phrase phrase(String form, String example, String meaning, Reader reader) {
        return Phrase.then(form, example, meaning, new Overall(reader));
    }
}
