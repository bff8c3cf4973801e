/**
 * What people type and read: files in any encoding, numbers, durations, and errors that name their place. Start at
 * {@link dev.sluice.text.InputException}.
 */
@NullMarked
package dev.sluice.text;

import org.jspecify.annotations.NullMarked;
