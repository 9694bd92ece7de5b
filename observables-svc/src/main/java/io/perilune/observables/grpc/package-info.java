/** Maps the observables contract to the physics, and calls the services below. */
@NullMarked
package io.perilune.observables.grpc;

import org.jspecify.annotations.NullMarked;
