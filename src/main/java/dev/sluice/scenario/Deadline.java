package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The time by which a Then is decided for good, whatever comes later.
 *
 * @param witnessed whether one sample shows that it is met, so that it may pass sooner and no gap can undo that
 */
record Deadline(double seconds, boolean witnessed) {
    private static final Pattern BY_THEN =
            Pattern.compile("within DURATION.*|VALUE \\S+( below)? VALUE within DURATION");
    private static final Pattern UNTIL_THEN = Pattern.compile("CONDITION holds for \\[the first].*");

    /** Empty if only the end of the run decides the step, or if the step is mistaken. */
    static Optional<Deadline> of(Step step) {
        try {
            Phrases.Match match = Phrases.match(step);
            Arguments arguments = match.arguments();
            String form = match.phrase().template().form();
            if (form.contains(Blank.REQUIREMENT.name())) {
                return of(arguments.inner(0)).map(inner -> new Deadline(inner.seconds(), false));
            }
            boolean witnessed = BY_THEN.matcher(form).matches() && !form.contains("tracks");
            if (!witnessed && !UNTIL_THEN.matcher(form).matches()) {
                return Optional.empty();
            }
            int blank = form.startsWith("within") ? 0 : arguments.size() - 1;
            return Optional.of(new Deadline(arguments.duration(blank).seconds(), witnessed));
        } catch (InputException toldByItsJudge) {
            return Optional.empty();
        }
    }
}
