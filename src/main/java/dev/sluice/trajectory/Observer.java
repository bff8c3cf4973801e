package dev.sluice.trajectory;

import org.apiguardian.api.API;

/**
 * Receives a run as it happens, so that nothing has to keep all of it. A log or a live source gives samples alone. A
 * simulation gives pieces too, which tile the run with no gap and finish with one closed piece.
 *
 * <p>Each of the two streams is in order of time, and a log may repeat a time. A piece can span several samples, so it
 * may arrive after samples that lie inside it, but never before a sample at or before its begin.
 */
@API(status = API.Status.INTERNAL)
public interface Observer {

    default void sample(Sample sample) {}

    default void piece(Piece piece) {}

    /**
     * Nothing more will come. This is called once.
     *
     * @param complete false if the run was cut short by a fault, in which case there was no closed piece
     */
    default void end(boolean complete) {}
}
