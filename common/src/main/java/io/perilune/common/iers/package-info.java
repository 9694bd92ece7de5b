/** The bridge to Orekit's series from the IERS Conventions (2010). */
@NullMarked
package io.perilune.common.iers;

import org.jspecify.annotations.NullMarked;
