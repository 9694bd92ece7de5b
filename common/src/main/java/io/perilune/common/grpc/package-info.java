/** Serving and calling gRPC: channels, streams, statuses and retries. */
@NullMarked
package io.perilune.common.grpc;

import org.jspecify.annotations.NullMarked;
