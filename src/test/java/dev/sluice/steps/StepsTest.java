package dev.sluice.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsTest {
    private static final Path TANK = Path.of("features/water-tank");
    private static final String FILLING = "Given the plant \"tank.model\"\nWhen it runs for 5 s\n";

    @Test
    void each_then_gets_its_judgement() {
        List<Judgement> judgements = Steps.judge(TANK, FILLING + "Then always level <= 6\nAnd always level <= 2");

        assertThat(judgements).extracting(Judgement::verdict).containsExactly(Verdict.PASS, Verdict.FAIL);
        assertThat(judgements.get(0).robustness()).isCloseTo(1, within(1e-9));
        assertThat(judgements.get(1).violation().orElseThrow().time()).isCloseTo(2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"Then always levle > 0, Did you mean", "then always level > 0, steps:5", "'', no Then"})
    void a_mistake_is_thrown_and_never_returned_as_no_judgements(String last, String message) {
        assertThatThrownBy(() -> Steps.judge(TANK, FILLING + last))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
