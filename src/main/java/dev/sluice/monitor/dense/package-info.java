/**
 * Signal temporal logic in dense time. Start at {@link Engine}: leaves cut each piece of a run into {@link Cell}s, and
 * a circuit of stages, one for each operator, turns those into the cells of the formula.
 */
@NullMarked
package dev.sluice.monitor.dense;

import org.jspecify.annotations.NullMarked;
