package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import io.perilune.proto.estimator.v1.WatchFitResponse;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A watch that is silent for long would be cut by a proxy. */
class WatchTest {
    @Test
    void aFitThatWaitsIsStillReported(@TempDir Path store) {
        try (Embedded server =
                Jobs.server(store, Map.of("perilune.fits.at-once", "1", "perilune.watch-heartbeat-millis", "1"))) {
            var estimator = EstimatorServiceGrpc.newBlockingStub(server.gateway());
            Job.Builder slow = Jobs.parse(Jobs.SMALL).toBuilder();
            slow.getSimulationBuilder()
                    .getCampaignsBuilder(0)
                    .setFrom("4900-01-01")
                    .setTo("4900-03-01");
            String first = estimator
                    .startFit(StartFitRequest.newBuilder().setJob(slow).build())
                    .getFit()
                    .getId();
            Iterator<WatchFitResponse> running = estimator.watchFit(
                    WatchFitRequest.newBuilder().setFitId(first).build());
            Fit fit = running.next().getFit();
            while (fit.getAttempts() == 0) {
                fit = running.next().getFit();
            }
            Fit queued = estimator
                    .startFit(StartFitRequest.newBuilder()
                            .setJob(Jobs.parse(Jobs.SMALL))
                            .build())
                    .getFit();
            Iterator<WatchFitResponse> watch = estimator.watchFit(
                    WatchFitRequest.newBuilder().setFitId(queued.getId()).build());
            assertThat(List.of(
                            watch.next().getFit(),
                            watch.next().getFit(),
                            watch.next().getFit()))
                    .containsOnly(queued);
            Stream.of(queued.getId(), first)
                    .forEach(id -> estimator.cancelFit(
                            CancelFitRequest.newBuilder().setFitId(id).build()));
        }
    }
}
