/**
 * Reads SpaceEx XML and its .cfg into the declarations that a .model file gives. Start at SpaceEx.
 */
@NullMarked
package dev.sluice.model.spaceex;

import org.jspecify.annotations.NullMarked;
