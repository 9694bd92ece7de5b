/** Radar delay and Doppler, and the counted Doppler of a transponder on the Moon (Slade 1971, III.B and III.C). */
@NullMarked
package io.perilune.observables.radar;

import org.jspecify.annotations.NullMarked;
