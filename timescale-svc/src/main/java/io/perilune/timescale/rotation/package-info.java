/** The Earth's rotation where it was not measured: delta T, the seasonal terms, and the turning of the observers' frame. */
@NullMarked
package io.perilune.timescale.rotation;

import org.jspecify.annotations.NullMarked;
