package dev.sluice.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongLogTest {
    @TempDir
    Path folder;

    @Test
    void a_violation_in_a_long_log_reads_as_in_a_short_one() throws IOException {
        Cli whole = check(50);
        String violations = whole.results().findValues("violation").toString();
        Cli narrowed = check(250_000);

        assertThat(violations).contains("7.25", "open");
        assertThat(narrowed.results().findValues("violation").toString()).isEqualTo(violations);
        assertThat(narrowed.out()).isEqualTo(whole.out().replace("50 rows", "250000 rows"));
    }

    private Cli check(int rows) throws IOException {
        StringBuilder text = new StringBuilder("time,level,flow,valve\n");
        for (int row = 0; row < rows; row++) {
            text.append(row).append(row == 30 ? ",3.5,7.25,open\n" : ",1.5,2.25,shut\n");
        }
        Files.writeString(folder.resolve("tank.csv"), text);
        return Cli.check(folder, Files.writeString(folder.resolve("tank.feature"), """
                Feature: Tank
                  Scenario: Bound
                    Given the log "tank.csv"
                    Then level stays between 0 and 3
                """));
    }
}
