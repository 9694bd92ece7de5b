/** The gRPC face of the timescale service. */
@NullMarked
package io.perilune.timescale.grpc;

import org.jspecify.annotations.NullMarked;
