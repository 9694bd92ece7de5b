package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.proto.ephemeris.v1.ListEphemeridesResponse;
import io.perilune.proto.estimator.v1.Failure;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.GetSolutionResponse;
import io.perilune.proto.estimator.v1.ListFitsResponse;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.SolveResponse;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.StartFitResponse;
import io.perilune.proto.estimator.v1.WatchFitResponse;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code perilune serve}, started by the launcher, over REST and gRPC on its one port. */
class ServeIT {

    private static final String JSON = "application/json";
    private static final String FORM = "multipart/form-data; boundary=cut";

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private int port;

    @Test
    void aFitIsStartedFollowedAndReadAndOutlivesACrash(@TempDir Path folder) throws Exception {
        port = Processes.freePorts(1).getFirst();
        List<String> serve = Stream.of(Processes.LAUNCHER, "serve", "--port", port, "--store", folder.resolve("store"))
                .map(Object::toString)
                .toList();
        Run.ok("simulate", Jobs.write(folder, Jobs.SMALL), "--out", folder);
        String job = Jobs.SMALL.substring(0, Jobs.SMALL.indexOf("simulation:"))
                + "observations: [{files: ranges/*.txt}]\n" + Jobs.SMALL.substring(Jobs.SMALL.indexOf("reduction:"));
        String ranges = part("files", "mcd.txt", Files.readString(folder.resolve("mcd.simulated.txt")));

        try (Processes processes = new Processes(folder)) {
            Process first = processes.start(port, serve);
            HttpResponse<String> started =
                    post("/v1/fits", FORM, part("job", "job.yaml", job) + ranges + "--cut--\r\n");
            assertThat(started.statusCode()).as(started.body()).isEqualTo(200);
            String id = parse(started.body(), StartFitResponse.newBuilder())
                    .getFit()
                    .getId();
            String fit = "/v1/fits/" + id;
            assertThat(parse(get(fit + "/events").body().lines().toList().getLast(), WatchFitResponse.newBuilder())
                            .getFit()
                            .getState())
                    .isEqualTo(FitState.FIT_STATE_DONE);
            Solution overRest = parse(get(fit + "/solution").body(), GetSolutionResponse.newBuilder())
                    .getSolution();
            Run.ok("fit", folder.resolve("job.yaml"), "--server", "127.0.0.1:" + port, "--out", folder.resolve("grpc"));
            assertThat(overRest.getConverged()).isTrue();
            assertThat(Jobs.difference(overRest, Run.solution(folder.resolve("grpc"))))
                    .isZero();
            String asJson = Json.pretty(
                    StartFitRequest.newBuilder().setJob(Jobs.parse(Jobs.SMALL)).build());
            assertThat(parse(post("/v1/fits", JSON, asJson).body(), StartFitResponse.newBuilder())
                            .getFit()
                            .getState())
                    .isEqualTo(FitState.FIT_STATE_DONE);

            assertFailure(
                    post(
                            "/v1/fits",
                            FORM,
                            part("job", "job.yaml", job.replace("bias.*", "b")) + ranges + "--cut--\r\n"),
                    400,
                    "job.yaml:8: estimate[0].parameters[4]");
            assertBadRequestsAreRefused(fit);
            assertThat(post(fit + "/cancel", JSON, "").body()).contains("FIT_STATE_DONE");
            Run.of("serve", "--port", port).assertRefused("port " + port + " cannot be used");
            Run.of("serve", "--port", Processes.freePorts(1).getFirst(), "--store", folder.resolve("store"))
                    .assertRefused("the store cannot be opened");

            first.destroyForcibly().waitFor();
            processes.start(port, serve);
            assertThat(parse(get(fit + "/files/solution.json").body(), Solution.newBuilder())
                            .build())
                    .isEqualTo(overRest);
            assertListedSolvedAndDeleted(id, overRest);
        }
    }

    @Test
    void itRefusesToListenWiderWithoutAuthentication() {
        Run.of("serve", "--host", "0.0.0.0").assertRefused("refusing to listen on 0.0.0.0 without authentication");
    }

    private void assertBadRequestsAreRefused(String fit) throws Exception {
        assertFailure(post("/v1/fits", JSON, "{\"jobs\": {}}"), 400, "jobs");
        assertFailure(post("/v1/fits", JSON, "{"), 400, "the request");
        assertFailure(post("/v1/fits", FORM, "--cut--\r\n"), 400, "named 'job'");
        assertFailure(get("/v1/fits/none/events"), 404, "there is no fit 'none'");
        assertFailure(get(fit + "/files/.request"), 404, "there is no output file '.request'");
        assertFailure(get("/v1/fits?page_token=x"), 400, "not the token of a page");
        assertFailure(get("/v1/fit"), 404, "there is no route 'GET /v1/fit'");
        // A name is never a path on the server.
        assertFailure(
                post("/v1/jobs/residuals", JSON, "{\"job\": {\"ephemeris_files\": [\"" + Processes.LAUNCHER + "\"]}}"),
                400,
                "no file that was sent");
        assertFailure(
                http.send(
                        request("/v1/fits")
                                .header("Origin", "https://example.org")
                                .build(),
                        HttpResponse.BodyHandlers.ofString()),
                403,
                "another site");
    }

    private void assertListedSolvedAndDeleted(String id, Solution solution) throws Exception {
        var first = parse(get("/v1/fits?page_size=1").body(), ListFitsResponse.newBuilder());
        var second = parse(
                get("/v1/fits?page_size=1&page_token=" + first.getNextPageToken())
                        .body(),
                ListFitsResponse.newBuilder());
        assertThat(first.getFitsList()).singleElement().extracting(Fit::getId).isNotEqualTo(id);
        assertThat(second.getFitsList()).singleElement().extracting(Fit::getId).isEqualTo(id);
        assertThat(second.getNextPageToken()).isEmpty();
        assertThat(parse(get("/v1/ephemerides").body(), ListEphemeridesResponse.newBuilder())
                        .getEphemeridesList())
                .isNotEmpty()
                .allSatisfy(ofAnIteration ->
                        assertThat(ofAnIteration.getLifetime().getExpireTime()).isNotEmpty());

        String solved = post("/v1/equations/solve", JSON, "{\"fit_ids\": [\"" + id + "\"]}")
                .body()
                .lines()
                .map(line -> parse(line, SolveResponse.newBuilder()))
                .filter(piece -> piece.getName().equals("solution.json"))
                .findFirst()
                .orElseThrow()
                .getChunk()
                .toStringUtf8();
        assertThat(Jobs.difference(
                        solution, parse(solved, Solution.newBuilder()).build()))
                .isLessThan(1e-3);

        assertThat(http.send(request("/v1/fits/" + id).DELETE().build(), HttpResponse.BodyHandlers.ofString())
                        .statusCode())
                .isEqualTo(200);
        assertFailure(get("/v1/fits/" + id + "/files/solution.json"), 404, "there is no fit");
    }

    private static void assertFailure(HttpResponse<String> response, int status, String message) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(parse(response.body(), Failure.newBuilder()).getMessage()).contains(message);
    }

    private static <B extends Message.Builder> B parse(String json, B builder) {
        return Json.read(InputFile.of("response", json), builder);
    }

    private static String part(String name, String file, String content) {
        return "--cut\r\nContent-Disposition: form-data; name=\"" + name + "\"; filename=\"" + file + "\"\r\n\r\n"
                + content + "\r\n";
    }

    private HttpResponse<String> get(String path) throws Exception {
        return http.send(request(path).build(), HttpResponse.BodyHandlers.ofString());
    }

    private HttpResponse<String> post(String path, String type, String body) throws Exception {
        return http.send(
                request(path)
                        .header("Content-Type", type)
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    }
}
