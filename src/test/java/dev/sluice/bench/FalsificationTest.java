package dev.sluice.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Needs;
import dev.sluice.bench.Falsification.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the search to the numbers of runs in which it should find known violations. */
@Tag("slow")
class FalsificationTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"CC1, 10, 5", "CC2, 10, 5", "CC3, 10, 8", "CC4, 5, 1500", "CC5, 10, 30", "CCx, 10, 200"})
    void the_chasing_cars_are_falsified_in_few_runs(String name, int seeds, double mean) throws IOException {
        Problem problem = named(Needs.shared("benchmarks/chasing-cars.feature"), name);
        IntSummaryStatistics runs = Falsification.search(problem, 1, scratch);
        assertThat(runs.getCount()).isGreaterThanOrEqualTo(seeds);
        assertThat(runs.getAverage()).isLessThanOrEqualTo(mean);
    }

    @ParameterizedTest
    @CsvSource({"Resonance", "Narrow region", "Two scales"})
    void every_seed_finds_what_uniform_random_misses_in_twice_the_runs(String name) throws IOException {
        Problem problem = named(Falsification.OTHERS, name);
        IntSummaryStatistics runs = Falsification.search(problem, 1, scratch);
        assertThat(runs.getCount()).isEqualTo(Falsification.SEEDS);
        assertThat(Falsification.uniform(problem, (int) (2 * runs.getAverage()), scratch))
                .isZero();
    }

    private static Problem named(Path feature, String name) throws IOException {
        return Falsification.problems(feature).stream()
                .filter(problem -> problem.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
