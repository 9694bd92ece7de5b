/** Tables at equal steps of time, and Everett's interpolation in them. */
@NullMarked
package io.perilune.common.table;

import org.jspecify.annotations.NullMarked;
