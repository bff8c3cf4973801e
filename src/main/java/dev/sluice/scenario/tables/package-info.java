/**
 * Reads the tables that stand under steps: inputs, registers and transition systems. Each class is one kind of table.
 */
@NullMarked
package dev.sluice.scenario.tables;

import org.jspecify.annotations.NullMarked;
