package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.CuttingProxy;
import io.perilune.common.Figures;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Retries;
import io.perilune.proto.estimator.v1.DownloadUploadRequest;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.Job;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * {@code make soak}: a hundred faults, each while a fit runs. It needs a mount namespace of its own, for a disk that it can fill.
 * {@code -Dsoak.seed=N} gives other faults.
 */
class SoakIT {
    private static final int FAULTS = 100;
    private static final int FAULTS_IN_A_FIT = 4;

    private final Random random = new Random(Long.getLong("soak.seed", 1));
    private final Map<String, Integer> counts = new TreeMap<>();
    private final Map<String, String> uploads = new HashMap<>();

    private LocalCluster cluster;
    private Path disk;
    private List<CuttingProxy> wires;

    @Test
    void nothingAcknowledgedIsLostAndEveryFitEndsAsItWouldInPeace() throws Exception {
        start();
        try (LocalCluster _ = cluster;
                Caller caller =
                        new Caller(Channels.to("127.0.0.1:" + wires.getLast().port()), Deployed.key("alice:writer"))) {
            List<String> fits = new ArrayList<>();
            int faults = 0;
            while (faults < FAULTS) {
                String id = patiently(() -> caller.start(job(fits.size())));
                fits.add(id);
                Eventually.holds(
                        "the fit has begun",
                        () -> patiently(() -> caller.fit(id)).getAttempts() > 0);
                for (int i = 0; i < FAULTS_IN_A_FIT && faults < FAULTS; i++) {
                    Thread.sleep(random.nextInt(700));
                    String text = id + " " + i;
                    uploads.put(
                            patiently(() -> caller.upload("note", new ByteArrayInputStream(text.getBytes(UTF_8)))),
                            text);
                    if (patiently(() -> caller.fit(id)).getState() == FitState.FIT_STATE_RUNNING) {
                        counts.merge(fault(faults++), 1, Integer::sum);
                    }
                }
                assertThat(patiently(() -> caller.await(id)))
                        .satisfies(fit ->
                                assertThat(fit.getState()).as(fit.toString()).isEqualTo(FitState.FIT_STATE_DONE));
            }

            uploads.forEach((id, text) -> assertThat(patiently(() -> caller.uploads()
                                    .downloadUpload(DownloadUploadRequest.newBuilder()
                                            .setUploadId(id)
                                            .build())
                                    .next())
                            .getChunk()
                            .toStringUtf8())
                    .isEqualTo(text));
            List<Map<String, String>> survived =
                    fits.stream().map(caller::outputs).toList();
            long begunAgain =
                    fits.stream().filter(id -> caller.fit(id).getAttempts() > 1).count();
            caller.forget();
            for (int i = 0; i < fits.size(); i++) {
                assertThat(caller.outputs(caller.start(job(i))))
                        .as("fit " + i + ", run again in peace")
                        .isEqualTo(survived.get(i));
            }
            Figures.report(
                    "%d faults %s: %d uploads kept, and %d fits ended with the same files, %d after beginning again",
                    faults, counts, uploads.size(), fits.size(), begunAgain);
        }
    }

    /** The database, the ephemeris service and the gateway are each reached through a proxy that can cut their connections. */
    private void start() throws Exception {
        Path folder = Suite.emptyFolder("soak");
        disk = Files.createDirectories(folder.resolve("disk"));
        run("mount", "-t", "tmpfs", "-o", "size=1500m", "disk", disk.toString());
        String network = LocalCluster.Plan.anyNetwork();
        LocalPostgres postgres = new LocalPostgres(disk.resolve("postgresql"));
        wires = List.of(
                new CuttingProxy("127.0.0.1", postgres.port()),
                new CuttingProxy(network + "." + (Project.SERVICES.reversed().indexOf("ephemeris") + 1), 9102),
                new CuttingProxy(network + ".1", 8080));
        Map<String, Object> values = new HashMap<>(Deployed.VALUES);
        values.put("database.external.port", wires.getFirst().port());
        values.put("env.PERILUNE_EPHEMERIS_ADDRESS", "127.0.0.1:" + wires.get(1).port());
        cluster = new LocalCluster(
                new LocalCluster.Plan(folder, network, values, Deployed.SECRETS, Launcher.ofJars(List.of())), postgres);
    }

    private String fault(int number) throws Exception {
        LocalPod pod = cluster.pods(Project.SERVICES.get(random.nextInt(Project.SERVICES.size())))
                .getFirst();
        return switch (number % 5) {
            case 0 -> {
                pod.kill();
                pod.start();
                pod.awaitReady();
                yield "kill";
            }
            case 1 -> {
                // For longer than an estimator keeps its claim on a fit.
                run("kill", "-STOP", Long.toString(pod.process().pid()));
                Thread.sleep(3000);
                run("kill", "-CONT", Long.toString(pod.process().pid()));
                yield "pause";
            }
            case 2 -> {
                cluster.postgres().crash();
                yield "database restart";
            }
            case 3 -> {
                wires.forEach(CuttingProxy::cut);
                yield "cut connections";
            }
            default -> {
                FullDiskIT.fill(disk.resolve("filler"));
                Thread.sleep(3000);
                Files.delete(disk.resolve("filler"));
                // PostgreSQL ends itself if it cannot write its log, and a kubelet would then start it again.
                if (!cluster.postgres().isRunning()) {
                    cluster.postgres().crash();
                }
                yield "full disk";
            }
        };
    }

    private static Job job(int seed) {
        return Caller.simulatedJob(seed, "1972-01-01", 5);
    }

    private static <T> T patiently(Supplier<T> call) {
        return Retries.whileUnavailable(call);
    }

    private static void run(String... command) throws Exception {
        assertThat(new ProcessBuilder(command).inheritIO().start().waitFor())
                .as(command[0])
                .isZero();
    }
}
