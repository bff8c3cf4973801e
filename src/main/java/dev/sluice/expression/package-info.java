/**
 * The one expression language of models, relations and requirements. {@link dev.sluice.expression.Syntax} is what was
 * typed, a {@link dev.sluice.expression.Scope} checks it and gives a {@link dev.sluice.expression.Term}, an {@link
 * dev.sluice.expression.Evaluator} computes that at an instant, and {@link dev.sluice.expression.Crossings} finds
 * where it changes between instants.
 */
@NullMarked
package dev.sluice.expression;

import org.jspecify.annotations.NullMarked;
