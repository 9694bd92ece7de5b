package io.perilune.cli;

import io.grpc.BindableService;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.perilune.common.owner.OwnerHeader;
import io.perilune.common.server.Host;
import io.perilune.ephemeris.grpc.EphemerisEndpoint;
import io.perilune.estimator.grpc.EstimatorEndpoint;
import io.perilune.estimator.grpc.QuestionEndpoint;
import io.perilune.estimator.grpc.UploadEndpoint;
import io.perilune.gateway.access.Warden;
import io.perilune.gateway.grpc.Forwarder;
import io.perilune.gateway.relay.Backends;
import io.perilune.observables.grpc.ObservablesEndpoint;
import io.perilune.timescale.grpc.TimescaleEndpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The five services in this process. They talk gRPC as they would apart, with no port and no network. */
final class Embedded implements AutoCloseable {

    private final List<Server> servers = new ArrayList<>();
    private final List<ManagedChannel> channels = new ArrayList<>();
    private final Host host;
    private final EstimatorEndpoint estimator;
    private final Backends backends;
    private final Channel gateway;

    /** For a command, which stores nothing. */
    Embedded() {
        this(Host.COMMAND);
    }

    Embedded(Host host) {
        this.host = host;
        Channel timescale = start(List.of(new TimescaleEndpoint(host)));
        Channel ephemeris = start(List.of(new EphemerisEndpoint(host, timescale)));
        Channel observables = start(List.of(new ObservablesEndpoint(host, timescale, ephemeris)));
        estimator = new EstimatorEndpoint(
                new Host(host.settings(), host.database(), host.memory().half()), timescale, ephemeris, observables);
        backends = new Backends(
                timescale,
                ephemeris,
                observables,
                start(List.of(
                        estimator,
                        new UploadEndpoint(host),
                        new QuestionEndpoint(host, timescale, ephemeris, observables))),
                host.memory(),
                new Warden(host.settings()));
        gateway = start(Forwarder.all(backends));
    }

    Host host() {
        return host;
    }

    Backends backends() {
        return backends;
    }

    Channel gateway() {
        return gateway;
    }

    @Override
    public void close() {
        estimator.close();
        channels.forEach(ManagedChannel::shutdownNow);
        servers.forEach(Server::shutdownNow);
        host.close();
    }

    private Channel start(List<BindableService> services) {
        String name = InProcessServerBuilder.generateName();
        InProcessServerBuilder server = InProcessServerBuilder.forName(name).intercept(new OwnerHeader());
        services.forEach(server::addService);
        try {
            servers.add(server.build().start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        channels.add(InProcessChannelBuilder.forName(name)
                .intercept(new OwnerHeader())
                .build());
        return channels.getLast();
    }
}
