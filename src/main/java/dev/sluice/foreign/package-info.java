/**
 * Code that is not Java: compiles C, and keeps it in child processes. Start at {@link dev.sluice.foreign.Host}.
 */
@NullMarked
package dev.sluice.foreign;

import org.jspecify.annotations.NullMarked;
