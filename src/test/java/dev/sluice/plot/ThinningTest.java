package dev.sluice.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinningTest {
    private static final int MOST = 1200;

    @Test
    void every_value_lies_within_the_real_points_that_are_kept_near_it() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            int count = 1 + random.nextInt(60_000);
            double[] times = new double[count];
            double[] values = new double[count];
            Focus focus = new Focus();
            Line line = new Line(focus);
            int violation = random.nextInt(count);
            int known = Math.min(count - 1, violation + random.nextInt(3000));
            for (int i = 0; i < count; i++) {
                times[i] =
                        i == 0 ? seed : times[i - 1] + (random.nextInt(5000) == 0 ? 100 : 0.001 + random.nextDouble());
                values[i] = random.nextInt(9000) == 0 ? Double.NaN : Math.pow(random.nextGaussian(), 5);
                line.add(times[i], values[i]);
                if (i == known) {
                    focus.on(times[violation]);
                }
            }
            Series kept = line.series("x", MOST);
            assertTrue(kept.times().length <= MOST + 2 * Focus.RADIUS + 1);
            for (int k = 0; k < kept.times().length; k++) {
                assertTrue(k == 0 || kept.times()[k] > kept.times()[k - 1]);
                assertEquals(values[Arrays.binarySearch(times, kept.times()[k])], kept.values()[k]);
            }
            double reach = (times[count - 1] - times[0]) * 12 / MOST;
            for (int i = 0; i < count; i++) {
                assertTrue(covers(kept, times[i], reach, values[i]), "seed " + seed + ", point " + i);
                if (Math.abs(i - violation) <= Focus.RADIUS || i == 0 || i == count - 1) {
                    assertTrue(Arrays.binarySearch(kept.times(), times[i]) >= 0, "seed " + seed + ", point " + i);
                }
            }
        }
    }

    private static boolean covers(Series kept, double time, double reach, double value) {
        int first = Arrays.binarySearch(kept.times(), time - reach);
        boolean above = false;
        boolean below = false;
        for (int k = first < 0 ? -first - 1 : first; k < kept.times().length && kept.times()[k] <= time + reach; k++) {
            boolean gaps = Double.isNaN(value) && Double.isNaN(kept.values()[k]);
            above |= gaps || kept.values()[k] >= value;
            below |= gaps || kept.values()[k] <= value;
        }
        return above && below;
    }

    @Test
    void points_that_all_share_a_time_are_bounded_too() {
        Line line = new Line(new Focus());
        IntStream.range(0, 50_000).forEach(i -> line.add(0, i == 777 ? 9 : i % 2));
        Series kept = line.series("x", MOST);
        assertTrue(kept.times().length <= MOST);
        assertEquals(9, Arrays.stream(kept.values()).max().orElseThrow());
    }

    @Test
    void every_mode_however_brief_is_in_the_span_over_its_time() {
        Random random = new Random(1);
        Ribbon ribbon = new Ribbon(new Focus());
        String[] modes = new String[200_000];
        for (int i = 0; i < modes.length; i++) {
            modes[i] = random.nextInt(20_000) == 0 ? "trip" : random.nextBoolean() ? "on" : "off";
            ribbon.add(i, ribbon.mask(modes[i]));
        }
        List<Strip.Span> spans = ribbon.strip("mode", modes.length, 400).spans();
        assertTrue(spans.size() <= 401 && spans.size() > 100);
        int next = 0;
        for (Strip.Span span : spans) {
            assertEquals(next, span.from());
            List<String> real = Arrays.asList(modes).subList(next, (int) span.to());
            assertTrue(span.labels().containsAll(real) && real.containsAll(span.labels()));
            next = (int) span.to();
        }
        assertEquals(modes.length, next);
    }
}
