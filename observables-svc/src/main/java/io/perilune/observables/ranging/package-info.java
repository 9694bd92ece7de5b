/** Lunar laser ranges: their files, their model and their simulation. */
@NullMarked
package io.perilune.observables.ranging;

import org.jspecify.annotations.NullMarked;
