/** Passes every call of the four contracts on to the service that answers it. */
@NullMarked
package io.perilune.gateway.grpc;

import org.jspecify.annotations.NullMarked;
