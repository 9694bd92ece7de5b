/** Sets of observations, ready to be linearized. */
@NullMarked
package io.perilune.observables.set;

import org.jspecify.annotations.NullMarked;
