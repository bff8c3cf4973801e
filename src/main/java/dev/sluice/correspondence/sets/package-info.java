/**
 * Sets of states of an abstract model: how they are laid out, stepped, constrained by a relation, described and saved.
 * Start at {@link Region}, which is one convex set, and {@link Stepper}, which moves a list of them.
 */
@NullMarked
package dev.sluice.correspondence.sets;

import org.jspecify.annotations.NullMarked;
