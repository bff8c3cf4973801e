/** The conditions that a user writes between two sides. Every check binds and evaluates them through {@link Relation}. */
@NullMarked
package dev.sluice.correspondence.relation;

import org.jspecify.annotations.NullMarked;
