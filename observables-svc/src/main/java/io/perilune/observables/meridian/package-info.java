/** Places of the Moon, the Sun and the planets, at transit or at a given time (Slade 1971, III.A). */
@NullMarked
package io.perilune.observables.meridian;

import org.jspecify.annotations.NullMarked;
