/** The iteration of a fit. */
@NullMarked
package io.perilune.estimator.fit;

import org.jspecify.annotations.NullMarked;
