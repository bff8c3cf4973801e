/**
 * Whether a run corresponds to some run of an abstract model. Start at {@link dev.sluice.correspondence.Refinement}.
 */
@NullMarked
package dev.sluice.correspondence;

import org.jspecify.annotations.NullMarked;
