package io.perilune.gateway.relay;

import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.gateway.access.Warden;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import java.util.Objects;

/** The way to each service behind the gateway, the memory that it may take for the files that it passes on, and who guards each call. */
public record Backends(
        Channel timescale,
        Channel ephemeris,
        Channel observables,
        Channel estimator,
        MemoryBudget memory,
        Warden warden) {

    Channel of(MethodDescriptor<?, ?> method) {
        return switch (Objects.requireNonNull(method.getServiceName())) {
            case TimescaleServiceGrpc.SERVICE_NAME -> timescale;
            case EphemerisServiceGrpc.SERVICE_NAME -> ephemeris;
            case ObservablesServiceGrpc.SERVICE_NAME -> observables;
            default -> estimator;
        };
    }
}
