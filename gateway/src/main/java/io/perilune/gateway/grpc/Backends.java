package io.perilune.gateway.grpc;

import io.grpc.BindableService;
import io.grpc.Channel;
import java.util.List;

/** The way to each service behind the gateway. */
public record Backends(Channel timescale, Channel ephemeris, Channel observables, Channel estimator) {

    /** The gateway's gRPC side: the four contracts, each passed on. */
    public List<BindableService> forwarders() {
        return List.of(
                new Forwarder.Timescale(this),
                new Forwarder.Ephemeris(this),
                new Forwarder.Observables(this),
                new Forwarder.Estimator(this));
    }
}
