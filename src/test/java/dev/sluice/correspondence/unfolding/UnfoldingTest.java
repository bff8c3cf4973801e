package dev.sluice.correspondence.unfolding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.model.Model;
import dev.sluice.model.Surroundings;
import dev.sluice.text.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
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

    /** A way out of a mode, open when the clock has a value. The last of each mode must be taken. */
    private record Way(int after, int target) {}

    @Test
    void the_runs_of_random_timed_automata_are_those_of_a_recursive_twin() {
        Random random = new Random(11);
        int branching = 0;
        for (int round = 0; round < 60; round++) {
            List<List<Way>> modes = new ArrayList<>();
            StringBuilder model = new StringBuilder("var y = 0;var c = 0;c' = 1");
            for (int mode = 0; mode < 3; mode++) {
                List<Way> ways = random.ints(1, 4)
                        .distinct()
                        .limit(random.nextInt(3) + 1L)
                        .sorted()
                        .mapToObj(after -> new Way(after, random.nextInt(3)))
                        .toList();
                modes.add(ways);
                model.append(";mode m" + mode + ";y' = " + (mode - 1));
                for (int k = 0; k < ways.size(); k++) {
                    model.append((k + 1 < ways.size() ? ";may c == " : ";when c >= ")
                            + ways.get(k).after() + " goto m" + ways.get(k).target() + " do c := 0");
                }
            }
            Set<String> expected = runs(modes, 0, 0, 0);
            Unfolding unfolding = unfold(model.toString());

            assertThat(unfolding.isExact()).as(model.toString()).isTrue();
            assertThat(unfolding.system().runs())
                    .as(model.toString())
                    .map(run -> run.stream()
                            .map(phase -> phase.flow() + " to " + Math.round(phase.end()) + " at "
                                    + Math.round((Double)
                                            phase.flow().state(phase.end()).get("y")) + ";")
                            .collect(Collectors.joining()))
                    .containsExactlyInAnyOrderElementsOf(expected);
            branching += expected.size() > 2 ? 1 : 0;
        }
        assertThat(branching).isGreaterThan(20);
    }

    private static Set<String> runs(List<List<Way>> modes, int mode, int time, int y) {
        Set<String> runs = new HashSet<>();
        for (Way way : modes.get(mode)) {
            int end = Math.min(time + way.after(), 4);
            int reached = y + (mode - 1) * (end - time);
            for (String rest : end == 4 ? Set.of("") : runs(modes, way.target(), end, reached)) {
                runs.add("m" + mode + " to " + end + " at " + reached + ";" + rest);
            }
        }
        return runs;
    }

    @Test
    void a_zeno_model_is_refused() {
        assertThatThrownBy(() -> unfold("var y = 0;var d = 1;y' = 1;mode a;when y >= d goto a do y := 0, d := d / 2"))
                .hasMessageContaining("Zeno");
    }
}
