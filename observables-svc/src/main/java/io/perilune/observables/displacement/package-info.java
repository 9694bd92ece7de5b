/** What moves a station from its place on its plate: tides, loading, and motions that a job fits. */
@NullMarked
package io.perilune.observables.displacement;

import org.jspecify.annotations.NullMarked;
