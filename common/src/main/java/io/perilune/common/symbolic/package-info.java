/** Expressions that can be differentiated and compiled, so that each force is written once. */
@NullMarked
package io.perilune.common.symbolic;

import org.jspecify.annotations.NullMarked;
