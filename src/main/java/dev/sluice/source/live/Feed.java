package dev.sluice.source.live;

import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Sample;
import org.apiguardian.api.API;

/**
 * A live source of samples. {@link Sources#open} makes one, and nothing is read until it is run. To hear of silence
 * while a read blocks, wrap it with {@link Silence#after}.
 */
@API(status = API.Status.INTERNAL)
public interface Feed extends AutoCloseable {
    /** What a feed pushes to. Calls come in order and never overlap. */
    interface Listener {
        /**
         * The signals by slot, with the feature's aliases. This comes before the first sample, and again whenever a
         * message brings new signals: those are appended, so a slot never changes its meaning or type.
         */
        void signals(Scope scope);

        /**
         * The next sample, which is reused. Its time counts from the first sample and decreases only after {@link
         * Incident.Kind#RESTARTED}. A signal that it omits is NaN. Its line is the number of the line or message.
         */
        void sample(Sample sample);

        void incident(Incident incident);

        /** Asked after {@link #signals}. A feed does not report a bad value in a slot that is not needed. */
        default boolean needs(int slot) {
            return true;
        }
    }

    /**
     * Pushes to the listener on this thread, and returns when the source ends or the feed is closed. Call it once.
     *
     * @throws dev.sluice.text.InputException if the source cannot be used at all
     */
    void run(Listener listener);

    /** Makes {@link #run} return soon, even from a read that blocks. Any thread may call it, at any time and again. */
    @Override
    void close();
}
