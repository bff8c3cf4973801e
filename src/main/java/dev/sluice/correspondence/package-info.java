/**
 * Whether a run corresponds to some run of an abstract model. Start at {@link Refinement}. On samples, a {@code
 * Tracker} keeps the abstract states that agree with the run; in dense time a {@code Follower} does. Both compute with
 * {@code sets}, which rests on {@code polyhedra}, and {@code witnesses} proves a pass where sets are approximate.
 * {@code relation} binds the conditions for every check. Other questions have packages of their own: {@code runs} compares two runs, {@code chains} stacks abstractions,
 * {@code systems} compares two whole systems, and {@code unfolding} makes those from automata.
 */
@NullMarked
package dev.sluice.correspondence;

import org.jspecify.annotations.NullMarked;
