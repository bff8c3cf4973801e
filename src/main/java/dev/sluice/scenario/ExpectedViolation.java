package dev.sluice.scenario;

import dev.sluice.monitor.ForwardingOracle;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The requirement that another is violated. Only a violation with a witness meets it: an inconclusive verdict or an
 * error stays what it is. The witness and the margin are the other's.
 */
final class ExpectedViolation extends ForwardingOracle {
    private static final double USUAL_SLACK = 1e-3;

    /** Lets the edge of the slack itself match. */
    private static final double ROUNDING = 1 + 1e-6;

    private final OptionalDouble expected;
    private final double slack;

    private ExpectedViolation(Oracle inner, OptionalDouble expected, double slack) {
        super(inner);
        this.expected = expected;
        this.slack = slack;
    }

    static List<Phrase> phrases() {
        return List.of(Phrase.then(
                        "REQUIREMENT is violated[ at DURATION][ give or take DURATION][ where:]",
                        "\"level stays between 0 and 3\" is violated at 3 s",
                        "The quoted requirement fails; with a time, its first violation is within 1 ms of it, or as near as stated.",
                        ExpectedViolation::require)
                .taking(Phrase.Attachment.AS_QUOTED));
    }

    static boolean isStatedBy(Step step) {
        return Phrases.find(step.text())
                .filter(phrase -> phrase.form().contains(Blank.REQUIREMENT.name() + "\" is violated"))
                .isPresent();
    }

    private static Requirement require(Arguments step, Models models) {
        Step quoted = step.inner(0);
        Phrases.Match match = Phrases.match(quoted);
        if (!(match.phrase().effect() instanceof Phrase.Requires requires)) {
            throw new InputException(
                    quoted.place(), "Only a requirement can be violated, such as \"level stays between 0 and 3\".");
        }
        if (match.phrase().form().contains(Blank.REQUIREMENT.name())) {
            throw new InputException(
                    quoted.place(), "This already expects a violation. State the requirement itself instead.");
        }
        match.phrase().checkAttachment(quoted);
        if (quoted.docString() == null && step.step().text().matches("(?i).*\\hwhere\\h*+:?\\h*+")) {
            throw new InputException(
                    step.step().place(),
                    "This step ends in \"where\", but has no doc string of conditions under it. Add one, or remove the"
                            + " word.");
        }
        OptionalDouble time = step.has(1) ? OptionalDouble.of(step.duration(1).seconds()) : OptionalDouble.empty();
        if (step.has(2) && time.isEmpty()) {
            throw new InputException(step.place(2), "Give or take needs a time before it, such as: at 3 s");
        }
        double slack = step.has(2) ? step.duration(2).seconds() : USUAL_SLACK;
        Requirement requirement = requires.require(match.arguments(), models);
        return observation -> new ExpectedViolation(requirement.start(observation), time, slack);
    }

    /** The other's violation is no alarm. */
    @Override
    public boolean listen(Listener listener) {
        return false;
    }

    @Override
    public Judgement judgement() {
        Judgement found = inner.judgement();
        if (found.verdict() == Verdict.PASS) {
            return restated(found, Verdict.FAIL, "A violation was expected" + when() + ", but " + held(found));
        }
        if (found.verdict() != Verdict.FAIL) {
            return found;
        }
        if (found.violation().isEmpty()) {
            return restated(found, Verdict.FAIL, "A violation was expected, but it failed with no witness.");
        }
        double time = found.violation().get().time();
        return expected.isEmpty() || Math.abs(time - expected.getAsDouble()) <= slack * ROUNDING
                ? restated(found, Verdict.PASS, "Violated at " + Numbers.seconds(time) + ", as expected.")
                : restated(
                        found,
                        Verdict.FAIL,
                        "A violation was expected" + when() + ", but the first is at " + Numbers.seconds(time) + ".");
    }

    private String when() {
        return expected.isPresent() ? " at " + Numbers.seconds(expected.getAsDouble()) : "";
    }

    private static String held(Judgement found) {
        if (found.vacuous()) {
            return "the requirement's condition never held.";
        }
        return Double.isFinite(found.robustness())
                ? "the requirement held, with a margin of " + Numbers.show(found.robustness()) + "."
                : "the requirement held.";
    }

    private static Judgement restated(Judgement found, Verdict verdict, String headline) {
        Judgement restated = found.violation()
                .map(violation -> Judgement.failed(found.basis(), found.robustness(), violation))
                .orElseGet(() -> Judgement.of(verdict, found.basis(), found.robustness()))
                .withVerdict(verdict)
                .withPending(found.pending())
                .saying(headline);
        for (String sentence : found.explanation()) {
            restated = restated.saying(sentence);
        }
        return restated;
    }
}
