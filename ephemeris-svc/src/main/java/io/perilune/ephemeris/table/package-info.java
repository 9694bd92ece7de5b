/** Ephemerides, whether integrated or read from files, and windows of their tables. */
@NullMarked
package io.perilune.ephemeris.table;

import org.jspecify.annotations.NullMarked;
