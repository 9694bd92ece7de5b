/** Saved equations, and the rules by which sets of them may be merged. */
@NullMarked
package io.perilune.estimator.equations;

import org.jspecify.annotations.NullMarked;
