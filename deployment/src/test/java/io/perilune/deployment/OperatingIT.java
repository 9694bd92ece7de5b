package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import com.nimbusds.jwt.PlainJWT;
import io.grpc.ChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import io.perilune.common.grpc.Channels;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.ListEphemeridesRequest;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.ListJobParametersRequest;
import io.perilune.proto.timescale.v1.ListTimeParametersRequest;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A cluster as in production, with TLS on every hop, OIDC and traces, whose replicas come and go. It is always of processes. */
class OperatingIT {

    private static final String LINEARIZED = "grpc_server_processing_duration_seconds_count.*\"Linearize\"";

    private static Outside outside;
    private static LocalCluster cluster;
    private static Path folder;
    private static Map<String, String> certificates;
    private static Caller caller;

    @BeforeAll
    static void start() throws Exception {
        outside = new Outside();
        folder = Suite.emptyFolder("operating");
        String network = LocalCluster.Plan.anyNetwork();
        certificates = Certificates.secret(
                IntStream.rangeClosed(1, 5).mapToObj(i -> network + "." + i).toArray(String[]::new));
        Map<String, Object> values = new HashMap<>(Map.of(
                "tls.gatewaySecret",
                "tls",
                "tls.servicesSecret",
                "tls",
                "tracing.endpoint",
                outside.url(),
                "auth.oidc.issuer",
                outside.url(),
                "auth.oidc.audience",
                "perilune",
                "env.QUARKUS_OTEL_EXPORTER_OTLP_PROTOCOL",
                "http/protobuf",
                "env.QUARKUS_OTEL_BSP_SCHEDULE_DELAY",
                "200ms",
                "env.QUARKUS_SHUTDOWN_DELAY",
                "1s",
                // So long that only a fit which is handed back can move to another replica.
                "services.estimator.env.JDK_JAVA_OPTIONS",
                "-Dperilune.fits.heartbeat-millis=3600000"));
        values.putAll(Map.of("backup.claim", "dumps", "backup.keep", 1));
        cluster = new LocalCluster(new LocalCluster.Plan(
                folder,
                network,
                values,
                Map.of("tls", certificates, "perilune-api-keys", Map.of("keys", Deployed.KEY)),
                Launcher.ofJars(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1"))));
        caller = new Caller(Channels.to(cluster.gateway(), tls(Map.of())), outside.token(outside.claims()));
    }

    @AfterAll
    static void stop() {
        caller.close();
        cluster.close();
        outside.close();
    }

    @Test
    void thePodOfHelmTestFits() throws Exception {
        LocalPod test = cluster.add("test", List.of());
        assertThat(test.process().waitFor()).as(test.log()).isZero();
        assertThat(test.log()).contains("Converged", "SIMULATED");
    }

    @Test
    void onlyTheIssuersOwnLiveTokensForThisAudienceComeIn() throws Exception {
        assertThat(gateway(outside.token(outside.claims())).get("/v1/fits").statusCode())
                .isEqualTo(200);
        for (String token : List.of(
                outside.token(outside.claims().audience("other")),
                outside.token(outside.claims().issuer("https://other.example.org")),
                outside.token(outside.claims().expirationTime(new Date(0))),
                outside.token(outside.claims().expirationTime(null)),
                Outside.token(outside.claims(), Outside.newKey()),
                new PlainJWT(outside.claims().build()).serialize())) {
            assertThat(gateway(token).get("/v1/fits").statusCode()).isEqualTo(401);
        }
        assertThatThrownBy(() -> Web.at(cluster.gateway(), Deployed.KEY).get("/v1/fits"))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aTokensSubjectOwnsWhatItMakes() throws Exception {
        String id;
        try (Caller subject = new Caller(
                Channels.to(cluster.gateway(), tls(Map.of())),
                outside.token(outside.claims().subject("one")))) {
            id = subject.upload("mine", InputStream.nullInputStream());
        }
        List<Integer> statuses = new ArrayList<>();
        for (var claims : List.of(
                outside.claims().subject("one"),
                outside.claims().subject("two"),
                outside.claims(),
                outside.claims().subject("two").claim("roles", List.of("perilune-admin")))) {
            statuses.add(gateway(outside.token(claims)).get("/v1/uploads/" + id).statusCode());
        }
        assertThat(statuses).containsExactly(200, 404, 404, 200);
    }

    @Test
    void aServiceAnswersOnlyACertificateOfItsAuthority() throws Exception {
        String timescale = cluster.pods("timescale").getFirst().address() + ":9101";
        try (Caller known = new Caller(Channels.to(timescale, tls(certificates)), "")) {
            assertThat(known.timescale()
                            .listTimeParameters(ListTimeParametersRequest.getDefaultInstance())
                            .getParametersList())
                    .isNotEmpty();
        }
        for (ManagedChannel channel : List.of(
                Channels.to(timescale),
                Channels.to(timescale, tls(Map.of())),
                Channels.to(timescale, tls(Certificates.secret())))) {
            try (Caller stranger = new Caller(channel, "")) {
                assertThatThrownBy(() ->
                                stranger.timescale().listTimeParameters(ListTimeParametersRequest.getDefaultInstance()))
                        .hasMessageStartingWith("UNAVAILABLE");
            }
        }
    }

    @Test
    void aNewReplicaIsFoundAndSharesTheShardsAndTheSolutionIsTheSame() throws Exception {
        Job job = Caller.simulatedJob(1, "1970-01-01", 1);
        Map<String, String> alone = caller.outputs(caller.start(job));
        List<LocalPod> added = List.of(cluster.add("observables", List.of()), cluster.add("ephemeris", List.of()));
        for (LocalPod pod : added) {
            pod.awaitReady();
        }
        Eventually.holds("both new replicas have worked", () -> {
            caller.forget();
            assertThat(caller.outputs(caller.start(job))).isEqualTo(alone);
            return metrics(added.getFirst()).metric(LINEARIZED) >= 3
                    && metrics(added.getLast()).metric(LINEARIZED.replace("Linearize", "Integrate")) > 0;
        });
    }

    @Test
    void aDeadlineACancellationAndAClosedConnectionEachStopTheIntegration() throws Exception {
        // It would take a minute, and its memory shows while it runs.
        IntegrateRequest slow = Caller.integration("-0900-01-01", "-0900-02-01")
                .addAllPartials(List.of("moon.state.x", "moon.angle.psi"))
                .build();
        assertThatThrownBy(() -> caller.ephemeris()
                        .withDeadlineAfter(Duration.ofSeconds(2))
                        .integrate(slow)
                        .forEachRemaining(_ -> {}))
                .hasMessageStartingWith("DEADLINE_EXCEEDED");
        Eventually.holds("the deadline has stopped it", () -> !isIntegrating());

        try (Caller leaving = new Caller(Channels.to(cluster.gateway(), tls(Map.of())), Deployed.KEY)) {
            leaving.ephemeris().integrate(slow).next();
            assertThat(isIntegrating()).isTrue();
        }
        Eventually.holds("the closed connection has stopped it", () -> !isIntegrating());

        Job.Builder job = Caller.simulatedJob(0, "1969-03-01", 7).toBuilder();
        job.getSimulationBuilder().getCampaignsBuilder(0).setFrom("4900-01-01").setTo("4900-03-01");
        String id = caller.start(job.build());
        Eventually.holds("the fit integrates", OperatingIT::isIntegrating);
        caller.estimator().cancelFit(CancelFitRequest.newBuilder().setFitId(id).build());
        Eventually.holds("the cancellation has stopped it", () -> !isIntegrating());
        assertThat(caller.ephemeris()
                        .listEphemerides(ListEphemeridesRequest.getDefaultInstance())
                        .getEphemeridesList())
                .as("what is stored, as a finished integration would be")
                .noneMatch(one -> one.getSpan().getStart().getMjd() < 0
                        || one.getSpan().getEnd().getMjd() > 100_000);
    }

    @Test
    void onSigtermAnEstimatorHandsItsFitToAnother() throws Exception {
        LocalPod first = cluster.pods("estimator").getFirst();
        String id = caller.start(Caller.simulatedJob(2, "1995-01-01", 50));
        Eventually.holds("the fit runs", () -> caller.fit(id).getAttempts() > 0);
        first.process().destroy();
        Eventually.holds("it is no longer ready", () -> !first.isReady());
        assertThat(first.process().waitFor()).isEqualTo(143);
        assertThat(first.log()).contains("stopped in");
        cluster.add("estimator", List.of()).awaitReady();
        assertThat(caller.await(id))
                .extracting(Fit::getState, Fit::getAttempts)
                .containsExactly(FitState.FIT_STATE_DONE, 2);
    }

    @Test
    void aTraceFollowsACallThroughAllFive() throws Exception {
        String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
        Metadata headers = new Metadata();
        headers.put(
                Metadata.Key.of("traceparent", Metadata.ASCII_STRING_MARSHALLER),
                "00-" + trace + "-00f067aa0ba902b7-01");
        caller.estimator()
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
                .listJobParameters(ListJobParametersRequest.newBuilder()
                        .setJob(Caller.simulatedJob(0, "1969-03-01", 7))
                        .build());
        Project.SERVICES.forEach(service ->
                Eventually.holds(service + " has sent its span", () -> outside.hasSpan("perilune-" + service, trace)));
    }

    /** The chart's own scripts and variables, with this machine's PostgreSQL tools, while the services run. */
    @Test
    void aBackupRestoresWhatWasDeletedAndADamagedOneChangesNothing() throws Exception {
        String fit = caller.start(Caller.simulatedJob(5, "1969-03-01", 7));
        Map<String, String> outputs = caller.outputs(fit);
        Path dumps = Files.createDirectories(folder.resolve("dumps"));
        Files.writeString(dumps.resolve("perilune-19690721T000000Z.dump"), "old");
        BackupScripts scripts = new BackupScripts(cluster.chart(), dumps);
        assertThat(scripts.run("backup")).isZero();
        Path dump = MoreFiles.listFiles(dumps).getFirst();
        assertThat(dumps.toFile().list())
                .containsExactly(dump.getFileName().toString())
                .doesNotContain("perilune-19690721T000000Z.dump");
        caller.forget();
        String later = caller.upload("later", InputStream.nullInputStream());

        byte[] whole = Files.readAllBytes(dump);
        Files.write(dump, Arrays.copyOf(whole, whole.length - 1000));
        assertThat(scripts.run("restore")).isNotZero();
        assertThat(gateway(Deployed.KEY).get("/v1/uploads/" + later).statusCode())
                .isEqualTo(200);

        Files.write(dump, whole);
        assertThat(scripts.run("restore")).isZero();
        assertThat(caller.outputs(fit)).isEqualTo(outputs);
        assertThat(gateway(Deployed.KEY).get("/v1/uploads/" + later).statusCode())
                .isEqualTo(404);
        assertThat(caller.outputs(caller.start(Caller.simulatedJob(6, "1969-03-01", 7))))
                .containsKey("solution.json");
    }

    @Test
    void logsAreJsonAndMetricsAreServed() throws Exception {
        for (String service : Project.SERVICES) {
            assertThat(cluster.pods(service)
                            .getLast()
                            .log()
                            .lines()
                            .filter(line -> !line.startsWith("NOTE: Picked up")))
                    .isNotEmpty()
                    .allSatisfy(line ->
                            assertThat(new JsonObject(line).fieldNames()).contains("timestamp", "level", "message"));
        }
        assertThat(gateway(Deployed.KEY).get("/q/metrics").body())
                .contains("jvm_memory_used_bytes", "perilune_memory_claimed_bytes");
        assertThat(metrics(cluster.pods("estimator").getLast())
                        .get("/q/metrics")
                        .body())
                .contains("perilune_fits_unfinished");
    }

    private static boolean isIntegrating() throws Exception {
        double claimed = 0;
        for (LocalPod pod : cluster.pods("ephemeris")) {
            claimed += metrics(pod).metric("perilune_memory_claimed_bytes");
        }
        return claimed > 0;
    }

    private static Web metrics(LocalPod pod) {
        return Web.at(pod.address() + ":" + pod.workload().environment().get("QUARKUS_HTTP_PORT"), "");
    }

    private static Web gateway(String key) throws IOException {
        return new Web(
                Web.builder().sslContext(Trust.of(certificates.get("ca.crt"))).build(),
                "https://" + cluster.gateway(),
                key);
    }

    /** Trusts the cluster's authority, and presents the certificate of the secret unless that is empty. */
    private static ChannelCredentials tls(Map<String, String> secret) throws IOException {
        return Channels.tls(
                Optional.of(file(certificates.get("ca.crt"))),
                secret.isEmpty() ? List.of() : List.of(file(secret.get("tls.crt")), file(secret.get("tls.key"))));
    }

    private static Path file(String pem) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".pem"), pem);
    }
}
