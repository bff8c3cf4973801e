package dev.sluice.simulation;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.steps.Steps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TooFastPlantTest {

    @Test
    void a_plant_too_fast_to_follow_is_refused_early_with_its_time_constant(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("ring.model"), "var x = 1\nvar v = 0\nx' = 3e6 * v\nv' = -3e6 * x\n");

        assertThatThrownBy(() -> Steps.judge(
                        folder, "Given the plant \"ring.model\"\nWhen it runs for 60 s\nThen always x <= 2"))
                .hasMessageContaining("stiff")
                .hasMessageContaining("time constant")
                .hasMessageFindingMatch("at [0-9.]+ ms");
    }
}
