package dev.sluice.scenario;

import static dev.sluice.scenario.Temporal.phrase;

import dev.sluice.expression.Syntax;
import dev.sluice.monitor.patterns.Measures;
import dev.sluice.monitor.patterns.Obligations;
import java.util.List;
import java.util.stream.Stream;

/** The requirements on how signals behave in time. */
final class TemporalPhrases {
    private TemporalPhrases() {}

    static List<Phrase> all() {
        return Stream.of(conditions(), ControlPhrases.all(), comparisons())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Phrase> conditions() {
        return List.of(
                phrase(
                        "always CONDITION",
                        "always level <= 3",
                        "The condition holds at every instant.",
                        words -> Obligations.always(words.expression(0))),
                phrase(
                        "never CONDITION",
                        "never valve is open and level < 0.1",
                        "The condition holds at no instant.",
                        words -> Obligations.never(words.expression(0))),
                phrase(
                        "eventually CONDITION",
                        "eventually level >= 2",
                        "The condition holds at some instant.",
                        words -> Obligations.eventually(words.expression(0))),
                phrase(
                        "whenever CONDITION, CONDITION after DURATION",
                        "whenever level == 0, level > 0 after 50 ms",
                        "Each time that the first holds, the second holds exactly that much later.",
                        words -> Obligations.after(words.trigger(0), words.expression(1), words.seconds(2))),
                phrase(
                        "whenever CONDITION, CONDITION within DURATION",
                        "whenever level > 2.5, valve is open within 2 s",
                        "Each time that the first holds, the second holds by that deadline.",
                        words -> Obligations.within(words.trigger(0), words.expression(1), words.seconds(2))),
                phrase(
                        "whenever CONDITION, CONDITION[ within DURATION][ and holds] for[ at least] DURATION",
                        "whenever level > 2.5 becomes true, valve is open within 1 s and holds for 500 ms",
                        "Each time that the first holds, the second holds that long, from then or from some instant by the deadline.",
                        words -> Obligations.holding(
                                words.trigger(0), words.expression(1), words.seconds(2, 0), words.seconds(3))),
                phrase(
                        "within DURATION[,] VALUE reaches VALUE",
                        "within 5 s the level reaches 2",
                        "The value gets there by that deadline, from whichever side it starts on.",
                        words -> Measures.reaches(words.expression(1), words.expression(2), words.seconds(0))),
                phrase(
                        "within DURATION[,] CONDITION",
                        "within 5 s the level exceeds 2",
                        "The condition holds at some instant by that deadline.",
                        words -> Obligations.fromStart(words.expression(1), words.seconds(0), 0)));
    }

    private static List<Phrase> comparisons() {
        return List.of(
                phrase(
                        "VALUE reaches VALUE within DURATION",
                        "level reaches 2 within 5 s",
                        "The value gets there by that deadline, from whichever side it starts on.",
                        words -> Measures.reaches(words.expression(0), words.expression(1), words.seconds(2))),
                phrase(
                        "VALUE exceeds VALUE within DURATION",
                        "level exceeds 2 within 5 s",
                        "The value is above the bound at some instant by that deadline.",
                        words -> Obligations.fromStart(compared(words, ">"), words.seconds(2), 0)),
                phrase(
                        "VALUE falls|drops below VALUE within DURATION",
                        "level falls below 1 within 5 s",
                        "The value is below the bound at some instant by that deadline.",
                        words -> Obligations.fromStart(compared(words, "<"), words.seconds(2), 0)),
                phrase(
                        "CONDITION holds for[ the first][ at least] DURATION",
                        "valve is shut holds for the first 2 s",
                        "The condition holds that long from the start.",
                        words -> Obligations.fromStart(words.expression(0), 0, words.seconds(1))),
                phrase(
                        "VALUE stays between VALUE and VALUE",
                        "level stays between 0 and 3",
                        "The value is within the bounds, inclusive, at every instant.",
                        words -> Obligations.staysBetween(
                                words.expression(0), words.expression(1), words.expression(2))),
                bound("stays below", "3", "<"),
                bound("stays above", "0", ">"),
                bound("stays at or below", "3", "<="),
                bound("stays at or above", "0", ">="),
                bound("never exceeds", "3", "<="),
                bound("never falls|drops below", "0", ">="),
                phrase(
                        "VALUE strictly increases while CONDITION",
                        "level strictly increases while valve is shut",
                        "The value rises, with no flat stretch, while the condition holds.",
                        words -> Obligations.trend(words.expression(0), 1, words.expression(1))),
                phrase(
                        "VALUE strictly decreases while CONDITION",
                        "level strictly decreases while valve is open",
                        "The value falls, with no flat stretch, while the condition holds.",
                        words -> Obligations.trend(words.expression(0), -1, words.expression(1))));
    }

    private static Phrase bound(String verb, String example, String sign) {
        return phrase(
                "VALUE " + verb + " VALUE",
                "level " + verb.replace("|drops", "") + " " + example,
                "The first is `" + sign + "` the second at every instant.",
                words -> Obligations.always(compared(words, sign)));
    }

    private static Syntax compared(Words words, String sign) {
        return Obligations.join(words.expression(0), sign, words.expression(1));
    }
}
