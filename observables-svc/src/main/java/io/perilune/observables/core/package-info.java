/** What every observable is made from: parameters, the ephemeris, the Earth's orientation and rows of partials. */
@NullMarked
package io.perilune.observables.core;

import org.jspecify.annotations.NullMarked;
