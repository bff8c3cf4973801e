/**
 * Recorded logs, read as people save them. Start at {@link dev.sluice.source.log.Log}.
 */
@NullMarked
package dev.sluice.source.log;

import org.jspecify.annotations.NullMarked;
