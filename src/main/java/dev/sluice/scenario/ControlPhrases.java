package dev.sluice.scenario;

import static dev.sluice.scenario.Temporal.phrase;

import dev.sluice.expression.Syntax;
import dev.sluice.monitor.patterns.Amount;
import dev.sluice.monitor.patterns.Measures;
import dev.sluice.monitor.patterns.Obligations;
import dev.sluice.monitor.patterns.StatedRates;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import java.util.List;
import java.util.stream.Stream;

/** What control engineers ask of a loop: its step response, its rates and its switching. */
final class ControlPhrases {
    static final Setup.Key<StatedRates.Rate> RATE = new Setup.Key<>("the rate of", null);
    private static final String CHANGES = "VALUE changes by at most VALUE per UNIT";
    private static final int USUAL_BAND = 2;

    /** It has the words of the rate limit, so it takes only a step that is written as a Given. */
    static final Phrase STATED_RATE = Phrase.given(
            CHANGES,
            "level changes by at most 2 per second",
            "Lets a log's verdicts cover the time between its rows. A simulation needs no such step.",
            (step, setup) -> {
                StatedRates.Rate rate = rate(new Words(step));
                setup.set(RATE, rate.value().text(), rate, step);
            });

    private ControlPhrases() {}

    static StatedRates rates(Models models) {
        return new StatedRates(List.copyOf(models.setup().all(RATE).values()));
    }

    static List<Phrase> all() {
        return Stream.concat(stepResponses().stream(), motions().stream()).toList();
    }

    private static List<Phrase> stepResponses() {
        return List.of(
                phrase(
                        "VALUE settles[ to] within AMOUNT of VALUE in|within DURATION",
                        "speed settles to within 5 % of setpoint in 4 s",
                        "From that long after each step, the value stays in the band.",
                        words -> Measures.settles(
                                words.expression(0), words.expression(2), words.amount(1), words.seconds(3))),
                phrase(
                        "VALUE settles at|on|to VALUE in|within DURATION",
                        "speed settles at setpoint within 4 s",
                        "The same, with a band of 2 % of the step.",
                        words -> Measures.settles(
                                words.expression(0),
                                words.expression(1),
                                new Amount(
                                        new Syntax.Literal(
                                                USUAL_BAND, words.step().place(1), "2"),
                                        true),
                                words.seconds(2))),
                phrase(
                        "VALUE overshoots VALUE by at most AMOUNT",
                        "speed overshoots setpoint by at most 10 %",
                        "After each step, up or down, the value passes the setpoint by no more than that.",
                        words -> Measures.overshoot(words.expression(0), words.expression(1), words.amount(2))),
                phrase(
                        "the rise|fall time of VALUE to|towards VALUE is at most DURATION",
                        "the rise time of speed to setpoint is at most 2 s",
                        "The value goes from 10 % to 90 % of each step in that time.",
                        words -> Measures.riseTime(words.expression(0), words.expression(1), words.seconds(2))),
                phrase(
                        "the steady-state error of VALUE from|to|against VALUE is at most AMOUNT[ over the last DURATION]",
                        "the steady-state error of speed from setpoint is at most 1 % over the last 2 s",
                        "The error is that small over the end of each step, by default its last tenth.",
                        words -> Measures.steadyStateError(
                                words.expression(0),
                                words.expression(1),
                                words.amount(2),
                                words.seconds(3, Double.NaN))));
    }

    private static List<Phrase> motions() {
        return List.of(
                phrase(
                        "VALUE tracks VALUE[ to] within AMOUNT",
                        "speed tracks setpoint within 0.5",
                        "The two differ by no more than that at every instant.",
                        words -> Obligations.tracks(words.expression(0), words.expression(1), words.amount(2))),
                phrase(
                        "VALUE stays within AMOUNT of VALUE",
                        "speed stays within 2 % of setpoint",
                        "The same as tracking.",
                        words -> Obligations.tracks(words.expression(0), words.expression(2), words.amount(1))),
                phrase(
                        CHANGES,
                        "level changes by at most 2 per second",
                        "The value never moves faster than that, and never jumps.",
                        words -> Measures.rateLimit(rate(words))),
                phrase(
                        "VALUE dwells[ for] at least DURATION",
                        "mode dwells for at least 2 s",
                        "A mode, named value or condition keeps each value that long.",
                        words -> Measures.dwells(words.expression(0), words.seconds(1))),
                phrase(
                        "VALUE stays NAME for at least DURATION[ at a time]",
                        "valve stays open for at least 2 s",
                        "Each time that it takes that value, it keeps it that long.",
                        words -> Measures.lasts(
                                Obligations.join(words.expression(0), "==", words.expression(1)), words.seconds(2))),
                phrase(
                        "CONDITION holds for at least DURATION at a time",
                        "level > 2 holds for at least 1 s at a time",
                        "Each time that the condition becomes true, it stays so that long.",
                        words -> Measures.lasts(words.expression(0), words.seconds(1))),
                phrase(
                        "VALUE switches at most NUMBER time|times[ in|within|per[ any] DURATION]",
                        "valve switches at most 4 times in any 10 s",
                        "No window of that length, or else the whole run, has more changes of value.",
                        words -> Measures.switchesAtMost(words.expression(0), count(words.step()), window(words))));
    }

    private static int count(Arguments step) {
        if (step.wholeNumber(1) < 0) {
            throw new InputException(step.place(1), "A number of switches cannot be negative.");
        }
        return step.wholeNumber(1);
    }

    private static double window(Words words) {
        return words.step().has(2) ? words.step().period(2).seconds() : Double.POSITIVE_INFINITY;
    }

    private static StatedRates.Rate rate(Words words) {
        Arguments step = words.step();
        double unit = Span.unit(step.text(2))
                .orElseThrow(() -> new InputException(
                        step.place(2),
                        "\"" + step.text(2) + "\" is no unit of time. Write per ms, second, minute or hour."))
                .doubleValue();
        return new StatedRates.Rate(words.expression(0), words.expression(1), unit);
    }
}
