/** Weighted least squares in square-root form. It knows names and numbers, and no astronomy. */
@NullMarked
package io.perilune.estimator.leastsquares;

import org.jspecify.annotations.NullMarked;
