/** The sky of a site on the Moon, and the search for risings, settings and eclipses. */
@NullMarked
package io.perilune.observables.sky;

import org.jspecify.annotations.NullMarked;
