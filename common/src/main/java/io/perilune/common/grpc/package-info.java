/** Serving and calling gRPC, and the messages that several services map. */
@NullMarked
package io.perilune.common.grpc;

import org.jspecify.annotations.NullMarked;
