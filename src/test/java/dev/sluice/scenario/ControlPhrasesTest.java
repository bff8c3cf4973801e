package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each phrase on a simulation and on a log of the same closed forms. The setpoint r steps from 0 to 1 at 2 s and back at
 * 22 s. y follows it with a time constant of 1 s: it settles to 2 % in ln 50 and rises in ln 9. z follows it with
 * damping 0.5 and frequency 2: it overshoots by exp(-pi / sqrt 3). The valve is open from 12 to 12.3 s and 15 to 20 s.
 */
class ControlPhrasesTest {
    private static final String PLANT = "Given the plant \"loop.model\"\nWhen it runs for 42 s\n";
    private static final String LOG = "Given the log \"loop.csv\"\n";

    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void write() {
        bench = new Workbench(folder);
        bench.write("loop.model", """
                let r = if t >= 2 and t < 22 then 1 else 0
                let valve = mode
                var y = 0
                var z = 0
                var v = 0
                y' = r - y
                z' = v
                v' = 4 * (r - z) - 2 * v
                mode shut
                  when (t >= 12 and t < 12.2) or (t >= 15 and t < 16) goto open
                mode open
                  when (t >= 12.3 and t < 13) or t >= 20 goto shut
                """);
        StringBuilder rows = new StringBuilder("time,r,y,z,valve\n");
        for (int n = 0; n <= 4200; n++) {
            double t = n / 100.0;
            boolean open = (n >= 1200 && n < 1230) || (n >= 1500 && n < 2000);
            rows.append(t + "," + (n >= 200 && n < 2200 ? 1 : 0) + "," + (first(t - 2) - first(t - 22)) + ","
                    + (second(t - 2) - second(t - 22)) + "," + (open ? "open" : "shut") + "\n");
        }
        bench.write("loop.csv", rows.toString());
        bench.write("coarse.csv", "time,x,u\n0,1,0\n1,2,0\n2,2.5,0\n3,1,0\n");
    }

    private static double first(double t) {
        return t < 0 ? 0 : 1 - Math.exp(-t);
    }

    private static double second(double t) {
        double w = Math.sqrt(3);
        return t < 0 ? 0 : 1 - Math.exp(-t) * (Math.cos(w * t) + Math.sin(w * t) / w);
    }

    private static Judgement judge(String given, String then) {
        return bench.run(given + "Then " + then).requirements().get(0).judgement();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            y settles at r within 4 s @ y settles at r within 3.8 s @ 5.8 @ settled at 5.9
            y settles to within 0.05 of r in 3.1 s @ y settles to within 5% of r in 2.9 s @ 4.9 @ settled at
            between 2 s and 20 s, y settles at 1 within 4 s @ after 2 s, y settles at 1 within 4 s @ 22.02 @ had not settled
            z overshoots r by at most 17 % @ z overshoots r by at most 0 % @ 3.209 @ overshoot 16.3
            z overshoots r by at most 0.17 @ after 21 s, z overshoots r by at most 0 @ 23.209 @ overshoot 0.163
            the rise time of y to r is at most 2.2 s @ the rise time of y to r is at most 2.1 s @ 4.205 @ rise time 2.197
            the steady-state error of y from r is at most 0.01 % @ before 22 s, the steady-state error of y from r is at most 1 % over the last 17 s @ 22 @ error
            y tracks r within 0.02 between 6 s and 21 s @ y tracks r within 0.5 @ 2 @ y - r
            between 6 s and 21 s, y stays within 2 % of r @ between 5 s and 21 s, y stays within 2 % of r @ 5 @ y
            y changes by at most 61 per minute @ y changes by at most 0.9 per second @ 2 @ per second
            before 2 s, r changes by at most 0 per second @ r changes by at most 50 per second @ 2 @ from 0 to 1
            valve dwells for at least 0.3 s @ valve dwells for at least 1 s @ 12.3 @ open for only 0.3 s from 12 s
            valve stays shut for at least 2.7 s @ valve stays shut for at least 30 s @ 15 @ only 2.7 s
            y > 0.5 holds for at least 19 s at a time @ y > 0.5 holds for at least 21 s at a time @ 22.693 @ only 20 s
            valve switches at most 3 times in any 5 s @ valve switches at most 2 times in any 5 s @ 15 @ 3 times
            valve switches at most 4 times @ valve switches at most 3 times @ 20 @ 4 times
            z stays below 1.2 @ z never exceeds 1 @ 3.209 @ 1.163
            y reaches 0.5 within 3 s @ within 2.5 s the y reaches 0.5 @ 2.5 @ 0.1065
            after 22 s, y reaches 0.5 within 0.7 s @ after 22 s, y falls below 0.5 within 0.6 s @ 22.6 @ y
            between 2 s and 2.1 s, y reaches 0.5 within 0.7 s @ between 2 s and 2.1 s, y reaches 0.5 within 0.6 s @ 2.6 @ 0.0488
            while valve is open, r reaches 0 within 10 s @ while valve is open, y reaches 0.99997 within 4 s @ 19 @ above
            within 3 s the y exceeds 0.5 @ y exceeds 0.5 within 2.5 s @ 2.5 @ y
            y < 0.5 holds for the first 2.5 s @ y < 0.5 holds for 3 s @ 2.693 @ y
            whenever r > 0.5 becomes true, y < 0.5 within 1 s @ whenever r > 0.5 becomes true, y > 0.5 within 0.6 s @ 2.6 @ y
            whenever r rises above 0.5, y < 0.7 after 1 s @ whenever r > 0.5 becomes false, y < 0.3 after 1 s @ 23 @ y
            whenever valve becomes open, valve stays open for 0.2 s @ whenever valve becomes open, valve is open for 1 s @ 12.3 @ valve
            whenever r rises above 0.5, y > 0.5 within 1 s and holds for 5 s @ after 14 s, whenever valve is open, valve is shut within 1 s @ 16 @ valve
            after y > 0.5, z > -0.2 and (t > 22 or y > 0.5) @ after y > 0.5, y stays above 0.1 @ 24.303 @ y
            before y > 0.5, y stays at or below 0.5 @ before valve is open, y stays below 0.5 @ 2.693 @ y
            y stays above 0.9 while valve is open @ while valve is shut, y stays below 0.5 @ 2.693 @ y
            between y > 0.5 and r < 0.5, y > 0.5 @ between y > 0.9 and y < 0.1, y > 0.5 @ 22.693 @ y
            while y > 0.5, within 2 s y > 0.9 @ after y > 0.5, whenever y > 0.5 becomes true, y > 0.9 within 1 s @ 3.693 @ y
            before 5 s, eventually y > 0.9 @ before 4 s, eventually y > 0.9 @ 4 @ scope closed
            between 3 s and 9 s, y strictly increases while valve is shut @ after 22.5 s, y strictly increases while r < 1 @ 22.5 @ y fell
            """)
    void a_phrase_passes_and_fails_alike_on_a_simulation_and_a_log(
            String holds, String fails, double time, String figure) {
        for (String run : List.of(PLANT, LOG)) {
            List<RequirementResult> results =
                    bench.run(run + "Then " + holds + "\nAnd " + fails).requirements();
            Judgement good = results.get(0).judgement();
            Judgement bad = results.get(1).judgement();

            assertThat(good.verdict()).as("%s%s", run, good).isEqualTo(Verdict.PASS);
            assertThat(good.vacuous()).isFalse();
            assertThat(bad.verdict()).as("%s%s", run, bad).isEqualTo(Verdict.FAIL);
            Violation witness = bad.violation().orElseThrow();
            assertThat(witness.time()).as("%s%s", run, bad).isCloseTo(time, within(run.equals(LOG) ? 0.0101 : 0.001));
            assertThat(witness.values().keySet()).noneMatch(name -> name.contains("scope"));
            assertThat(String.join(" ", bad.explanation())).contains(figure);
        }
    }

    @Test
    void margins_are_those_of_the_closed_forms() {
        assertThat(judge(PLANT, "z overshoots r by at most 20 %").robustness())
                .isCloseTo(20 - 100 * Math.exp(-Math.PI / Math.sqrt(3)), within(1e-5));
        assertThat(judge(PLANT, "the rise time of y to r is at most 3 s").robustness())
                .isCloseTo(3 - Math.log(9), within(1e-6));
        assertThat(judge(PLANT, "the steady-state error of y from r is at most 0.1 over the last 17 s")
                        .robustness())
                .isCloseTo(0.1 - Math.exp(-3), within(1e-6));
        assertThat(judge(PLANT, "between 4 s and 9 s, y stays above 0").robustness())
                .isCloseTo(first(2), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "after 50 s, y stays below 0",
                "while y > 2, y settles at 5 within 1 s",
                "after y > 2, eventually y > 3",
                "between y > 2 and y < 0, within 1 s y > 3"
            })
    void a_scope_that_never_opens_is_vacuous(String step) {
        assertThat(List.of(judge(PLANT, step), judge(LOG, step)))
                .allMatch(found -> found.verdict() == Verdict.PASS && found.vacuous());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y settles at r within 30 s",
                "after 21 s, valve dwells for at least 30 s",
                "y reaches 2 within 50 s",
                "y < 2 holds for 50 s",
                "y settles at r + sqrt(40 - t) * 0 within 4 s"
            })
    void what_the_run_does_not_show_is_no_pass(String step) {
        assertThat(List.of(judge(PLANT, step), judge(LOG, step)))
                .extracting(Judgement::verdict)
                .containsOnly(Verdict.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            0 0.5 ? ? ? @ the steady-state error of x from 1 is at most 0.1 over the last 1 s @ INCONCLUSIVE
            0 1 1 0.5 ? @ the steady-state error of x from 1 is at most 0.1 over the last 1 s @ FAIL
            0 ? ? ? 1   @ the rise time of x to 1 is at most 1 s                              @ INCONCLUSIVE
            ? ? 1.9 2.1 2 @ x overshoots 2 by at most 12 %                                    @ INCONCLUSIVE
            0 ? 1.9 2.3 2 @ x overshoots 2 by at most 12 %                                    @ FAIL
            0 0.2 0.3 ? @ the rise time of x to 1 is at most 1 s                              @ FAIL
            """)
    void a_step_fails_only_if_its_missing_rows_could_not_save_it(String values, String step, Verdict verdict) {
        StringBuilder rows = new StringBuilder("time,x\n");
        int time = 0;
        for (String value : values.split(" ", -1)) {
            rows.append(time++ + "," + value.replace("?", "NaN") + "\n");
        }
        bench.write("holes.csv", rows.toString());

        assertThat(judge("Given the log \"holes.csv\"\n", step).verdict()).isEqualTo(verdict);
    }

    @Test
    void an_edge_whose_deadline_falls_between_rows_is_still_judged() {
        assertThat(judge(LOG, "whenever r rises above 0.5, y > 0.9 after 5 ms").verdict())
                .isEqualTo(Verdict.FAIL);
    }

    /** Between the rows 2 and 2.5, a rate of 2 allows (2 + 2.5 + 2) / 2 = 3.25. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            2 @ x stays between 0 and 3.25        @ PASS         @ RATE_BOUNDED @ ''
            2 @ x stays below 3.25                @ INCONCLUSIVE @ RATE_BOUNDED @ between 1 s
            2 @ x stays between 0 and 3           @ INCONCLUSIVE @ RATE_BOUNDED @ period below 0.5 s
            2 @ never 2 * x > 6.5                 @ PASS         @ RATE_BOUNDED @ ''
            2 @ always 2 * x < 6.4                @ INCONCLUSIVE @ RATE_BOUNDED @ by 0.1
            2 @ always x * x < 10                 @ INCONCLUSIVE @ RATE_BOUNDED @ period
            2 @ always x^2 < 12                   @ PASS         @ RATE_BOUNDED @ ''
            2 @ always x != 1.5                   @ INCONCLUSIVE @ RATE_BOUNDED @ no sampling period
            2 @ before 0.5 s, x stays below 2.6   @ PASS         @ RATE_BOUNDED @ ''
            2 @ after 1 s, x stays above 0.7      @ PASS         @ RATE_BOUNDED @ ''
            2 @ after 3 s, x stays below 1.1      @ PASS         @ RATE_BOUNDED @ ''
            2 @ x stays below 2.2                 @ FAIL         @ RATE_BOUNDED @ 2.5
            2 @ the formula "always(x < 3)" holds                    @ INCONCLUSIVE @ RATE_BOUNDED @ period below 0.5 s
            2 @ the formula "always(x <= 3.25)" holds                @ PASS         @ RATE_BOUNDED @ ''
            2 @ the formula "not eventually(x > 3)" holds            @ INCONCLUSIVE @ RATE_BOUNDED @ by 0.25
            2 @ the formula "always[0:1](x <= 2.5)" holds            @ PASS         @ RATE_BOUNDED @ ''
            2 @ the formula "always(x > 2 implies x < 3)" holds      @ INCONCLUSIVE @ RATE_BOUNDED @ by 0.25
            2 @ the formula "always(once[0:1](x < 3))" holds         @ PASS         @ SAMPLES      @ only the rows
            2 @ x < 2.4 holds for 1 s             @ INCONCLUSIVE @ RATE_BOUNDED @ by 0.1
            1 @ x stays below 100                 @ INCONCLUSIVE @ SAMPLES      @ contradicts
            1 @ eventually x > 2                  @ INCONCLUSIVE @ SAMPLES      @ 1.5 per second
            2 @ always x + u < 3                  @ PASS         @ SAMPLES      @ only the rows
            """)
    void a_stated_rate_covers_the_time_between_rows(int rate, String step, Verdict verdict, Basis basis, String said) {
        Judgement found =
                judge("Given the log \"coarse.csv\"\nAnd x changes by at most " + rate + " per second\n", step);

        assertThat(found.verdict()).as("%s", found).isEqualTo(verdict);
        assertThat(found.basis()).isEqualTo(basis);
        assertThat(String.join(" ", found.explanation())).contains(said);
    }

    @Test
    void a_stated_rate_leaves_a_simulation_as_it_is() {
        Judgement found = judge("Given y changes by at most 0.1 per second\n" + PLANT, "y stays below 2");

        assertThat(found.verdict()).isEqualTo(Verdict.PASS);
        assertThat(found.basis()).isEqualTo(Basis.CONTINUOUS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            between 5 s and 2 s, y > 0              @ earlier time first
            between y > 0 and z > 0 and r > 0, y > 0 @ brackets
            y overshoots r by at most -1 %          @ zero or more
            y dwells for at least 1 s               @ varies continuously
            after 1 s, y stay below 3               @ Did you mean: VALUE stays below
            after 1 s, it runs for 3 s              @ cannot stand in a scope
            after 1 s, the formula "y > 0" holds    @ always[5:inf](f)
            the formula "y > 0" holds while r > 0   @ always(c implies f)
            """)
    void a_mistake_is_explained(String step, String said) {
        Judgement found = judge(PLANT, step);

        assertThat(found.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(found.explanation().get(0)).contains(said);
    }

    @Test
    void a_scope_word_does_not_claim_a_users_own_step() {
        assertThat("the alarm rings after 5 s").doesNotMatch(Phrases.pattern());
        assertThat("y reaches 2 within 1 s after 5 s").matches(Phrases.pattern());
    }
}
