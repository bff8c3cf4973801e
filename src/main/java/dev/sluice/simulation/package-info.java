/**
 * The sampled closed loop. An {@link dev.sluice.simulation.Experiment} describes one run, and a {@link
 * dev.sluice.simulation.ClosedLoop} makes it.
 */
@NullMarked
package dev.sluice.simulation;

import org.jspecify.annotations.NullMarked;
