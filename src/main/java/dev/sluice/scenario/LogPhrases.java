package dev.sluice.scenario;

import dev.sluice.source.log.LogLayout;
import dev.sluice.text.Span;
import java.util.List;
import java.util.stream.Stream;

/** The steps that name a log and say how to read it. */
final class LogPhrases {
    private LogPhrases() {}

    static List<Phrase> all() {
        return Stream.of(file(), time(), columns()).flatMap(List::stream).toList();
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
