/**
 * Samples from an MQTT broker. Start at {@code MqttFeed}.
 */
@NullMarked
package dev.sluice.source.mqtt;

import org.jspecify.annotations.NullMarked;
