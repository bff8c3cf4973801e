package dev.sluice.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
    private static final Space SERIES = Space.of(Dimension.series("u", 0, 1, 20));

    private static Point random(Space space, Random random) {
        return space.at(random.doubles(space.size()).toArray());
    }

    @Test
    void a_scalar_goes_to_a_bound_if_it_fails_there() {
        Space space = Space.of(Dimension.scalar("k", 0.8, 1.25));

        assertEquals(
                1.25,
                Shrinker.shrink(space, new Point(new double[] {1.1734}), 50, p -> p.value(0) > 1.1)
                        .value(0));
    }

    @Test
    void a_scalar_in_a_narrow_band_keeps_only_the_digits_that_it_needs() {
        Space space = Space.of(Dimension.scalar("k", 0, 10));
        Predicate<Point> fails = p -> p.value(0) > 3.141 && p.value(0) < 3.1425;

        assertEquals(
                3.142,
                Shrinker.shrink(space, new Point(new double[] {3.14159265}), 50, fails)
                        .value(0));
    }

    @Test
    void a_failure_that_needs_one_pulse_keeps_two_changes() {
        Predicate<Point> fails = p -> p.values(0)[4] < 0.5 && p.values(0)[9] > 0.5 && p.values(0)[15] < 0.5;
        Random random = new Random(1);
        for (int found = 0; found < 20; ) {
            Point start = random(SERIES, random);
            if (fails.test(start)) {
                found++;
                Point shrunk = Shrinker.shrink(SERIES, start, 300, fails);

                assertEquals(2, Shrinker.changes(SERIES, shrunk), shrunk.toString());
                assertTrue(Arrays.stream(shrunk.values(0)).allMatch(v -> v == 0 || v == 1), shrunk.toString());
            }
        }
    }

    @Test
    void the_result_fails_lies_in_the_space_repeats_and_keeps_to_the_budget() {
        Space space = Space.of(
                Dimension.series("u", -0.37, 2.93, 12),
                new Dimension("n", Dimension.Kind.WHOLE, 3, 977, 1),
                new Dimension("seed", Dimension.Kind.SEED, 1, 1e6, 1));
        Random random = new Random(2);
        for (int budget = 0; budget < 200; budget += 7) {
            Point start = random(space, random);
            Predicate<Point> fails = p -> p.equals(start) || Math.floorMod(p.hashCode(), 7) == 0;
            AtomicInteger asked = new AtomicInteger();

            Point shrunk = Shrinker.shrink(space, start, budget, p -> asked.incrementAndGet() > 0 && fails.test(p));

            assertTrue(fails.test(shrunk));
            assertTrue(asked.get() <= budget);
            assertEquals(shrunk, Shrinker.shrink(space, start, budget, fails));
            assertTrue(Arrays.stream(shrunk.values(0)).allMatch(v -> v >= -0.37 && v <= 2.93));
            assertTrue(shrunk.value(1) >= 3 && shrunk.value(1) <= 977 && shrunk.value(1) % 1 == 0);
        }
    }
}
