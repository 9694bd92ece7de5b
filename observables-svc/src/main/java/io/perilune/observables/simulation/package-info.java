/** Simulated observations, always marked as such. */
@NullMarked
package io.perilune.observables.simulation;

import org.jspecify.annotations.NullMarked;
