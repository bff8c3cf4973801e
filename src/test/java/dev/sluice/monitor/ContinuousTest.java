package dev.sluice.monitor;

import static dev.sluice.monitor.Requirements.always;
import static dev.sluice.monitor.Requirements.eventually;
import static dev.sluice.monitor.Requirements.never;
import static dev.sluice.monitor.Requirements.staysBetween;
import static dev.sluice.monitor.Requirements.strictlyDecreases;
import static dev.sluice.monitor.Requirements.strictlyIncreases;
import static dev.sluice.monitor.Requirements.wheneverAfter;
import static dev.sluice.monitor.Requirements.wheneverWithin;
import static dev.sluice.monitor.Runs.assertFailsAt;
import static dev.sluice.monitor.Runs.assertIs;
import static dev.sluice.monitor.Runs.piece;
import static dev.sluice.monitor.Runs.simulated;
import static dev.sluice.monitor.Runs.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuousTest {

    private static final Requirement BOUNDED = staysBetween(text("level"), text("0"), text("3"));
    private static final Requirement FILLS = strictlyIncreases(text("level"), text("valve is shut"));
    private static final Requirement REFILLS = wheneverAfter(text("level == 0"), text("level > 0"), 0.05);

    @Test
    void an_overflow_says_when_how_badly_and_what_the_controller_saw() {
        Oracle oracle = BOUNDED.start(Runs.SIMULATED.withController());
        for (int n = 0; n <= 10; n++) {
            oracle.sample(new Sample(2).at(Span.ofSeconds(0.35).times(n), 0));
        }
        Judgement judgement = Runs.finish(
                oracle,
                piece(0, 2.9, "shut", 0, 1),
                piece(2.9, 3.15, "shut", 2.9, 1),
                piece(3.15, 3.5, "open", 3.15, -2));

        assertFailsAt(3, judgement);
        assertThat(judgement.basis()).isEqualTo(Basis.CONTINUOUS);
        assertThat(judgement.robustness()).isCloseTo(-0.15, within(1e-12));
        assertThat(judgement.violation().orElseThrow().values()).containsEntry("valve", "shut");
        assertThat(judgement.explanation())
                .containsExactly(
                        "level rose above 3 at 3 s and peaked at 3.15 at 3.15 s, with valve shut.",
                        "The controller last looked at 2.8 s (level 2.8) and next at 3.15 s.");
    }

    @Test
    void an_excursion_inside_a_piece_fails_where_it_starts() {
        Judgement judgement = simulated(BOUNDED, piece(0, 2, "shut", 2.0001, 2, -1));
        assertFailsAt(0.99, judgement);
        assertThat(judgement.robustness()).isCloseTo(-1e-4, within(1e-12));
    }

    @Test
    void a_touch_meets_an_inclusive_bound_and_breaks_a_strict_one() {
        Piece touch = piece(0, 2, "shut", 2, 2, -1);
        assertIs(Verdict.PASS, simulated(BOUNDED, touch));
        Judgement strict = simulated(always(text("level < 3")), touch);
        assertFailsAt(1, strict);
        assertThat(strict.robustness()).isZero();
        assertThat(strict.explanation())
                .containsExactly("level reached 3 at 1 s, so \"level < 3\" was false, with valve shut.");
    }

    @Test
    void the_part_to_blame_is_named() {
        Judgement judgement = simulated(never(text("level > 9 or abs(level - 1) < 0.5")), piece(0, 2, "open", 0, 1));
        assertThat(judgement.explanation())
                .containsExactly("\"abs(level - 1) < 0.5\" was true just after 0.5 s, with level 0.5, valve open.");
    }

    @Test
    void bounds_in_the_wrong_order_are_refused() {
        assertThatThrownBy(
                        () -> staysBetween(text("level"), text("3"), text("0")).start(Runs.SIMULATED))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lower bound first");
    }

    @Test
    void an_equality_is_triggered_by_crossings_and_touches() {
        Judgement crossing = simulated(REFILLS, piece(0, 2, "open", 1, -3));
        assertFailsAt(1.0 / 3 + 0.05, crossing);
        assertThat(crossing.explanation())
                .containsExactly(
                        "\"level == 0\" held at 0.3333333 s, with level 0, so \"level > 0\" was due at 0.3833333 s.",
                        "At 0.3833333 s, \"level > 0\" was false, with level -0.15, valve open.");
        assertFailsAt(1.05, simulated(REFILLS, piece(0, 2, "open", -1, 2, -1)));
        Judgement bounce = simulated(REFILLS, piece(0, 2, "open", 1, -2, 1));
        assertIs(Verdict.PASS, bounce);
        assertThat(bounce.vacuous()).isFalse();
    }

    @Test
    void a_slow_valve_breaks_both_the_rise_and_the_response() {
        Piece[] run = {piece(0, 0.1, "shut", 0), piece(0.1, 2, "shut", 0, 1)};
        assertIs(Verdict.PASS, simulated(BOUNDED, run));
        assertFailsAt(0.05, simulated(REFILLS, run));
        assertFailsAt(0, simulated(FILLS, run));
        assertThat(simulated(FILLS, run).explanation().get(0)).startsWith("level stood still at 0, starting at 0 s");
    }

    @Test
    void a_very_slow_rise_is_strict_but_a_rounding_residue_is_not() {
        assertIs(Verdict.PASS, simulated(FILLS, piece(0, 1, "shut", 1, 1e-13)));
        assertFailsAt(0, simulated(FILLS, piece(0, 1, "shut", 1, 0.1 + 0.2 - 0.3)));
        assertFailsAt(0, simulated(FILLS, piece(0, 1, "shut", 1, -1e-13)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.7, 1, 1.1})
    void an_isolated_zero_of_the_slope_is_no_violation(double a) {
        assertIs(Verdict.PASS, simulated(FILLS, piece(0, 2, "shut", -a * a * a, 3 * a * a, -3 * a, 1)));
    }

    @Test
    void a_turn_a_plateau_or_a_sawtooth_inside_a_piece_is_a_violation() {
        assertFailsAt(1, simulated(FILLS, piece(0, 2, "shut", 0, 2, -1)));
        Piece ramp = piece(0, 2, "shut", 0.25, 1);
        assertFailsAt(0.75, simulated(strictlyIncreases(text("min(level, 1)"), text("true")), ramp));
        assertFailsAt(0.75, simulated(strictlyIncreases(text("level - floor(level)"), text("true")), ramp));
        assertIs(Verdict.PASS, simulated(strictlyIncreases(text("level + floor(level)"), text("true")), ramp));
    }

    @Test
    void a_reset_counts_only_if_it_goes_the_wrong_way_while_the_condition_holds() {
        Piece rise = piece(0, 1, "shut", 0, 1);
        Judgement reset = simulated(FILLS, rise, piece(1, 2, "shut", 0.5, 1));
        assertFailsAt(1, reset);
        assertThat(reset.explanation().get(0)).startsWith("level jumped from 1 to 0.5 at 1 s");
        assertIs(Verdict.PASS, simulated(FILLS, rise, piece(1, 2, "shut", 5, 1)));
        assertIs(Verdict.PASS, simulated(FILLS, rise, piece(1, 2, "open", 0, -1), piece(2, 3, "shut", -5, 1)));
        assertIs(Verdict.PASS, simulated(FILLS, piece(0, 1, "shut", 0, 2, -1), piece(1, 2, "open", 1, -1)));
    }

    @Test
    void a_condition_that_never_holds_passes_vacuously() {
        Judgement judgement =
                simulated(strictlyDecreases(text("level"), text("valve is open")), piece(0, 1, "shut", 0, 1));
        assertIs(Verdict.PASS, judgement);
        assertThat(judgement.vacuous()).isTrue();
    }

    @Test
    void a_deadline_on_a_switch_or_on_the_end_is_decided_whatever_the_rounding() {
        Requirement opens = wheneverWithin(text("level == 0.1"), text("valve is open"), 0.7);
        assertIs(Verdict.PASS, simulated(opens, piece(0, 0.8, "shut", 0, 1), piece(0.8, 2, "open", 1)));
        assertFailsAt(0.8, simulated(opens, piece(0, 0.800001, "shut", 0, 1), piece(0.800001, 2, "open", 1)));
        Requirement atEnd = wheneverAfter(text("level == 0.1"), text("valve is open"), 0.2);
        assertFailsAt(0.3, simulated(atEnd, piece(0, 0.3, "shut", 0, 1)));
        assertIs(Verdict.PASS, simulated(atEnd, piece(0, 0.3, "open", 0, 1)));
    }

    @Test
    void a_deadline_past_the_end_is_pending() {
        Judgement alone = simulated(REFILLS, piece(0, 1.01, "open", 1, -1));
        assertIs(Verdict.INCONCLUSIVE, alone);
        assertThat(alone.pending()).isEqualTo(1);
        Judgement second = simulated(REFILLS, piece(0, 1, "shut", 0, 1), piece(1, 2, "open", 1, -1));
        assertIs(Verdict.PASS, second);
        assertThat(second.pending()).isEqualTo(1);
    }

    @Test
    void a_numeric_trigger_shares_the_margin_with_its_response() {
        // The least of max(1 - t^2, (t + 1)^2 - 3) is where the two meet.
        double meeting = (Math.sqrt(7) - 1) / 2;
        Judgement judgement =
                simulated(wheneverWithin(text("level > 1"), text("level > 3"), 1), piece(0, 5, "shut", 0, 0, 1));
        assertIs(Verdict.PASS, judgement);
        assertThat(judgement.robustness()).isCloseTo(1 - meeting * meeting, within(1e-5));
    }

    @Test
    void eventually_passes_on_one_instant_and_is_otherwise_pending() {
        Piece ramp = piece(0, 2, "shut", 0, 1);
        assertIs(Verdict.PASS, simulated(eventually(text("level == 0.7")), ramp));
        Judgement never = simulated(eventually(text("level > 5")), ramp);
        assertIs(Verdict.INCONCLUSIVE, never);
        assertThat(never.robustness()).isEqualTo(-3);
    }

    @Test
    void a_run_that_is_empty_or_cut_short_can_fail_but_never_pass() {
        for (Requirement requirement : List.of(BOUNDED, FILLS, REFILLS, eventually(text("level > 0")))) {
            Oracle empty = requirement.start(Runs.SIMULATED);
            empty.end(true);
            assertIs(Verdict.INCONCLUSIVE, empty.judgement());
            assertIs(Verdict.INCONCLUSIVE, cutShort(requirement, piece(0, 1, "shut", 0, 1)));
        }
        assertFailsAt(3, cutShort(BOUNDED, piece(0, 4, "shut", 0, 1)));
        assertFailsAt(0.05, cutShort(REFILLS, piece(0, 0.06, "shut", 0)));
    }

    @Test
    @org.junit.jupiter.api.Tag("slow")
    void a_term_too_wild_to_resolve_does_not_pass() {
        Judgement judgement = simulated(always(text("sin(1e9 * level) < 2")), piece(0, 1, "shut", 0, 1));
        assertIs(Verdict.INCONCLUSIVE, judgement);
    }

    private static Judgement cutShort(Requirement requirement, Piece piece) {
        Oracle oracle = requirement.start(Runs.SIMULATED);
        oracle.piece(piece);
        oracle.end(false);
        return oracle.judgement();
    }

    @Test
    void a_rise_that_starts_or_ends_with_an_infinite_slope_is_strict() {
        Piece ramp = piece(0, 2, "shut", 0, 1);
        for (String root : new String[] {
            "if t > 1 then sqrt(t - 1) else 0", "if level >= 1 then sqrt(level - 1) else 0", "sqrt(t - 1)"
        }) {
            assertIs(Verdict.PASS, simulated(strictlyIncreases(text(root), text("t >= 1")), ramp));
        }
        assertIs(
                Verdict.PASS,
                simulated(strictlyDecreases(text("if t < 1 then sqrt(1 - t) else 0"), text("t <= 1")), ramp));
        assertFailsAt(
                0.99999,
                simulated(strictlyIncreases(text("if t > 1 then sqrt(t - 1) else 0"), text("t >= 0.99999")), ramp));
    }

    @Test
    void a_value_that_rests_within_the_tolerance_of_the_condition_is_still_flat() {
        assertFailsAt(
                0, simulated(strictlyIncreases(text("level"), text("level >= 1")), piece(0, 2, "shut", 1 - 1e-12)));
    }
}
