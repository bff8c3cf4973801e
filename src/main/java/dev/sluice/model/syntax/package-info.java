/**
 * A model as it was written, before its names mean anything: what the reader of each file format gives.
 */
@NullMarked
package dev.sluice.model.syntax;

import org.jspecify.annotations.NullMarked;
