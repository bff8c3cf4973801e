package dev.sluice.source.mqtt;

/** What the client's threads hand to the feed's, in order. */
sealed interface Arrival {
    /**
     * A publication.
     *
     * @param retained whether the broker had stored it before the subscription, so that its age is unknown
     * @param nanos when it came, by {@link System#nanoTime}
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Message(String topic, byte[] payload, boolean retained, long nanos) implements Arrival {}

    /** The end of a connection. */
    record Loss(Throwable cause) implements Arrival {}
}
