/** The forces and torques of JPL's DE430 (Folkner et al. 2014), in astronomical units and TDB days. */
@NullMarked
package io.perilune.ephemeris.force;

import org.jspecify.annotations.NullMarked;
