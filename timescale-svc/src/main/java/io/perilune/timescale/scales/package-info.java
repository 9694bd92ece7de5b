/** Conversions between UTC, TAI, TT, TDB and UT1. */
@NullMarked
package io.perilune.timescale.scales;

import org.jspecify.annotations.NullMarked;
