/** Maps the ephemeris contract to the physics. */
@NullMarked
package io.perilune.ephemeris.grpc;

import org.jspecify.annotations.NullMarked;
