/**
 * One monitor for each key of a stream. Start at {@link dev.sluice.fleet.Fleet}.
 */
@NullMarked
package dev.sluice.fleet;

import org.jspecify.annotations.NullMarked;
