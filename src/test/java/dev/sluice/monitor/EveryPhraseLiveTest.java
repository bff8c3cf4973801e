package dev.sluice.monitor;

import static dev.sluice.monitor.Runs.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.monitor.patterns.Amount;
import dev.sluice.monitor.patterns.Demand;
import dev.sluice.monitor.patterns.Extent;
import dev.sluice.monitor.patterns.Measures;
import dev.sluice.monitor.patterns.Obligations;
import dev.sluice.monitor.patterns.StatedRates;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of temporal phrase on one stream, a sample a second. The events are worked out by hand. */
class EveryPhraseLiveTest {
    private static final double[] LEVELS = {0, 2, 5, 8, 13, 12, 10, 10, 14, 10, 10, 10};
    private static final Amount ONE = new Amount(text("1"), false);

    private int fed;

    static Stream<Arguments> phrases() {
        Demand low = Obligations.always(text("level < 11"));
        Obligations.Trigger high = new Obligations.Trigger(text("level > 11"), false);
        Obligations.Trigger rises = new Obligations.Trigger(text("level > 11"), true);
        StatedRates rates = new StatedRates(List.of(new StatedRates.Rate(text("level"), text("6"), 1)));
        Extent early = Extent.before("before 7 s", new Extent.Mark(null, 7));
        Extent late = Extent.after("after the peak", new Extent.Mark(text("level > 12"), 0));
        return Stream.of(
                row("always", low, "+4@4 -6@6 +8@8 -9@9"),
                row("never", Obligations.never(text("level > 13")), "+8@8 -9@9"),
                row("between", Obligations.staysBetween(text("level"), text("1"), text("13")), "+0@0 -1@1 +8@8 -9@9"),
                row("tracks", late.confine(Obligations.tracks(text("level"), text("12"), ONE)), "+6@6"),
                row("trend", Obligations.trend(text("level"), 1, text("t < 7")), "+5@5 -7@7"),
                row("within", Obligations.within(high, text("level < 11"), 1.5), "+5.5@6 -6@6"),
                row("after", Obligations.after(rises, text("level < 11"), 1), "+5@5 -6@6"),
                row("holding", Obligations.holding(rises, text("level > 11"), 0, 1.5), "+9@9 -10@10"),
                row("from the start", Obligations.fromStart(text("level > 9"), 2.5, 0), "+2.5@3 -3@3"),
                row("eventually", early.confine(Obligations.eventually(text("level > 13"))), "+7@7 -8@8"),
                row("scoped", early.confine(low), "+4@4 -6@6"),
                row("stated rates", rates.guard(low.given(rates)), "+4@4 -6@6 +8@8 -9@9"),
                row("settles", Measures.settles(text("level"), text("10"), ONE, 5), "+5@5 -6@6 +8@8 -9@9"),
                row(
                        "overshoot",
                        Measures.overshoot(text("level"), text("10"), new Amount(text("25"), true)),
                        "+4@4 -5@5 +8@8 -9@9"),
                row("rise time", Measures.riseTime(text("level"), text("10"), 1), "+1.5@2 -5@5"),
                row(
                        "steady state",
                        early.confine(Measures.steadyStateError(text("level"), text("10"), ONE, 1)),
                        "+6@7 -8@8"),
                row("reaches", Measures.reaches(text("level"), text("10"), 2.5), "+2.5@3 -4@4"),
                row(
                        "rate",
                        Measures.rateLimit(new StatedRates.Rate(text("level"), text("3"), 1)),
                        "+4@4 -5@5 +8@8 -10@10"),
                row("dwells", Measures.dwells(text("level > 11"), 2), "+9@9 -10@10"),
                row("lasts", Measures.lasts(text("level > 11"), 3), "+6@6 -7@7 +9@9 -10@10"),
                row("switches", Measures.switchesAtMost(text("level > 11"), 2, 4), "+9@9 -10@10"));
    }

    /** An event is + or -, its time, and after the @ the sample with which it comes. */
    private static Arguments row(String name, Requirement requirement, String events) {
        return Arguments.of(name, requirement, events);
    }

    private Oracle start(Requirement requirement, byte @Nullable [] state, List<String> events) {
        Oracle oracle = requirement.start(Observation.ofLog(Runs.LOG));
        oracle.watchTriggers();
        if (state != null) {
            oracle.restore(state);
        }
        assertThat(oracle.listen(new Oracle.Listener() {
                    @Override
                    public void starts(Violation violation) {
                        assertThat(violation.values()).containsOnlyKeys("level", "valve");
                        events.add(("+" + violation.time() + "@" + fed).replace(".0", ""));
                    }

                    @Override
                    public void ends(Violation recovery) {
                        events.add(("-" + recovery.time() + "@" + fed).replace(".0", ""));
                    }
                }))
                .isTrue();
        return oracle;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("phrases")
    void events_come_on_time_and_survive_a_restore_at_every_sample(String name, Requirement phrase, String expected) {
        List<String> events = new ArrayList<>();
        List<String> resumedEvents = new ArrayList<>();
        Oracle quiet = phrase.start(Observation.ofLog(Runs.LOG));
        Oracle live = start(phrase, null, events);
        Oracle resumed = start(phrase, null, resumedEvents);
        for (fed = 0; fed < LEVELS.length; fed++) {
            Sample sample = new Sample(2).at(fed, fed + 2L);
            sample.values()[0] = LEVELS[fed];
            sample.values()[1] = NamedValue.code("shut");
            List.of(quiet, live, resumed).forEach(oracle -> oracle.sample(sample));
            resumed = start(phrase, resumed.save().orElseThrow(), resumedEvents);
            assertThat(Double.valueOf(resumed.margin())).isEqualTo(Double.valueOf(live.margin()));
        }
        List.of(quiet, live, resumed).forEach(oracle -> oracle.end(true));
        assertThat(String.join(" ", events)).as(name).startsWith(expected);
        assertThat(resumedEvents).isEqualTo(events);
        for (int i = 0; i < events.size(); i++) {
            assertThat(events.get(i)).startsWith(i % 2 == 0 ? "+" : "-");
        }
        Runs.assertFailsAt(Double.parseDouble(expected.substring(1, expected.indexOf('@'))), quiet.judgement());
        assertThat(List.of(live.judgement(), resumed.judgement()))
                .allSatisfy(
                        each -> assertThat(each).hasToString(quiet.judgement().toString()));
        assertThat(live.margin()).isNotNaN();
        assertThat(live.reads().orElseThrow().stream()).containsExactly(0);
        assertThat(resumed.triggers()).isEqualTo(live.triggers());
    }
}
