package dev.sluice.simulation;

import dev.sluice.expression.Syntax;
import dev.sluice.text.Place;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One fault between the plant and the controller. It is active at the times in [from, until).
 *
 * @param signal empty for a fault of the sampling
 * @param size in the signal's unit, in seconds, or a probability, as the kind says
 * @param value what it is stuck at, or null for the value that it has when the fault begins
 * @param place where the signal is named
 */
@API(status = API.Status.INTERNAL)
public record Fault(
        Kind kind, String signal, double size, @Nullable Syntax value, double from, double until, Place place) {
    /** Ends the message for a fault on an input that the controller leaves alone. */
    public static final String NOT_DRIVEN = ", so this fault would change nothing.";

    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** Where a fault sits. */
    public enum Site {
        SENSOR,
        ACTUATOR,
        SAMPLING
    }

    /** The faults of one signal apply in this order. */
    public enum Kind {
        SENSOR_DELAY(Site.SENSOR),
        SENSOR_BIAS(Site.SENSOR),
        /** Uniform, within the size on either side. */
        NOISE(Site.SENSOR),
        /** The size is the standard deviation. */
        GAUSSIAN_NOISE(Site.SENSOR),
        QUANTISATION(Site.SENSOR),
        DROPOUT(Site.SENSOR),
        SENSOR_STUCK(Site.SENSOR),
        ACTUATOR_DELAY(Site.ACTUATOR),
        /** A number is mirrored about the size, a truth is negated, and the order of names is reversed. */
        INVERSION(Site.ACTUATOR),
        ACTUATOR_BIAS(Site.ACTUATOR),
        ACTUATOR_STUCK(Site.ACTUATOR),
        /** Each sample is late by up to the size. */
        JITTER(Site.SAMPLING),
        MISSED_SAMPLES(Site.SAMPLING);

        private final Site site;

        Kind(Site site) {
            this.site = site;
        }

        public Site site() {
            return site;
        }

        boolean needsANumber() {
            return switch (this) {
                case SENSOR_BIAS, NOISE, GAUSSIAN_NOISE, QUANTISATION, ACTUATOR_BIAS -> true;
                default -> false;
            };
        }
    }

    boolean isActive(double time) {
        return from <= time && time < until;
    }

    /**
     * Uniform in [0, 1), by SplitMix64 (Steele, Lea and Flood, 2014). It depends on no other fault, nor on this one's size
     * or window, so a search may change those and keep the draws. Saved counterexamples rely on it never changing.
     */
    double uniform(long seed, long sample) {
        long stream = mix(mix(mix(seed) + kind.name().hashCode()) + signal.hashCode());
        return (mix(stream + (sample + 1) * GOLDEN_GAMMA) >>> 11) * 0x1p-53;
    }

    /** Standard normal, by Box and Muller. */
    double gaussian(long seed, long sample) {
        return Math.sqrt(-2 * StrictMath.log(1 - uniform(seed, 2 * sample)))
                * StrictMath.cos(2 * Math.PI * uniform(seed, 2 * sample + 1));
    }

    /** Whether a fault whose size is a probability happens at this sample. */
    boolean strikes(long seed, long sample, double time) {
        return isActive(time) && uniform(seed, sample) < size;
    }

    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
