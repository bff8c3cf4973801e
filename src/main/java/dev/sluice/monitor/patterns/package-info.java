/**
 * The control engineer's requirements. A {@code Demand} is one of them, an {@code Extent} confines it to a scope, a
 * {@code Gauge} measures a figure such as overshoot, and {@code StatedRates} covers the time between a log's rows.
 */
@NullMarked
package dev.sluice.monitor.patterns;

import org.jspecify.annotations.NullMarked;
