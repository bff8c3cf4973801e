/**
 * The command line: it parses, calls and prints. Start at {@link dev.sluice.cli.Main}.
 */
@NullMarked
package dev.sluice.cli;

import org.jspecify.annotations.NullMarked;
