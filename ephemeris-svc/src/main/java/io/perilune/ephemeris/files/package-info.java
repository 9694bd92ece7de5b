/** Ephemeris files: SPICE's SPK and binary PCK, and JPL's binary form. Orekit reads neither SPK nor librations. */
@NullMarked
package io.perilune.ephemeris.files;

import org.jspecify.annotations.NullMarked;
