/**
 * Samples polled from a Modbus TCP device, which is only ever read. Start at {@code ModbusFeed}.
 */
@NullMarked
package dev.sluice.source.modbus;

import org.jspecify.annotations.NullMarked;
