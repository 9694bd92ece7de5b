/** Serves the contracts over gRPC. */
@NullMarked
package io.perilune.gateway.grpc;

import org.jspecify.annotations.NullMarked;
