package dev.sluice.correspondence.runs;

import dev.sluice.trajectory.Piece;
import java.util.Optional;

/** Where the pieces of the other run come from. A recording is there from the start, so it has nothing to do. */
interface Source {
    /** Goes along with a piece of the run. */
    default void follow(Piece piece) {}

    /** The instant of a row of the run, which was just followed. */
    default void sample(double time) {}

    /** Hands over whatever it has kept back. */
    default void flush() {}

    /** The run has ended. What happens up to the given time may still be asked for. */
    default void finish(double until) {}

    /** Why it has no more pieces, if that is the run's fault and not a mere lack of data. */
    default Optional<String> refusal() {
        return Optional.empty();
    }

    /** Why it has no more pieces, if that settles nothing. */
    default String trouble() {
        return "";
    }
}
