/** Passes each call on to the service that answers it, whether it came over gRPC or REST. */
@NullMarked
package io.perilune.gateway.relay;

import org.jspecify.annotations.NullMarked;
