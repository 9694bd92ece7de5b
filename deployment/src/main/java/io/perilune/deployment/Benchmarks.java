package io.perilune.deployment;

import io.grpc.StatusRuntimeException;
import io.perilune.common.Parallel;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.time.TimeText;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.ObservationSet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** {@code make bench-service}: measures a cluster of processes on this machine's first two cores, with SIMULATED ranges. */
public final class Benchmarks {

    private static final List<String> PARTS = List.of("clients", "replicas");
    private static final String KEY = UUID.randomUUID().toString();
    private static final int ROWS_PER_SHARD = 1024;
    private static final int SHARDS_AT_ONCE = 6;
    private static final int ROUNDS = 5;
    private static final Duration WARM_UP = Duration.ofSeconds(40);
    private static final int CLIENTS = 32;
    private static final Duration LOAD = Duration.ofSeconds(60);
    private static final List<String> PARTIALS = Stream.of("x", "y", "z", "vx", "vy", "vz")
            .map(axis -> "moon.state." + axis)
            .toList();

    private Benchmarks() {}

    private record Load(double perSecond, double slowMillis) {}

    /** It runs those that are named, {@code clients} or {@code replicas}, or else both. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> only = arguments.length == 0 ? PARTS : List.of(arguments);
        if (!PARTS.containsAll(only)) {
            System.err.println("ONLY takes some of " + PARTS + ", not " + only);
            System.exit(2);
        }
        if (only.contains("clients")) {
            // Otherwise whichever came first would share the cores with the clients' own compiler.
            var _ = states(Project.ROOT, "A run to warm the clients up");
            Load own = states(Project.ROOT, "This build");
            for (Path checkout : Project.release().stream().toList()) {
                Load release = states(checkout, "The release");
                System.out.printf(
                        Locale.ROOT,
                        "That is %.2f times the release's rate, and %.2f times its 99th percentile%n",
                        own.perSecond / release.perSecond,
                        own.slowMillis / release.slowMillis);
            }
        }
        if (only.contains("replicas")) {
            try (LocalCluster cluster = cluster(Project.ROOT);
                    Caller caller = caller(cluster)) {
                replicas(cluster, caller);
            }
        }
    }

    private static LocalCluster cluster(Path checkout) throws IOException, InterruptedException {
        String network = LocalCluster.Plan.anyNetwork();
        return LocalCluster.minimal(checkout, Project.ROOT.resolve("build/bench-service/" + network), network, KEY);
    }

    private static Caller caller(LocalCluster cluster) {
        return new Caller(Channels.to(cluster.gateway()), KEY);
    }

    private static Load states(Path checkout, String title) throws IOException, InterruptedException {
        try (LocalCluster cluster = cluster(checkout);
                Caller caller = caller(cluster)) {
            return states(title, caller, () -> caller(cluster));
        }
    }

    /** Each client has a connection of its own, and asks for one state after another, while fits follow one another. */
    private static Load states(String title, Caller caller, Supplier<Caller> newClient) {
        String ephemeris = caller.integrate(Caller.integration("1970-01-01", "1990-01-01"));
        long start = System.nanoTime() + WARM_UP.toNanos();
        long end = start + LOAD.toNanos();
        AtomicInteger errors = new AtomicInteger();
        CompletableFuture<Integer> fits = CompletableFuture.supplyAsync(() -> {
            int count = 0;
            while (System.nanoTime() - end < 0) {
                caller.outputs(caller.start(Caller.simulatedJob(count++, "1979-01-01", 7)));
            }
            return count;
        });
        long[] nanos = Parallel.map(CLIENTS, CLIENTS, client -> {
                    LongStream.Builder taken = LongStream.builder();
                    Random days = new Random(client);
                    try (Caller own = newClient.get()) {
                        for (long now = System.nanoTime(); now - end < 0; now = System.nanoTime()) {
                            try {
                                own.moon(
                                        ephemeris,
                                        TimeText.parse("1970-01-02 TDB").plusDays(days.nextDouble(7000)));
                            } catch (StatusRuntimeException e) {
                                errors.incrementAndGet();
                            }
                            if (now - start >= 0) {
                                taken.add(System.nanoTime() - now);
                            }
                        }
                    }
                    return taken.build().toArray();
                })
                .stream()
                .flatMapToLong(Arrays::stream)
                .sorted()
                .toArray();
        Load load = new Load((double) nanos.length / LOAD.toSeconds(), nanos[(int) (0.99 * nanos.length)] / 1e6);
        System.out.printf(
                Locale.ROOT,
                "%s, with %d clients for %d s beside %d fits in a row: %d errors, %.0f states a second, median %.0f ms, 99th percentile %.0f ms%n",
                title,
                CLIENTS,
                LOAD.toSeconds(),
                fits.join(),
                errors.get(),
                load.perSecond,
                nanos[nanos.length / 2] / 1e6,
                load.slowMillis);
        return load;
    }

    /** One replica and then two, turn about. Every other process, this one too, shares their two cores. */
    private static void replicas(LocalCluster cluster, Caller caller) throws IOException, InterruptedException {
        ObservationSet set = caller.observe(Caller.simulatedJob(0, "1971-01-01", 0.2));
        LinearizeRequest whole = LinearizeRequest.newBuilder()
                .setObservationSetId(set.getId())
                .setEphemerisId(caller.integrate(
                        Caller.integration("1968-12-01", "1971-02-01").addAllPartials(PARTIALS)))
                .addAllPartials(PARTIALS)
                .build();
        cluster.pods("observables").getFirst().kill();
        List<String> addresses = new ArrayList<>();
        for (String core : List.of("0", "1")) {
            LocalPod pod = cluster.add("observables", List.of("taskset", "-c", core));
            pod.awaitReady();
            addresses.add(pod.address() + ":" + pod.workload().environment().get("QUARKUS_GRPC_SERVER_PORT"));
        }
        try (Caller one = new Caller(Channels.to(addresses.getFirst()), "");
                Caller two = new Caller(Channels.to(String.join(",", addresses)), "")) {
            for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() - end < 0; ) {
                seconds(two, whole, set.getCount());
            }
            double[] totals = new double[2];
            for (int round = 0; round < ROUNDS; round++) {
                totals[0] += seconds(one, whole, set.getCount());
                totals[1] += seconds(two, whole, set.getCount());
            }
            System.out.printf(
                    Locale.ROOT,
                    "%d ranges: one replica linearizes %.0f a second, and two %.0f, which is %.2f times as fast%n",
                    set.getCount(),
                    ROUNDS * set.getCount() / totals[0],
                    ROUNDS * set.getCount() / totals[1],
                    totals[0] / totals[1]);
        }
    }

    /** To linearize every shard, as the estimator asks for them. */
    private static double seconds(Caller replicas, LinearizeRequest whole, int count) {
        long start = System.nanoTime();
        Parallel.map(
                Math.ceilDiv(count, ROWS_PER_SHARD),
                SHARDS_AT_ONCE,
                shard -> Calls.result(
                        replicas.observables()
                                .linearize(whole.toBuilder()
                                        .setFirst(shard * ROWS_PER_SHARD)
                                        .setCount(Math.min(ROWS_PER_SHARD, count - shard * ROWS_PER_SHARD))
                                        .build()),
                        _ -> {}));
        return (System.nanoTime() - start) / 1e9;
    }
}
