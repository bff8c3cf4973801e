package dev.sluice.correspondence;

import dev.sluice.trajectory.Piece;
import java.util.List;
import java.util.Optional;

/** Follows the states of a specification that are related to a run at every instant so far. */
interface Follower {
    /**
     * Moves over a piece, and says how the last trajectory ended if that is certain. The follower is then spent.
     *
     * @param switches whether the run switches at the end of the piece
     * @throws OutOfReach if nothing more can be decided
     */
    Optional<Parting> follow(Piece piece, boolean switches);

    /** Why no trajectory is known to be related so far, as a sentence; empty if one is. */
    String doubt();

    /** Asks it to draw the states as it goes. */
    void drawIn(Shadow shadow);

    /** The least room that was seen. */
    double room();

    /** The first unrelated instant, with what the specification allowed and what broke. */
    record Parting(double time, List<String> sentences) {}
}
