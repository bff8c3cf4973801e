/**
 * Turns an automaton into a finite hybrid transition system, up to a horizon. Start at {@link
 * dev.sluice.correspondence.unfolding.Unfolding}.
 */
@NullMarked
package dev.sluice.correspondence.unfolding;

import org.jspecify.annotations.NullMarked;
