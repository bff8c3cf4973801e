package dev.sluice.scenario;

import dev.sluice.monitor.Requirements;
import java.util.List;

/** The requirements on how signals behave in time. */
final class TemporalPhrases {
    private TemporalPhrases() {}

    static List<Phrase> all() {
        return List.of(
                Phrase.then(
                        "always CONDITION",
                        "always level <= 3",
                        "The condition holds at every instant.",
                        (step, models) -> Requirements.always(step.expression(0))),
                Phrase.then(
                        "never CONDITION",
                        "never valve is open and level < 0.1",
                        "The condition holds at no instant.",
                        (step, models) -> Requirements.never(step.expression(0))),
                Phrase.then(
                        "eventually CONDITION",
                        "eventually level >= 2",
                        "The condition holds at some instant.",
                        (step, models) -> Requirements.eventually(step.expression(0))),
                Phrase.then(
                        "whenever CONDITION, CONDITION after DURATION",
                        "whenever level == 0, level > 0 after 50 ms",
                        "Each time that the first holds, the second holds exactly that much later.",
                        (step, models) -> Requirements.wheneverAfter(
                                step.expression(0),
                                step.expression(1),
                                step.duration(2).seconds())),
                Phrase.then(
                        "whenever CONDITION, CONDITION within DURATION",
                        "whenever level > 2.5, valve is open within 2 s",
                        "Each time that the first holds, the second holds by that deadline.",
                        (step, models) -> Requirements.wheneverWithin(
                                step.expression(0),
                                step.expression(1),
                                step.duration(2).seconds())),
                Phrase.then(
                        "VALUE stays between VALUE and VALUE",
                        "level stays between 0 and 3",
                        "The value is within the bounds, inclusive, at every instant.",
                        (step, models) ->
                                Requirements.staysBetween(step.expression(0), step.expression(1), step.expression(2))),
                Phrase.then(
                        "VALUE strictly increases while CONDITION",
                        "level strictly increases while valve is shut",
                        "The value rises, with no flat stretch, while the condition holds.",
                        (step, models) -> Requirements.strictlyIncreases(step.expression(0), step.expression(1))),
                Phrase.then(
                        "VALUE strictly decreases while CONDITION",
                        "level strictly decreases while valve is open",
                        "The value falls, with no flat stretch, while the condition holds.",
                        (step, models) -> Requirements.strictlyDecreases(step.expression(0), step.expression(1))));
    }
}
