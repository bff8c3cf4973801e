package dev.sluice.scenario;

import static dev.sluice.scenario.Workbench.said;
import static dev.sluice.scenario.Workbench.violationTime;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random staircases, against a twin that looks at each second in turn. */
class AbstractionPropertiesTest {
    private static final int SECONDS = 6;
    private static final int CASES = 150;
    private static final int NEVER = Integer.MAX_VALUE;
    private static final String RUN = "Given the model \"a.model\"\nWhen it runs for 6 s\n";
    private static final String NEAR = "abs(y - abstract.y) <= 1\n";
    private static final String QUOTES = "\"\"\"\n";

    /** A level for each second, and whether a mode starts with it. */
    private record Stairs(int[] level, boolean[] switches) {
        static Stairs draw(Random random, double chance) {
            Stairs stairs = new Stairs(new int[SECONDS], new boolean[SECONDS]);
            stairs.level[0] = 1;
            for (int t = 1; t < SECONDS; t++) {
                stairs.switches[t] = random.nextDouble() < (t % 2 == 0 ? chance : chance / 4);
                stairs.level[t] = stairs.switches[t] ? random.nextInt(4) : stairs.level[t - 1];
            }
            return stairs;
        }

        String model() {
            StringBuilder text = new StringBuilder("var y = 1\nmode m0\n");
            for (int t = 1; t < SECONDS; t++) {
                if (switches[t]) {
                    text.append("when t >= %d goto m%d do y := %d\nmode m%d\n".formatted(t, t, level[t], t));
                }
            }
            return text.toString();
        }

        boolean isApart(Stairs other, int t) {
            return Math.abs(level[t] - other.level[t]) > 1;
        }

        boolean breaksLinkTo(Stairs above, int t) {
            return isApart(above, t) || (above.switches[t] && !switches[t]);
        }
    }

    private static int first(IntPredicate bad) {
        return IntStream.range(0, SECONDS).filter(bad).findFirst().orElse(NEVER);
    }

    private static int passes(ScenarioResult result, int firstBad) {
        assertEquals(firstBad == NEVER ? Verdict.PASS : Verdict.FAIL, result.verdict(), said(result));
        if (firstBad != NEVER) {
            assertEquals(firstBad, violationTime(result, 0), 1e-6, said(result));
        }
        return firstBad == NEVER ? 1 : 0;
    }

    @Test
    void a_chain_holds_when_each_link_is_related_and_nested_and_then_so_does_the_composition(@TempDir Path folder) {
        Workbench bench = new Workbench(folder);
        Random random = new Random(5);
        int passed = 0;
        for (int i = 0; i < CASES; i++) {
            Stairs a = Stairs.draw(random, 0.9);
            Stairs b = Stairs.draw(random, 0.5);
            Stairs c = Stairs.draw(random, 0.2);
            bench.write("a.model", a.model());
            bench.write("b.model", b.model());
            bench.write("c.model", c.model());
            ScenarioResult result = bench.run(RUN + "Then the run refines the chain where:\n" + QUOTES
                    + "refines \"b.model\":\n" + NEAR + "refines \"c.model\":\n" + NEAR + QUOTES
                    + "And the run refines \"c.model\" where:\n" + QUOTES + NEAR.replace("1", "2") + QUOTES);
            passed += passes(result, first(t -> a.breaksLinkTo(b, t) || b.breaksLinkTo(c, t)));
        }
        assertTrue(passed > 15 && passed < CASES - 15, "passed " + passed);
    }

    @Test
    void sampling_is_trusted_when_switches_are_on_the_grid_and_the_relation_holds(@TempDir Path folder) {
        Workbench bench = new Workbench(folder);
        Random random = new Random(7);
        int passed = 0;
        for (int i = 0; i < CASES; i++) {
            Stairs a = Stairs.draw(random, 0.6);
            Stairs b = Stairs.draw(random, 0.4);
            bench.write("a.model", a.model());
            bench.write("b.model", b.model());
            ScenarioResult result = bench.run(RUN
                    + "Then sampling every 2 s can be trusted against \"b.model\" where:\n" + QUOTES + NEAR + QUOTES);
            int offGrid = first(t -> t % 2 == 1 && (a.switches[t] || b.switches[t]));
            passed += passes(result, offGrid != NEVER ? offGrid : first(t -> a.isApart(b, t)));
        }
        assertTrue(passed > 15 && passed < CASES - 15, "passed " + passed);
    }

    @Test
    void a_link_that_breaks_only_between_switches_fails(@TempDir Path folder) {
        Workbench bench = new Workbench(folder);
        bench.write("a.model", "var y = 0\ny' = 1\n");
        passes(
                bench.run(RUN + "Then the run refines the chain where:\n" + QUOTES + "refines \"a.model\":\n" + NEAR
                        + "refines \"a.model\":\nabstract.y <= 2 or abstract.y >= 2.001\n" + QUOTES),
                2);
    }
}
