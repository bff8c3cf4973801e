package dev.sluice.correspondence.unfolding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.text.Numbers;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnfoldingTest {
    private static Unfolding unfold(String model) {
        return Unfolding.of(Model.parse(model.replace(';', '\n'), "m.model").automaton(Surroundings.NONE), 4, 1);
    }

    /** Each run is shown by the times at which its configurations end. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "var y = 0;y' = 1;when y >= 3 stop @ true @ 3",
                "var y = 0;y' = 1;invariant y <= 2 @ true @ 2",
                "var y in [0, 2];y' = 1;when y >= 3 stop @ false @ 1|2|3",
                "var y = 0;y' in [1, 3];when y >= 3 stop @ false @ 1|1.5|3",
                "var y = 0;y' = 1;mode a;may y == 1 goto b;mode b @ true @ 1 4|4",
                "var y = 0;y' = 1;mode a;invariant y <= 2;may y >= 2 goto b;may y >= 2 goto c;mode b;mode c @ true @ 2 4|2 4",
                "var y = 0;y' = 1;mode a;invariant y <= 2.5;may y > 0.5 goto b;mode b @ false @ 0.5 4|1 4|2 4|2.5 4",
                "var y = 0;y' = 1;mode a;may y == 0 goto b;mode b;may y == 0 goto a @ true @ 4|4",
                "var y = 1;mode a;y' = -y;when y <= exp(-1.5) goto a do y := 1 @ true @ 1.5 3 4"
            })
    void the_runs_are_those_worked_out_by_hand(String model, boolean exact, String runs) {
        Unfolding unfolding = unfold(model);

        assertThat(unfolding.isExact()).isEqualTo(exact);
        assertThat(unfolding.system().runs())
                .map(run -> run.stream().map(phase -> Numbers.show(phase.end())).collect(Collectors.joining(" ")))
                .containsExactlyInAnyOrder(runs.split("\\|", -1));
    }

    @Test
    void a_zeno_model_is_refused() {
        assertThatThrownBy(() -> unfold("var y = 0;var d = 1;y' = 1;mode a;when y >= d goto a do y := 0, d := d / 2"))
                .hasMessageContaining("Zeno");
    }
}
