package dev.sluice.monitor;

import static dev.sluice.monitor.Runs.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.monitor.formula.FormulaSyntax;
import dev.sluice.monitor.patterns.Obligations;
import dev.sluice.text.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The level equals the time. */
class EdgeMarginTest {
    private static double margin(Requirement requirement) {
        return Runs.simulated(requirement, Runs.piece(0, 10, "shut", 0, 1)).robustness();
    }

    @Test
    void the_margin_of_a_response_to_a_crossing_is_its_own() {
        Obligations.Trigger crosses = new Obligations.Trigger(text("level > 2"), true);
        assertThat(margin(Obligations.within(crosses, text("level > 7"), 1))).isCloseTo(-4, within(1e-6));
        assertThat(margin(Obligations.within(crosses, text("level > 1"), 1))).isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"level > 4", "level >= 4", "level * level > 17"})
    void a_jump_inside_a_piece_rises_by_its_smaller_side(String when) {
        FormulaSyntax rise =
                FormulaSyntax.parse("eventually[0:9](rise((if " + when + " then 3 else -2) > 0))", Place.of("test"));
        assertThat(margin(Requirements.of(scope -> Claim.holds(rise.bind(scope)))))
                .isCloseTo(2, within(1e-6));
    }
}
