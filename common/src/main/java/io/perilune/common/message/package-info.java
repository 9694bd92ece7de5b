/** The messages of the contracts that several services map, and their JSON form. */
@NullMarked
package io.perilune.common.message;

import org.jspecify.annotations.NullMarked;
