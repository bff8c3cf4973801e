package dev.sluice.scenario;

import dev.sluice.monitor.patterns.SampleSpacing;
import dev.sluice.source.log.Conventions;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.Span;
import dev.sluice.trajectory.NamedValue;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The steps that name a log and say how to read it. */
final class LogPhrases {
    private LogPhrases() {}

    static List<Phrase> all() {
        return Stream.of(file(), time(), columns(), habits(), gaps())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Phrase> file() {
        return List.of(
                Phrase.given("the log FILE", "the log \"run.csv\"", "The run is this recorded log.", (step, setup) -> {
                    setup.set(RecordedRun.LOG, setup.file(step, 0), step);
                    setup.set(Run.SOURCE, "log", RecordedRun::new, step);
                }),
                decimalMark("comma", true, "Reads 1,5 in the log as one and a half."),
                decimalMark("point", false, "Reads 1.5 in the log as one and a half."));
    }

    private static List<Phrase> time() {
        return List.of(
                Phrase.given(
                        "the time is[ the] column TEXT[ in UNIT]",
                        "the time is the column \"stamp\" in us",
                        "Names the log's time column by its header, and optionally its unit.",
                        (step, setup) -> time(step, setup, headed(step, 0))),
                Phrase.given(
                        "the time is[ the] column NUMBER[ in UNIT]",
                        "the time is column 1 in ms",
                        "Names the log's time column by its number, counted from 1.",
                        (step, setup) -> time(step, setup, numbered(step, 0))),
                Phrase.given(
                        "the rows are PERIOD apart",
                        "the rows are 4 s apart",
                        "Times a log that has no time column.",
                        (step, setup) -> {
                            Span apart = step.period(0);
                            setup.set(RecordedRun.LAYOUT, "time", log -> log.withPeriod(apart, step.place(0)), step);
                        }),
                dateOrder("day", LogLayout.DateOrder.DAY_FIRST, "Reads 03/04/2026 as 3 April."),
                dateOrder("month", LogLayout.DateOrder.MONTH_FIRST, "Reads 03/04/2026 as March 4."));
    }

    private static List<Phrase> columns() {
        return List.of(
                Phrase.given(
                        "NAME is[ the] column TEXT",
                        "level is the column \"Level [m]\"",
                        "Gives a name to the column with that header.",
                        (step, setup) -> signal(step, setup, headed(step, 1))),
                Phrase.given(
                        "NAME is[ the] column NUMBER",
                        "level is column 2",
                        "Gives a name to the column with that number, counted from 1.",
                        (step, setup) -> signal(step, setup, numbered(step, 1))));
    }

    private static List<Phrase> habits() {
        return List.of(
                Phrase.given(
                        "the encoding is TEXT",
                        "the encoding is \"windows-1250\"",
                        "Names the log's code page.",
                        (step, setup) ->
                                habit(step, setup, "encoding", old -> old.withEncoding(step.text(0), step.place(0)))),
                Phrase.given(
                        "the time zone is TEXT",
                        "the time zone is \"Europe/Berlin\"",
                        "Allows for daylight saving in dates that name no zone.",
                        (step, setup) ->
                                habit(step, setup, "time zone", old -> old.withZone(step.text(0), step.place(0)))),
                Phrase.given(
                        "omitted values are unchanged",
                        "omitted values are unchanged",
                        "An empty cell or an omitted key repeats the value before it.",
                        (step, setup) -> habit(step, setup, "omitted values", Conventions::holding)),
                Phrase.given(
                        "[the value ]NUMBER means missing[ in NAME]",
                        "-999 means missing in level",
                        "That number is a sensor's code for no value, in one signal or in all.",
                        (step, setup) -> code(step, setup, step.number(0), false)),
                Phrase.given(
                        "[the value ]TEXT means missing[ in NAME]",
                        "\"fault\" means missing in valve",
                        "That word is a code for no value, in one signal or in all.",
                        (step, setup) -> {
                            String word = step.text(0);
                            boolean named = !word.matches("[-+]?\\d+([.,]\\d+)?");
                            code(
                                    step,
                                    setup,
                                    named ? NamedValue.code(word) : Double.parseDouble(word.replace(',', '.')),
                                    named);
                        }));
    }

    private static List<Phrase> gaps() {
        return List.of(
                Phrase.given(
                        "gaps longer than PERIOD are missing data",
                        "gaps longer than 2 s are missing data",
                        "What depends on the time in such a gap is inconclusive.",
                        (step, setup) -> {
                            double longest = step.period(0).seconds();
                            habit(step, setup, "longest gap", old -> old.withLongestGap(longest));
                        }),
                Phrase.then(
                        "the samples|rows are at most PERIOD apart",
                        "the samples are at most 2 s apart",
                        "No gap between two samples is longer.",
                        (step, models) -> {
                            double limit = step.period(0).seconds();
                            return observation -> new SampleSpacing(limit, observation);
                        }));
    }

    private static void code(Arguments step, Setup setup, double value, boolean named) {
        String signal = step.has(1) ? step.text(1) : null;
        Conventions.Code code = new Conventions.Code(value, named, signal, step.place(signal == null ? 0 : 1));
        habit(step, setup, "code " + value + " in " + signal, old -> old.withCode(code));
    }

    private static void habit(Arguments step, Setup setup, String name, UnaryOperator<Conventions> change) {
        setup.set(RecordedRun.LAYOUT, name, log -> log.with(change.apply(log.conventions())), step);
    }

    private static Phrase decimalMark(String word, boolean comma, String meaning) {
        String form = "the decimal mark is a " + word;
        return Phrase.given(
                form,
                form,
                meaning,
                (step, setup) -> setup.set(
                        RecordedRun.LAYOUT,
                        "decimal mark",
                        log -> log.withDecimalComma(comma, step.step().place()),
                        step));
    }

    private static Phrase dateOrder(String word, LogLayout.DateOrder order, String meaning) {
        String form = "the dates are " + word + " first";
        return Phrase.given(
                form,
                form,
                meaning,
                (step, setup) -> setup.set(
                        RecordedRun.LAYOUT,
                        "date order",
                        log -> log.withDateOrder(order, step.step().place()),
                        step));
    }

    private static void time(Arguments step, Setup setup, LogLayout.Column column) {
        String unit = step.has(1) ? step.text(1) : null;
        setup.set(RecordedRun.LAYOUT, "time", log -> log.withTime(column, unit), step);
    }

    private static void signal(Arguments step, Setup setup, LogLayout.Column column) {
        String name = step.text(0);
        setup.set(RecordedRun.LAYOUT, "column for " + name, log -> log.withSignal(name, column), step);
    }

    private static LogLayout.Column headed(Arguments step, int index) {
        return LogLayout.Column.headed(step.text(index), step.place(index));
    }

    private static LogLayout.Column numbered(Arguments step, int index) {
        return LogLayout.Column.numbered(step.wholeNumber(index), step.place(index));
    }
}
