/** Instants that keep their precision and their scale, and their text forms. */
@NullMarked
package io.perilune.common.time;

import org.jspecify.annotations.NullMarked;
