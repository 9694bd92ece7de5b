/** The built-in models. */
@NullMarked
package io.perilune.ephemeris.preset;

import org.jspecify.annotations.NullMarked;
