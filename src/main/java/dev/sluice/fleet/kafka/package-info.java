/**
 * A fleet's monitors on Kafka Streams, exactly once. Start at KafkaFleet.
 */
@NullMarked
package dev.sluice.fleet.kafka;

import org.jspecify.annotations.NullMarked;
