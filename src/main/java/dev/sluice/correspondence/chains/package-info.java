/**
 * Abstraction of a run: mappings, chains of refinements, changes of the time variable and sampling. Start with {@link
 * Mapping} and {@link Chain}.
 */
@NullMarked
package dev.sluice.correspondence.chains;

import org.jspecify.annotations.NullMarked;
