/** Stations, reflectors, biases and the effects that displace them. */
@NullMarked
package io.perilune.observables.reduction;

import org.jspecify.annotations.NullMarked;
