/** A model as data: an epoch, parameter values and the terms that are switched off. */
@NullMarked
package io.perilune.ephemeris.model;

import org.jspecify.annotations.NullMarked;
