package io.perilune.cli;

import io.grpc.BindableService;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.perilune.common.frame.Iers;
import io.perilune.common.owner.OwnerHeader;
import io.perilune.common.server.Host;
import io.perilune.common.text.Sha256;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.grpc.EphemerisEndpoint;
import io.perilune.estimator.grpc.EstimatorEndpoint;
import io.perilune.estimator.grpc.QuestionEndpoint;
import io.perilune.estimator.grpc.UploadEndpoint;
import io.perilune.gateway.access.Warden;
import io.perilune.gateway.grpc.Forwarder;
import io.perilune.gateway.relay.Backends;
import io.perilune.observables.grpc.ObservablesEndpoint;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.timescale.grpc.TimescaleEndpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** The five services in this process. They talk gRPC as they would apart, with no port and no network. */
final class Embedded implements AutoCloseable {

    /** It names them. A random name would wait for a secure generator to start. */
    private static final AtomicInteger SERVERS = new AtomicInteger();

    private static final AtomicReference<CompletableFuture<Optional<Embedded>>> PREPARED =
            new AtomicReference<>(CompletableFuture.completedFuture(Optional.empty()));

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

    /** Starts a command's services on another core, while its options are read. */
    static void prepare() {
        Executor aside = work -> Thread.ofPlatform().daemon().start(work);
        PREPARED.set(CompletableFuture.supplyAsync(
                () -> {
                    Embedded services = new Embedded();
                    var _ = Job.getDescriptor();
                    return Optional.of(services);
                },
                aside));
        // Most commands come to need these, which are slow to set up.
        var _ = PREPARED.get()
                .thenRunAsync(
                        () -> {
                            var _ = Sha256.digest();
                            var _ = Iers.tidalArguments(Epoch.j2000(TimeScale.UT1));
                        },
                        aside);
    }

    /** Protobuf's classes may deadlock if two threads initialize them in different orders, so a command waits for this before it uses any. */
    static void awaitPrepared() {
        var _ = PREPARED.get().join();
    }

    /** Those that were prepared, or else new ones. */
    static Embedded forCommand() {
        return PREPARED.getAndSet(CompletableFuture.completedFuture(Optional.empty()))
                .join()
                .orElseGet(Embedded::new);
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
        String name = "perilune-" + SERVERS.incrementAndGet();
        // A handler only passes its call to a worker.
        // Threads shared with a fit would pass its niceness on to the workers for questions.
        InProcessServerBuilder server =
                InProcessServerBuilder.forName(name).directExecutor().intercept(new OwnerHeader());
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
