/**
 * Signals, samples and trajectories: what a run is, wherever it comes from. Start at {@link
 * dev.sluice.trajectory.Observer}.
 */
@NullMarked
package dev.sluice.trajectory;

import org.jspecify.annotations.NullMarked;
