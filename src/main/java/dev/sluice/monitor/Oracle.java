package dev.sluice.monitor;

import dev.sluice.plot.Sketch;
import dev.sluice.trajectory.Observer;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Violation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** Judges one requirement on one run, incrementally, in memory that does not grow with the run. */
@API(status = API.Status.INTERNAL)
public interface Oracle extends Observer {

    /** Hears of each violation, and of each recovery, while the sample that decides it is fed. They alternate. */
    interface Listener {
        void starts(Violation violation);

        /** The requirement is known to hold again, at this time and with these values. A missing value ends nothing. */
        void ends(Violation recovery);
    }

    /**
     * The condition under which a requirement asks for something.
     *
     * @param nearest its greatest margin, which says how near it came if it never held
     */
    record Trigger(String text, boolean held, double nearest) {}

    /** The conclusion, to be asked after {@link #end}. A run that was cut short can fail, but can never pass. */
    Judgement judgement();

    /** Sets the listener, before the first sample or after {@link #restore}. False if this oracle has no events. */
    default boolean listen(Listener listener) {
        return false;
    }

    /** The margin of the latest instant whose windows have passed, or NaN. */
    default double margin() {
        return Double.NaN;
    }

    /**
     * The slots on which the verdict and the margin depend, or empty if that may be any. A violation shows the values
     * of all slots, so a source that parses only these must supply the others for the samples round one.
     */
    default Optional<BitSet> reads() {
        return Optional.empty();
    }

    /** Asks it to draw itself for a plot, which changes no verdict. Call it before anything is fed. */
    default void drawIn(Sketch sketch) {
        reads().ifPresent(sketch::reads);
    }

    /** Asks for {@link #triggers} to be measured, which costs time. Call it before anything is fed or restored. */
    default void watchTriggers() {}

    /** What came of each trigger, after {@link #end}, if they were watched. */
    default List<Trigger> triggers() {
        return List.of();
    }

    /** Asks for {@link #conjuncts} to be measured, which costs time. Call it before anything is fed. */
    default void watchConjuncts() {}

    /** After {@link #end}, the margins of the parts of which each must hold. Empty if it has one, or was not asked. */
    default List<Double> conjuncts() {
        return List.of();
    }

    /** Its whole state between two samples, with a format version. Empty if it cannot be saved, as in dense time. */
    default Optional<byte[]> save() {
        return Optional.empty();
    }

    /**
     * Makes an oracle that has just been started go on from what {@link #save} gave.
     *
     * @throws IllegalArgumentException if the state is damaged, or of another format, requirement or set of signals
     */
    default void restore(byte[] state) {
        throw new IllegalArgumentException("This requirement has no saved state.");
    }
}
