/** The forces and torques of JPL's DE430 and DE440 and of Slade's thesis, in astronomical units and TDB days. */
@NullMarked
package io.perilune.ephemeris.force;

import org.jspecify.annotations.NullMarked;
