package io.perilune.cli;

import io.grpc.BindableService;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.perilune.ephemeris.grpc.EphemerisEndpoint;
import io.perilune.estimator.grpc.EstimatorEndpoint;
import io.perilune.estimator.store.FitStore;
import io.perilune.gateway.grpc.Backends;
import io.perilune.observables.grpc.ObservablesEndpoint;
import io.perilune.timescale.grpc.TimescaleEndpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The five services in this process. They talk gRPC as they would apart, with no port and no network. */
final class Embedded implements AutoCloseable {

    private final List<Server> servers = new ArrayList<>();
    private final List<ManagedChannel> channels = new ArrayList<>();
    private final Backends backends;
    private final Channel gateway;

    /** Fits are kept in a database in the folder, or else in memory. */
    Embedded(Optional<Path> store) {
        FitStore fits = EstimatorEndpoint.store(store);
        Channel timescale = start(List.of(new TimescaleEndpoint()));
        Channel ephemeris = start(List.of(new EphemerisEndpoint(timescale)));
        Channel observables = start(List.of(new ObservablesEndpoint(timescale, ephemeris)));
        Channel estimator = start(List.of(new EstimatorEndpoint(timescale, ephemeris, observables, fits)));
        backends = new Backends(timescale, ephemeris, observables, estimator);
        gateway = start(backends.forwarders());
    }

    Backends backends() {
        return backends;
    }

    Channel gateway() {
        return gateway;
    }

    @Override
    public void close() {
        channels.forEach(ManagedChannel::shutdownNow);
        servers.forEach(Server::shutdownNow);
    }

    private Channel start(List<BindableService> services) {
        String name = InProcessServerBuilder.generateName();
        InProcessServerBuilder server = InProcessServerBuilder.forName(name);
        services.forEach(server::addService);
        try {
            servers.add(server.build().start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        channels.add(InProcessChannelBuilder.forName(name).build());
        return channels.getLast();
    }
}
