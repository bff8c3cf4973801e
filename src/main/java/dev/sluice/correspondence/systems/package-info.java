/**
 * Finite hybrid transition systems, and the correspondences between two of them. Numbers in parentheses are those of
 * Cousot's Asynchronous Correspondences Between Hybrid Trajectory Semantics. Start at {@link
 * dev.sluice.correspondence.systems.Correspondence}.
 */
@NullMarked
package dev.sluice.correspondence.systems;

import org.jspecify.annotations.NullMarked;
