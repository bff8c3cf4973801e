package dev.sluice.embed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.cli.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** 200 formulas with the robustness that RTAMT 0.4.10 gives at each sample. */
class CorpusTest {
    private static final Signals XYZ = Signals.numbers("x", "y", "z");
    private static final List<Case> CASES = new ArrayList<>();

    private static final class Case {
        final String formula;
        final double[] times;
        final double[][] columns;
        final double[] expected;

        Case(JsonNode json) {
            formula = json.get("formula").asText();
            times = numbers(json.get("time"));
            columns = Stream.of("x", "y", "z")
                    .map(name -> numbers(json.get("signals").get(name)))
                    .toArray(double[][]::new);
            expected = numbers(json.get("robustness"));
        }

        void check(List<Double> margins) {
            assertThat(margins).as(formula).hasSize(expected.length);
            for (int i = 0; i < expected.length; i++) {
                double margin = margins.get(i);
                assertThat(margin == expected[i] || Math.abs(margin - expected[i]) <= 1e-9)
                        .as("%s at %d is %s, not %s", formula, i, expected[i], margin)
                        .isTrue();
            }
        }

        void check(Recording told) {
            check(told.margins);
            assertThat(told.truths).as(formula).hasSize(expected.length);
            for (int i = 0; i < expected.length; i++) {
                Truth truth = told.truths.get((long) i);
                if (expected[i] != 0 && truth != Truth.PENDING) {
                    assertThat(truth).as("%s at %d", formula, i).isEqualTo(expected[i] > 0 ? Truth.TRUE : Truth.FALSE);
                }
            }
        }
    }

    @BeforeAll
    static void read() throws IOException {
        try (InputStream in = new GZIPInputStream(CorpusTest.class.getResourceAsStream("/stl/rtamt-cases.jsonl.gz"))) {
            new ObjectMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(in)
                    .forEachRemaining(json -> CASES.add(new Case(json)));
        }
        assertThat(CASES).hasSize(200);
    }

    @Test
    void eval_matches_at_every_sample(@TempDir Path folder) throws IOException {
        for (Case each : CASES) {
            StringBuilder csv = new StringBuilder("time,x,y,z\n");
            for (int i = 0; i < each.times.length; i++) {
                csv.append(i + "," + each.columns[0][i] + "," + each.columns[1][i] + "," + each.columns[2][i] + "\n");
            }
            Cli cli = Cli.run("eval", Files.writeString(folder.resolve("log.csv"), csv), each.formula);
            assertThat(cli.exit()).as(cli.err()).isZero();
            each.check(cli.out()
                    .lines()
                    .skip(1)
                    .map(row -> number(row.substring(row.indexOf(',') + 1)))
                    .toList());
        }
    }

    @Test
    void a_block_matches_at_every_sample() {
        for (Case each : CASES) {
            Recording told = new Recording();
            Monitor monitor = Specification.compile(each.formula, XYZ).monitor(told);
            monitor.samples(each.times, each.columns);
            monitor.finish();
            each.check(told);
        }
    }

    @Test
    void single_samples_match_with_a_save_and_a_restore_after_each() {
        for (Case each : CASES) {
            Specification specification = Specification.compile(each.formula, XYZ);
            Recording told = new Recording();
            Monitor monitor = specification.monitor(told);
            for (int i = 0; i < each.times.length; i++) {
                monitor.sample(each.times[i], each.columns[0][i], each.columns[1][i], each.columns[2][i]);
                monitor = specification.restore(monitor.save(), told);
            }
            Monitor unbroken = specification.monitor();
            unbroken.samples(each.times, each.columns);
            assertThat(monitor.finish())
                    .as(each.formula)
                    .usingRecursiveComparison()
                    .isEqualTo(unbroken.finish());
            each.check(told);
        }
    }

    @Test
    void verdicts_alone_are_the_same_verdicts() {
        for (Case each : CASES) {
            Specification specification = Specification.compile(each.formula, XYZ);
            Recording full = new Recording();
            Recording bare = new Recording();
            for (Monitor monitor : List.of(
                    specification.monitor(full), specification.verdictsOnly().monitor(bare))) {
                monitor.samples(each.times, each.columns);
                monitor.finish();
            }
            assertThat(bare.truths).as(each.formula).isNotEmpty().isEqualTo(full.truths);
            assertThat(bare.margins).isEmpty();
        }
    }

    private static double[] numbers(JsonNode array) {
        return IntStream.range(0, array.size())
                .mapToDouble(i -> number(array.get(i).asText()))
                .toArray();
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace("inf", "Infinity"));
    }
}
