package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import io.perilune.common.Figures;
import io.perilune.common.grpc.Errors;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.ListFitsRequest;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.input.NullInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** An owner is held to its quotas, and the others do not feel it. */
@ExtendWith(Suite.class)
record QuotasIT(Deployed system) {
    @Test
    void withOneOwnerAtItsQuotasAnothersFitFinishesAndItsQuestionsAreAnswered() throws Exception {
        try (Caller hog = system.caller("hog:writer");
                Caller other = system.caller("bob:writer");
                Context.CancellableContext watches = Context.current().withCancellation()) {
            List<String> fits = List.of(hog.start(slow(1)), hog.start(slow(2)));
            try {
                assertThatThrownBy(() -> hog.start(slow(3))).hasMessageContaining("hog has 2 fits waiting or running");
                hog.upload("large", new NullInputStream(29 << 20));
                assertThatThrownBy(() -> hog.upload("more", new NullInputStream(2 << 20)))
                        .hasMessageStartingWith("RESOURCE_EXHAUSTED: hog may store 30 MB");
                assertThatThrownBy(() -> hog.integrate(Caller.integration("1900-01-01", "2100-01-01")))
                        .hasMessageContaining("hog may store 30 MB");
                watches.run(() -> fits.forEach(id -> hog.estimator()
                        .watchFit(WatchFitRequest.newBuilder().setFitId(id).build())
                        .next()));
                HttpResponse<String> third = system.web("hog:writer").get("/v1/fits/" + fits.getFirst() + "/events");
                assertThat(third.statusCode() + third.body()).contains("429", "hog has 2 streams open");
                String aliases = "estimate: [{parameters: &a [" + "x,".repeat(100_000) + "]}"
                        + ", {parameters: *a}".repeat(450) + "]";

                String id = other.start(Caller.simulatedJob(9, "1969-03-01", 7));
                long start = System.nanoTime();
                assertThat(Web.at(system.gateway(), Deployed.KEY)
                                .with("Content-Type", "multipart/form-data; boundary=cut")
                                .post(
                                        "/v1/fits",
                                        "--cut\r\nContent-Disposition: form-data; name=\"job\"; filename=\"job.yaml\"\r\n\r\n"
                                                + aliases + "\r\n--cut--\r\n")
                                .body())
                        .contains("with its aliases written out");
                Figures.report("a job of 450 aliases refused after %.2f s", (System.nanoTime() - start) / 1e9);
                assertThat(other.outputs(id)).containsKey("solution.json");
                assertThat(system.web("bob:writer")
                                .get("/v1/state?at=2002-01-01")
                                .statusCode())
                        .isEqualTo(200);
                assertThat(fits)
                        .extracting(hog::fit)
                        .extracting(Fit::getState, Fit::getAttempts)
                        .containsExactly(tuple(FitState.FIT_STATE_RUNNING, 1), tuple(FitState.FIT_STATE_RUNNING, 0));
            } finally {
                fits.forEach(id -> hog.estimator()
                        .cancelFit(CancelFitRequest.newBuilder().setFitId(id).build()));
            }
        }
        Eventually.holds(
                "its streams are free again",
                () -> system.web("hog:writer").get("/v1/fits/0/events").statusCode() == 404);
    }

    @Test
    void theRateAndTheCallsAtOnce() throws Exception {
        String[] address = system.gateway().split(":");
        try (Socket unfinished = new Socket(address[0], Integer.parseInt(address[1]))) {
            unfinished
                    .getOutputStream()
                    .write(("POST /v1/times HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                    + Deployed.key("hasty:writer")
                                    + "\r\nExpect: 100-continue\r\nContent-Length: 9\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(unfinished.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 100");
            Eventually.holds(
                    "a second call is refused",
                    () -> system.web("hasty:writer").get("/v1/fits").body().contains("hasty has 1 calls open"));
        }
        Eventually.holds(
                "the seat is free again",
                () -> system.web("hasty:writer").get("/v1/fits").statusCode() == 200);
        try (Caller hasty = system.caller("hasty:writer")) {
            assertThatThrownBy(() -> IntStream.range(0, 1000)
                            .forEach(_ -> hasty.estimator().listFits(ListFitsRequest.getDefaultInstance())))
                    .isInstanceOfSatisfying(
                            StatusRuntimeException.class,
                            e -> assertThat(Errors.isTransient(e)).isTrue())
                    .hasMessageContaining("more than 1 calls a second");
        }
    }
    /** It is far from the epoch, so it takes long and stores little. */
    private static Job slow(int seed) {
        Job.Builder job = Caller.simulatedJob(seed, "4900-03-01", 7).toBuilder();
        job.getSimulationBuilder().getCampaignsBuilder(0).setFrom("4900-01-01");
        return job.build();
    }
}
