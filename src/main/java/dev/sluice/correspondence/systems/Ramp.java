package dev.sluice.correspondence.systems;

import dev.sluice.correspondence.systems.FlowRelation.Breach;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Tolerance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;

/** One value that changes at a constant rate: {@code intercept + slope * time}, where the time is absolute. */
@API(status = API.Status.STABLE)
public record Ramp(double intercept, double slope) implements Flow {
    public Ramp {
        if (!Double.isFinite(intercept) || !Double.isFinite(slope)) {
            throw new SystemException(
                    "A ramp has a finite intercept and slope, not " + intercept + " and " + slope + ".");
        }
    }

    /**
     * Relates values that are at most this far apart, up to rounding. With a distance above 0 it relates each sample to
     * values that a finite system lacks, so (69) and (72) fail, as they do in the paper.
     */
    public static FlowRelation<Ramp> within(double distance) {
        if (!(distance >= 0 && Double.isFinite(distance))) {
            throw new SystemException("A distance is a finite number, 0 or more, not " + distance + ".");
        }
        return new Band(distance);
    }

    /** The value, to 12 digits and at most 12 places, so that samples which only rounding sets apart are one state. */
    @Override
    public Double state(double time) {
        return new BigDecimal(at(time))
                .round(new MathContext(12))
                .setScale(12, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    private double at(double time) {
        return intercept + slope * time;
    }

    @Override
    public String toString() {
        return Numbers.show(intercept)
                + (slope == 0 ? "" : (slope < 0 ? " - " : " + ") + Numbers.show(Math.abs(slope)) + " t");
    }

    /** The gap between two ramps is a ramp, so the ends of an interval decide all of it. */
    private record Band(double distance) implements FlowRelation<Ramp> {
        private static final int STEPS = 1 << 23;

        @Override
        public Optional<Breach> breachAt(double time, Ramp concrete, Ramp abstraction) {
            return side(time, concrete, abstraction) == 0
                    ? Optional.empty()
                    : Optional.of(new Breach(
                            time,
                            "the value is " + Numbers.show(concrete.at(time)) + " against "
                                    + Numbers.show(abstraction.at(time)) + ", more than " + Numbers.show(distance)
                                    + " apart"));
        }

        @Override
        public Optional<Breach> breachBetween(double from, double to, Ramp concrete, Ramp abstraction) {
            int side = side(to, concrete, abstraction);
            Optional<Breach> atOnce = breachAt(from, concrete, abstraction);
            if (atOnce.isPresent() || side == 0) {
                return atOnce;
            }
            double leaves = (side * distance - concrete.intercept + abstraction.intercept)
                    / (concrete.slope - abstraction.slope);
            return Optional.of(new Breach(
                    Math.max(from, leaves), "the values move more than " + Numbers.show(distance) + " apart"));
        }

        @Override
        public boolean meetsBetween(double from, double to, Ramp concrete, Ramp abstraction) {
            // Look just inside the ends: a gap that reaches the band only at an end does not count.
            double step = (to - from) * 1e-6;
            int side = side(from + step, concrete, abstraction);
            return side == 0 || side != side(to - step, concrete, abstraction);
        }

        /** A band has more states than any system, so evenly spaced ones stand for it. They are made when asked for. */
        @Override
        public List<Ramp> image(double time, Ramp concrete) {
            if (distance == 0) {
                return List.of(concrete);
            }
            return new AbstractList<>() {
                @Override
                public Ramp get(int index) {
                    double share = 1 - 2.0 * Objects.checkIndex(index, size()) / STEPS;
                    return new Ramp(concrete.at(time) + share * distance, 0);
                }

                @Override
                public int size() {
                    return STEPS + 1;
                }
            };
        }

        /** Whether the concrete value is below the band (-1), in it (0) or above it (1). */
        private int side(double time, Ramp concrete, Ramp abstraction) {
            double c = concrete.at(time);
            double a = abstraction.at(time);
            return Math.abs(c - a) <= distance + Tolerance.DEFAULT.slack(c, a) ? 0 : c > a ? 1 : -1;
        }
    }
}
