package dev.sluice.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.expression.Scope;
import dev.sluice.text.InputException;
import dev.sluice.trajectory.NamedValue;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
    private static final String RICH = """
            output valve = mode   # used before the modes are known
            let twice = 2 * x
            var x = k + start
            var start in [1, 3]
            param k = 2
            param kind in {slow, fast} = slow
            param armed = true
            input gear in {low, high} = low
            var state = idle
            mode shut
              x' = if kind is fast and armed then 10 else 1
              invariant x <= 100
              when twice >= 10 goto open do state := busy, x := 0
            mode open
              may gear == high goto shut
            automaton watch
              mode waiting
                when state == busy goto seen
              mode seen
            """;

    @Test
    void names_may_be_used_before_they_are_declared() {
        Runs run = Runs.of(RICH, 2);
        assertThat(run.switches()).containsExactly(1);
        assertThat(run.automaton.scope().snapshot(2, run.execution.values(), Tolerance.DEFAULT))
                .containsEntry("valve", "open")
                .containsEntry("watch.mode", "seen")
                .containsEntry("state", "busy");
        assertThat(Model.parse(RICH, "m").parameters()).containsExactly("k", "kind", "armed");
    }

    @Test
    void a_setting_takes_the_type_of_the_default() {
        assertThat(Runs.of(RICH, 2, "kind", "fast", "k", "1", "absent", "3").switches())
                .containsExactly(0.2);
        assertThatThrownBy(() -> new Runs(RICH, "kind", "fsat")).hasMessageContaining("Did you mean \"fast\"");
        assertThatThrownBy(() -> new Runs(RICH, "armed", "3")).isInstanceOf(InputException.class);
    }

    @Test
    void an_output_and_an_untyped_input_take_the_types_of_their_neighbours() {
        Type valve = Type.oneOf(List.of("shut", "open"));
        Surroundings wired = new Surroundings(Map.of(), Map.of("valve", valve, "seen", valve), 1);
        Scope scope = Model.parse("input seen\noutput valve = if seen is open then shut else open", "c")
                .automaton(wired)
                .scope();
        assertThat(scope.snapshot(0, new double[] {NamedValue.code("open")}, Tolerance.DEFAULT))
                .containsEntry("valve", "shut");
        assertThatThrownBy(() -> Model.parse("output valve = opne", "c").automaton(wired))
                .hasMessageContaining("Did you mean \"open\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~~ | empty
            parm k = 1 | m.model:1:1: No statement starts with "parm". Did you mean "param"?
            var x = 0;x = 1 | Write x' =
            var x = 0;let x = 1 | already declared, on line 1
            let a = b;let b = a + 1 | a needs b needs a
            var x = 0;x' = 1;mode a;x' = 2 | already has a flow, on line 2
            var x = 0;x' = 1;automaton a;x' = 2 | in one automaton
            var level = 0;levle' = 1 | Did you mean "level"?
            param start = 0;var x = strat | Did you mean "start"?
            input u;u' = 1 | Only a var
            var b = true;b' = 1 | Only a number
            mode open;when true goto opne | m.model:2:16: Unknown mode "opne". Did you mean "open"?
            mode a;mode a | already a mode
            var x = 0;param k = x | must be constant
            var x in [2, 1] | range is empty
            var x = 1,5 | ambiguous
            var x = 0;when x > 1 do x := 1,5 | ambiguous
            var x = 0;when x > 1 do x := 1, x := 2 | assigned twice
            var x = 0;when x > 1 | "goto", "do" or "stop"
            var x = 0;when x goto a;mode a | Expected a condition
            var x = 0;x' = dt | sampling period
            var x = 0;each sample do x := 1 | Only a controller
            """)
    void a_wrong_model_is_refused_with_its_place_and_what_would_be_right(String model, String message) {
        assertThatThrownBy(() -> new Runs(model))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void a_damaged_model_is_read_or_refused_and_never_crashes() {
        Random random = new Random(2);
        List<String> words = List.of(RICH.split("(?<=[ \\n,])", -1));
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            List<String> damaged = new ArrayList<>(words);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                String other = random.nextInt(4) == 0
                        ? Character.toString(random.nextInt(128))
                        : words.get(random.nextInt(words.size()));
                damaged.set(random.nextInt(damaged.size()), other);
            }
            try {
                Model.parse(String.join("", damaged), "m").automaton(Surroundings.NONE);
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 995);
    }
}
