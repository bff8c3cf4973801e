/**
 * A model as it was written, before its names mean anything: what the reader of each file format gives. Start at
 * {@link dev.sluice.model.syntax.Declarations}.
 */
@NullMarked
package dev.sluice.model.syntax;

import org.jspecify.annotations.NullMarked;
