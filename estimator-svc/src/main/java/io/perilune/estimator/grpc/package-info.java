/** Serves the contracts over gRPC. */
@NullMarked
package io.perilune.estimator.grpc;

import org.jspecify.annotations.NullMarked;
