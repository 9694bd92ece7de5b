/** Serves the contract over gRPC. */
@NullMarked
package io.perilune.ephemeris.grpc;

import org.jspecify.annotations.NullMarked;
