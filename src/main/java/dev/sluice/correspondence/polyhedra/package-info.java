/**
 * Bounded convex polyhedra and their unions, in floating point. Start at {@link
 * dev.sluice.correspondence.polyhedra.Polyhedron}.
 */
@NullMarked
package dev.sluice.correspondence.polyhedra;

import org.jspecify.annotations.NullMarked;
