/** Occultations of stars by the Moon (Slade 1971, III.D). */
@NullMarked
package io.perilune.observables.occultation;

import org.jspecify.annotations.NullMarked;
