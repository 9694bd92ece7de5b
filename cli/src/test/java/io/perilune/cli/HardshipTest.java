package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.perilune.common.CuttingProxy;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Retries;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.owner.Owner;
import io.perilune.common.server.BuildHeader;
import io.perilune.common.server.Host;
import io.perilune.common.server.Settings;
import io.perilune.common.store.Database;
import io.perilune.estimator.operation.JobRequests;
import io.perilune.gateway.relay.Backends;
import io.perilune.gateway.relay.Relay;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.IntegrateResponse;
import io.perilune.proto.ephemeris.v1.ListParametersRequest;
import io.perilune.proto.ephemeris.v1.ListParametersResponse;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.GetFitRequest;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.SimulateJobRequest;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import io.perilune.proto.estimator.v1.WatchFitResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a server's fits share it when it is crowded, or when one of them brings a service down. */
class HardshipTest {
    @TempDir
    private Path store;

    @Test
    void ownersTakeTurns() throws Exception {
        try (Embedded server =
                Jobs.server(store, Map.of("perilune.fits.at-once", "1", "perilune.quota.running-fits", "9"))) {
            var estimator = EstimatorServiceGrpc.newBlockingStub(server.gateway());
            Context alice = Owner.named("alice").within(Context.ROOT);
            Context bob = Owner.named("bob").within(Context.ROOT);
            List<String> ofAlice = alice.call(() -> IntStream.range(0, 4)
                    .mapToObj(seed -> start(estimator, slow(seed)))
                    .toList());
            alice.run(() -> awaitBeginning(estimator, ofAlice.get(0)));
            String ofBob = bob.call(() -> start(estimator, slow(0)));
            for (String id : ofAlice.subList(0, 2)) {
                alice.run(() -> {
                    awaitBeginning(estimator, id);
                    estimator.cancelFit(
                            CancelFitRequest.newBuilder().setFitId(id).build());
                });
            }
            bob.run(() -> awaitBeginning(estimator, ofBob));
            assertThat(alice.call(() -> fit(estimator, ofAlice.get(2)).getAttempts()))
                    .as("the attempts of a fit that came before bob's")
                    .isZero();
        }
    }

    /** The rows of each take nearly half of the memory, so with both in it neither could have its shards computed. */
    @Test
    void twoLargeFitsBothFinish() {
        Job.Builder job = Jobs.parse(Jobs.SMALL.replace("interval_hours: 7", "interval_hours: 0.5")).toBuilder();
        StartFitRequest.Builder request = StartFitRequest.newBuilder();
        try (Embedded command = new Embedded()) {
            EstimatorServiceGrpc.newBlockingStub(command.gateway())
                    .simulateJob(SimulateJobRequest.newBuilder().setJob(job).build())
                    .forEachRemaining(event -> {
                        if (event.hasFile()) {
                            request.addFiles(event.getFile());
                        }
                    });
        }
        job.clearSimulation().addObservationsBuilder().addFiles("*");
        Host host = new Host(
                new Settings(name -> Optional.of("1").filter(_ -> name.equals("perilune.shards-at-once"))),
                Optional.of(Database.inFolder(store)),
                new MemoryBudget(17 << 20));
        try (Embedded server = new Embedded(host)) {
            var estimator = EstimatorServiceGrpc.newBlockingStub(server.gateway());
            List<String> ids = Stream.of("one", "two")
                    .map(title -> Retries.whileTransient(() -> estimator.startFit(
                                    request.setJob(job.setTitle(title)).build()))
                            .getFit()
                            .getId())
                    .toList();
            ids.forEach(id ->
                    assertThat(Jobs.await(server.gateway(), id).getConverged()).isTrue());
        }
    }

    @Test
    void aRequestThatEndsItsReplicaIsSentThreeTimesAndItsFitIsGivenUp() throws Exception {
        AtomicInteger deaths = new AtomicInteger();
        AtomicReference<CuttingProxy> wire = new AtomicReference<>();
        try (Embedded sound = new Embedded()) {
            var real = EphemerisServiceGrpc.newBlockingStub(sound.backends().ephemeris());
            Server dying = dying(real, () -> {
                deaths.incrementAndGet();
                wire.get().cut();
            });
            wire.set(new CuttingProxy("127.0.0.1", dying.getPort()));
            ManagedChannel ephemeris = Channels.to("127.0.0.1:" + wire.get().port());
            Backends others = sound.backends();
            Map<String, String> settings =
                    Map.of("perilune.store", store.toString(), "perilune.fits.most-mishaps", "2");
            try (CuttingProxy _ = wire.get();
                    Host host = Host.of(new Settings(name -> Optional.ofNullable(settings.get(name))));
                    JobRequests estimator =
                            new JobRequests(host, others.timescale(), ephemeris, others.observables())) {
                Relay relay = new Relay(new Backends(
                        others.timescale(),
                        ephemeris,
                        others.observables(),
                        others.estimator(),
                        others.memory(),
                        others.warden()));
                assertThatThrownBy(() -> relay.call(
                                EphemerisServiceGrpc.getIntegrateMethod(),
                                IntegrateRequest.getDefaultInstance(),
                                _ -> {}))
                        .hasMessageStartingWith("ABORTED: the service was lost 3 times");
                assertThat(deaths.getAndSet(0)).isEqualTo(3);

                String id = estimator
                        .startFit(StartFitRequest.newBuilder()
                                .setJob(Jobs.parse(Jobs.SMALL))
                                .build())
                        .getFit()
                        .getId();
                List<Fit> seen = new ArrayList<>();
                estimator.watchFit(
                        WatchFitRequest.newBuilder().setFitId(id).build(), event -> seen.add(event.getFit()));
                assertThat(seen.getLast().getFailure().getMessage())
                        .contains("died or ran out of memory under this fit 2 times");
                assertThat(deaths).hasValue(6);
            } finally {
                ephemeris.shutdownNow();
                dying.shutdownNow();
            }
        }
    }

    private static Job.Builder slow(int seed) {
        Job.Builder slow = Jobs.parse(Jobs.SMALL).toBuilder();
        slow.getSimulationBuilder()
                .setSeed(seed)
                .getCampaignsBuilder(0)
                .setFrom("4900-01-01")
                .setTo("4900-03-01");
        return slow;
    }

    private static String start(EstimatorServiceBlockingStub estimator, Job.Builder job) {
        return estimator
                .startFit(StartFitRequest.newBuilder().setJob(job).build())
                .getFit()
                .getId();
    }

    private static Fit fit(EstimatorServiceBlockingStub estimator, String id) {
        return estimator.getFit(GetFitRequest.newBuilder().setFitId(id).build()).getFit();
    }

    private static void awaitBeginning(EstimatorServiceBlockingStub estimator, String id) {
        Iterator<WatchFitResponse> watch = estimator
                .withDeadlineAfter(Duration.ofMinutes(1))
                .watchFit(WatchFitRequest.newBuilder().setFitId(id).build());
        Fit fit = watch.next().getFit();
        while (fit.getAttempts() == 0) {
            fit = watch.next().getFit();
        }
    }

    /** It answers checks, and dies at any real integration. */
    private static Server dying(EphemerisServiceGrpc.EphemerisServiceBlockingStub real, Runnable die)
            throws IOException {
        return NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(ServerInterceptors.intercept(
                        new EphemerisServiceGrpc.EphemerisServiceImplBase() {
                            @Override
                            public void listParameters(
                                    ListParametersRequest request, StreamObserver<ListParametersResponse> observer) {
                                Calls.unary(observer, () -> real.listParameters(request));
                            }

                            @Override
                            public void integrate(
                                    IntegrateRequest request, StreamObserver<IntegrateResponse> observer) {
                                observer.onNext(IntegrateResponse.getDefaultInstance());
                                if (request.getValidateOnly()) {
                                    observer.onCompleted();
                                } else {
                                    die.run();
                                }
                            }
                        },
                        new BuildHeader()))
                .build()
                .start();
    }
}
