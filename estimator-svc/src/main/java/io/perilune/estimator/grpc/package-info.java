/** Maps the estimator's contract to the fit, and calls the services below. */
@NullMarked
package io.perilune.estimator.grpc;

import org.jspecify.annotations.NullMarked;
