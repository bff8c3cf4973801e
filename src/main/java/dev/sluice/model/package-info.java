/**
 * Hybrid automata: their files and their runs. {@link dev.sluice.model.Model} reads one, and {@link
 * dev.sluice.model.Automaton} is what it means.
 */
@NullMarked
package dev.sluice.model;

import org.jspecify.annotations.NullMarked;
