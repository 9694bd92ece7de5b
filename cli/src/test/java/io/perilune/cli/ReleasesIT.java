package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ManagedChannel;
import io.perilune.common.grpc.Channels;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.ListFitsRequest;
import io.vertx.core.json.JsonObject;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A server on each store that a release left gives the answers over REST that the release gave, and finishes its unfinished fit. */
@ParameterizedClass
@MethodSource("io.perilune.cli.Release#all")
record ReleasesIT(Release release) {

    @Test
    void itsH2Store(@TempDir Path folder) throws Exception {
        Files.write(folder.resolve("perilune.mv.db"), unpacked("perilune.mv.db.gz"));
        replay("h2-calls.jsonl", folder, "PERILUNE_STORE=" + folder);
    }

    @Test
    void itsPostgresqlDump(@TempDir Path folder) throws Exception {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
            try (Connection connection = postgres.getPostgresDatabase().getConnection();
                    Statement sql = connection.createStatement()) {
                // The lines that start with a backslash are for psql.
                sql.execute(new String(unpacked("postgresql.sql.gz"), UTF_8).replaceAll("(?m)^\\\\.*$", ""));
            }
            replay(
                    "postgresql-calls.jsonl",
                    folder,
                    "PERILUNE_DATABASE_URL=" + postgres.getJdbcUrl("postgres", "postgres"),
                    "PERILUNE_DATABASE_USER=postgres");
        }
    }

    private void replay(String calls, Path logs, String... settings) throws Exception {
        int port = Processes.freePorts(1).getFirst();
        try (Processes processes = new Processes(logs);
                HttpClient http = HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .proxy(HttpClient.Builder.NO_PROXY)
                        .build()) {
            processes.start(
                    port,
                    Stream.of(
                                    List.of("env", "PERILUNE_FITS_HEARTBEAT_MILLIS=250"),
                                    List.of(settings),
                                    List.of(Processes.LAUNCHER.toString(), "serve", "--port", Integer.toString(port)))
                            .flatMap(List::stream)
                            .toList());
            for (String line : release.lines(calls)) {
                JsonObject call = new JsonObject(line);
                HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + port + "/v1/" + call.getString("path")));
                if (call.getValue("body") != null) {
                    request.header("Content-Type", "application/json")
                            .POST(HttpRequest.BodyPublishers.ofString(
                                    call.getJsonObject("body").encode()));
                }
                HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());

                assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
                // A range is computed afresh from the stored table, to a hundredth of a millimetre, and so are its
                // partials.
                Release.assertKept(
                        call.getJsonObject("answer").getMap(),
                        Release.parsed(response.body()),
                        call.getString("path"),
                        key -> key.equals("residuals") || key.equals("elevation_deg")
                                ? 1e-5
                                : key.equals("partials") ? 1e-2 : 1e-12);
            }
            assertFitsEndAlike(port);
        }
    }

    private static void assertFitsEndAlike(int port) {
        ManagedChannel gateway = Channels.to("127.0.0.1:" + port);
        try {
            List<Fit> fits = EstimatorServiceGrpc.newBlockingStub(gateway)
                    .listFits(ListFitsRequest.getDefaultInstance())
                    .getFitsList();
            assertThat(fits).extracting(Fit::getTitle).containsExactly("SIMULATED and unfinished", "SIMULATED ranges");
            assertThat(Jobs.difference(
                            Jobs.await(gateway, fits.getLast().getId()),
                            Jobs.await(gateway, fits.getFirst().getId())))
                    .isLessThan(0.05);
        } finally {
            gateway.shutdownNow();
        }
    }

    private byte[] unpacked(String name) throws IOException {
        try (InputStream packed =
                new GZIPInputStream(Files.newInputStream(release.folder().resolve(name)))) {
            return packed.readAllBytes();
        }
    }
}
