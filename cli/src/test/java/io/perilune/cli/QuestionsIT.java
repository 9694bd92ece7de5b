package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.perilune.proto.estimator.v1.GetSkyRequest;
import io.perilune.proto.estimator.v1.GetSkyResponse;
import io.perilune.proto.estimator.v1.QuestionServiceGrpc;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one-call questions on {@code perilune serve}, over REST and with a gRPC client's defaults. */
class QuestionsIT {

    private static final String SKY =
            "/v1/sky?lunar_site=-89.45,222.7,1900&body=sun&from=2014-01-01&to=2014-01-16&step=1m";

    @TempDir
    Path data;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private int port;

    @Test
    void eachIsOneCall() throws Exception {
        port = Processes.freePorts(1).getFirst();
        try (Processes processes = new Processes(data)) {
            processes.start(
                    port,
                    Stream.of(Processes.LAUNCHER, "serve", "--port", port, "--data", data)
                            .map(Object::toString)
                            .toList());
            assertStateIsTheCommands();
            assertLongAnswersComeWhole();
            assertTheFolderIsReadAgain();
            assertMistakesNameTheirField();
        }
    }

    private void assertStateIsTheCommands() throws Exception {
        JsonObject state = json("/v1/state?body=sun&center=Moon&frame=moon_me&at=2014-01-01T00:00:00Z");
        JsonObject command = new JsonObject(Run.ok(
                        "state",
                        "--body",
                        "sun",
                        "--center",
                        "moon",
                        "--frame",
                        "MOON_ME",
                        "--at",
                        "2014-01-01 UTC",
                        "--json")
                .out());
        assertThat(state.getString("time")).isEqualTo(command.getString("time"));
        assertThat(state.getJsonArray("position_km").getDouble(0))
                .isCloseTo(command.getJsonArray("position_km").getDouble(0), within(1e-6));
        assertThat(state.getString("model")).isEqualTo("perilune1 (revision 1)");
        assertThat(json("/v1/orientation?at=2014-01-01").getJsonArray("matrix").getDouble(1))
                .isCloseTo(
                        new JsonObject(Run.ok("orientation", "--at", "2014-01-01")
                                        .out())
                                .getJsonArray("matrix")
                                .getDouble(1),
                        within(1e-13));
    }

    private void assertLongAnswersComeWhole() throws Exception {
        HttpResponse<String> csv = get(SKY + "&format=csv");
        assertThat(csv.headers().firstValue("Content-Type")).contains("text/csv");
        assertThat(csv.headers().firstValue("Perilune-Model")).contains("\"perilune1 (revision 1)\"");
        assertThat(csv.body())
                .startsWith("time,time_scale,body,azimuth_deg,elevation_deg,distance_km,")
                .hasLineCount(1 + 15 * 1440 + 1);
        assertThat(Run.rows(csv.body()))
                .extracting(row -> row.get("time"))
                .isSorted()
                .doesNotHaveDuplicates();
        ManagedChannel plain = ManagedChannelBuilder.forAddress("127.0.0.1", port)
                .usePlaintext()
                .build();
        try {
            GetSkyResponse page = QuestionServiceGrpc.newBlockingStub(plain)
                    .getSky(GetSkyRequest.newBuilder()
                            .setLunarSite("-89.45,222.7,1900")
                            .setBody("sun")
                            .setFrom("2014-01-01")
                            .setTo("2014-01-16")
                            .setStep("1m")
                            .setPageToken("1")
                            .build());
            assertThat(page.getRowsCount()).isEqualTo(10_000);
            assertThat(page.getRows(0).getElevationDeg())
                    .isEqualTo(
                            Double.parseDouble(Run.rows(csv.body()).get(10_000).get("elevation_deg")));
            assertThat(page.getNextPageToken()).isEqualTo("2");
        } finally {
            plain.shutdownNow();
        }
    }

    /** The EOP are made up. */
    private void assertTheFolderIsReadAgain() throws Exception {
        String ut1 = "/v1/time?at=2014-01-15T00:00:00Z&to=UT1";
        assertThat(json(ut1).getJsonArray("warnings").encode()).contains("UT1 is taken from UTC");
        for (String seconds : List.of("0.3", "0.45")) {
            Files.write(
                    Files.createDirectories(data.resolve("eop")).resolve("c04.txt"),
                    IntStream.range(0, 31)
                            .mapToObj(day -> "2014 1 " + (day + 1) + " " + (56_658 + day) + " 0.1 0.4 " + seconds
                                    + " 0 0 0 0 0 0 0 0 0")
                            .toList());
            assertThat(json(ut1).getString("time")).startsWith("2014-01-15T00:00:0" + seconds + "000");
            assertThat(json(ut1).getJsonArray("eop")).containsExactly("c04.txt");
        }
        Run.ok("integrate", "--from", "2014-01-01", "--to", "2014-02-01", "--out", data.resolve("ephemerides/mine"));
        Files.writeString(
                Files.createDirectories(data.resolve("horizons")).resolve("wall.csv"),
                "azimuth_deg,elevation_deg\n0,7\n");
        JsonObject sky =
                json("/v1/sky?lunar_site=0,0&body=earth&from=2014-01-15&to=2014-01-15&model=mine&horizon=wall.csv");
        assertThat(sky.getString("model")).isEqualTo("mine (ephemeris.bsp, moon_pa.bpc)");
        assertThat(sky.getJsonArray("rows").getJsonObject(0).getDouble("horizon_deg"))
                .isEqualTo(7);
    }

    private void assertMistakesNameTheirField() throws Exception {
        for (var mistake : Map.of(
                        "/v1/state?at=someday",
                        "at",
                        "/v1/state?model=../eop",
                        "model",
                        "/v1/time?at=2014-01-01&to=LTC",
                        "to",
                        "/v1/events?site=50,0&to=2014-01-01",
                        "from",
                        "/v1/places?site=50,0&from=2014-01-01&to=2014-01-02&min_elevation_deg=high",
                        "min_elevation_deg",
                        SKY + "&horizon=../eop/c04.txt",
                        "horizon",
                        SKY + "&format=xml",
                        "format")
                .entrySet()) {
            HttpResponse<String> response = get(mistake.getKey());
            assertThat(response.statusCode()).as(response.body()).isEqualTo(400);
            assertThat(new JsonObject(response.body()).getString("field"))
                    .as(response.body())
                    .isEqualTo(mistake.getValue());
        }
    }

    private JsonObject json(String path) throws Exception {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return new JsonObject(response.body());
    }

    private HttpResponse<String> get(String path) throws Exception {
        return http.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
