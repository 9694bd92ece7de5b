/** The bodies of the solar system, and the units and parameters that describe them. */
@NullMarked
package io.perilune.ephemeris.system;

import org.jspecify.annotations.NullMarked;
