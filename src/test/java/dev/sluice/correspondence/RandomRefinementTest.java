package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Draws a run first, in closed form, and then writes a specification round it. */
@Tag("slow")
class RandomRefinementTest {
    private static final int MODES = 3;

    /** A ring of modes over x, y and a clock that times each stay. */
    private static final class Ring {
        final double[][] slowest = new double[MODES][2];
        final double[][] fastest = new double[MODES][2];
        final double[] shortest = new double[MODES];
        final double[] longest = new double[MODES];
        final boolean[] swaps = new boolean[MODES];
        final List<double[]> samples = new ArrayList<>();

        Ring(Random random) {
            for (int m = 0; m < MODES; m++) {
                for (int i = 0; i < 2; i++) {
                    slowest[m][i] = (random.nextInt(41) - 20) / 10.0;
                    fastest[m][i] = slowest[m][i] + random.nextInt(3) / 4.0;
                }
                shortest[m] = (1 + random.nextInt(10)) / 10.0;
                longest[m] = shortest[m] + random.nextInt(3) / 4.0;
                swaps[m] = random.nextInt(5) == 0;
            }
            draw(random);
        }

        private static double pick(Random random, double low, double high) {
            return low + (high - low) * Math.max(0, Math.min(1, 2 * random.nextDouble() - 0.5));
        }

        private void draw(Random random) {
            double[] state = {pick(random, 0, 1), 0};
            int mode = 0;
            double time = 0;
            double leaves = pick(random, shortest[0], longest[0]);
            double period = 0.05 + random.nextDouble() * 0.6;
            for (int n = 0; n < 25; n++) {
                samples.add(new double[] {time, mode, state[0], state[1]});
                double next = time + period * (0.5 + random.nextDouble());
                while (time < next) {
                    double until = Math.min(next, leaves);
                    for (int i = 0; i < 2; i++) {
                        state[i] += (until - time) * pick(random, slowest[mode][i], fastest[mode][i]);
                    }
                    time = until;
                    if (time == leaves) {
                        state = swaps[mode] ? new double[] {state[1], state[0]} : state;
                        mode = (mode + 1) % MODES;
                        leaves = time + pick(random, shortest[mode], longest[mode]);
                    }
                }
            }
        }

        String model() {
            StringBuilder text = new StringBuilder("var x in [0, 1]\nvar y = 0\nvar c = 0\nc' = 1\n");
            for (int m = 0; m < MODES; m++) {
                text.append("mode m%d\nx' in [%s, %s]\ny' in [%s, %s]\n"
                        .formatted(m, slowest[m][0], fastest[m][0], slowest[m][1], fastest[m][1]));
                text.append(shortest[m] == longest[m] ? "when" : "invariant c <= " + longest[m] + "\nmay");
                text.append(" c >= %s goto m%d do c := 0%s\n"
                        .formatted(shortest[m], (m + 1) % MODES, swaps[m] ? ", x := y, y := x" : ""));
            }
            return text.toString();
        }

        /** With x and y from sample {@code from} on moved by {@code push} each. */
        Runs fed(String relation, Tolerance tolerance, int from, double push) {
            Runs runs = new Runs(model(), relation, "p q", tolerance);
            for (int n = 0; n < samples.size(); n++) {
                double[] s = samples.get(n);
                runs.at(s[0], "m" + (int) s[1], s[2] + (n < from ? 0 : push), s[3] + (n < from ? 0 : push));
            }
            return runs;
        }

        /** By how much x + y could have risen further on the way to a sample, at the very most. */
        double headroom(int n) {
            double rate = Double.NEGATIVE_INFINITY;
            for (int m = 0; m < MODES; m++) {
                rate = Math.max(rate, fastest[m][0] + fastest[m][1]);
            }
            double[] before = samples.get(n - 1);
            double[] now = samples.get(n);
            return rate * (now[0] - before[0]) - (now[2] + now[3] - before[2] - before[3]);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "0.05, true", "0.05, false"})
    void random_runs_are_accepted_and_rejected_once_pushed_outside(double slack, boolean seesMode) {
        String relation = (slack == 0
                        ? "p == abstract.x\nq == abstract.y"
                        : "abs(p - abstract.x) <= " + slack + "\nabs(q - abstract.y) <= " + slack)
                + (seesMode ? "\nvalve == abstract.mode" : "");
        for (int seed = 0; seed < Integer.getInteger("refinement.seeds", 8); seed++) {
            Random random = new Random(seed * 7919L);
            Ring ring = new Ring(random);
            Tolerance tolerance = seed % 2 == 0 ? Tolerance.DEFAULT : Tolerance.EXACT;
            Judgement honest = ring.fed(relation, tolerance, 0, 0).judged();
            assertThat(honest.verdict())
                    .as("seed %d: %s%n%s", seed, honest, ring.model())
                    .isEqualTo(Verdict.PASS);
            int from = 1 + random.nextInt(10);
            ring.fed(relation, tolerance, from, ring.headroom(from) / 2 + 2 * slack + 1e-5)
                    .failsAt(ring.samples.get(from)[0]);
        }
    }
}
