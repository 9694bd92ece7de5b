/** Files of observations, each known by its content. */
@NullMarked
package io.perilune.observables.files;

import org.jspecify.annotations.NullMarked;
