/** Serves the contract over gRPC. */
@NullMarked
package io.perilune.timescale.grpc;

import org.jspecify.annotations.NullMarked;
