/**
 * Temporal monitors for a Java program of your own. Start at Specification, which compiles a formula against Signals
 * and makes each Monitor.
 */
@NullMarked
package dev.sluice.embed;

import org.jspecify.annotations.NullMarked;
