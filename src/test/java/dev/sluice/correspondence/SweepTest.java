package dev.sluice.correspondence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.correspondence.polyhedra.Polyhedron;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SweepTest {
    @Test
    void a_swept_box_has_each_side_where_its_rate_puts_it() {
        Random random = new Random(5);
        for (int n = 0; n < 200; n++) {
            double low = random.nextGaussian();
            double high = low + random.nextInt(2);
            double slowest = random.nextInt(5) - 2;
            double fastest = slowest + random.nextInt(3);
            double elapsed = 2 * random.nextDouble();
            // A clock that starts at zero takes the short way, and any other the general one.
            for (double start : new double[] {0, 1}) {
                Polyhedron slice = Polyhedron.box(new double[] {low, start}, new double[] {high, start})
                        .swept(new double[] {slowest, 1}, new double[] {fastest, 1}, 2)
                        .within(1, start + elapsed, start + elapsed);
                assertThat(slice.low(0)).isCloseTo(low + slowest * elapsed, within(1e-12));
                assertThat(slice.high(0)).isCloseTo(high + fastest * elapsed, within(1e-12));
            }
        }
    }
}
