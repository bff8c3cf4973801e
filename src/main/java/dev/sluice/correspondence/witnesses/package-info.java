/**
 * Real trajectories of an abstract model that meet the samples, which prove a pass where sets of states can only
 * refute. Start at {@link Witnesses}.
 */
@NullMarked
package dev.sluice.correspondence.witnesses;

import org.jspecify.annotations.NullMarked;
