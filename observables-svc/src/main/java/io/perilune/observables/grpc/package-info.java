/** Serves the contract over gRPC. */
@NullMarked
package io.perilune.observables.grpc;

import org.jspecify.annotations.NullMarked;
