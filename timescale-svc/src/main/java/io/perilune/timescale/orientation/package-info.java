/** The Earth's orientation by the IERS Conventions (2010), chapters 5 and 8. */
@NullMarked
package io.perilune.timescale.orientation;

import org.jspecify.annotations.NullMarked;
