/**
 * Sluice's steps from Java. {@link dev.sluice.steps.Steps} judges steps without a feature file, and {@link
 * dev.sluice.steps.Run} lets users' own step definitions read the run.
 */
@NullMarked
package dev.sluice.steps;

import org.jspecify.annotations.NullMarked;
