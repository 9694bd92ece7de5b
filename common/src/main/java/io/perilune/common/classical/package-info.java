/** The rotations of 1971, as expressions: the timescale service evaluates them, and the forces are built on them. */
@NullMarked
package io.perilune.common.classical;

import org.jspecify.annotations.NullMarked;
