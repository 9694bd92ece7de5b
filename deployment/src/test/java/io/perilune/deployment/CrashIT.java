package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Retries;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.State;
import io.perilune.proto.estimator.v1.DownloadUploadRequest;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ObservationSet;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Every process is killed in turn, with no warning, in the middle of a fit. */
@ExtendWith(Suite.class)
class CrashIT {

    private static final int TURNS = 4;
    private static final List<String> VICTIMS =
            Stream.concat(Project.SERVICES.stream(), Stream.of("postgresql")).toList();

    /** Each turn's kills come at another stage of the fit. */
    private static final List<Predicate<Fit>> MOMENTS = List.of(
            fit -> fit.getAttempts() > 0,
            fit -> fit.getProgress().getStage().equals("Reading") || fit.getHistoryCount() > 0 || isComputing(fit),
            fit -> fit.getHistoryCount() > 0 || isComputing(fit),
            fit -> fit.getHistoryCount() > 0);

    @Test
    void everyAcceptedFitFinishesWithItsSolutionAndNothingAcknowledgedIsLost(Deployed system) throws Exception {
        try (Caller caller = new Caller(Channels.to(system.gateway()), Deployed.KEY)) {
            Epoch time = TimeText.parse("1969-03-01T01:02:03 TDB");
            String ephemeris = caller.integrate(Caller.integration("1969-01-01", "1969-06-01"));
            State moon = caller.moon(ephemeris, time);
            ObservationSet set = caller.observe(Caller.simulatedJob(0, "1969-02-01", 7));
            LinearizeRequest rows = LinearizeRequest.newBuilder()
                    .setObservationSetId(set.getId())
                    .setEphemerisId(ephemeris)
                    .setFirst(1)
                    .setCount(9)
                    .build();
            LinearizeResponse linearized = caller.observables().linearize(rows).next();

            Map<String, String> uploads = new HashMap<>();
            List<String> fits = new ArrayList<>();
            int kills = 0;
            while (kills < TURNS * VICTIMS.size()) {
                assertThat(fits)
                        .as("the fits, which must last long enough to be interrupted")
                        .hasSizeLessThan(2 * TURNS * VICTIMS.size());
                String id = caller.start(job(fits.size()));
                fits.add(id);
                Predicate<Fit> moment =
                        MOMENTS.get(kills / VICTIMS.size()).or(fit -> fit.getState() != FitState.FIT_STATE_RUNNING);
                Eventually.holds("the fit is under way", () -> moment.test(caller.fit(id)));
                uploads.put(caller.upload(id, new ByteArrayInputStream(id.getBytes(UTF_8))), id);
                if (caller.fit(id).getState() == FitState.FIT_STATE_RUNNING) {
                    system.crash(VICTIMS.get(kills++ % VICTIMS.size()));
                }
                assertThat(Retries.whileUnavailable(() -> caller.await(id)).getState())
                        .as(caller.fit(id).toString())
                        .isEqualTo(FitState.FIT_STATE_DONE);
            }

            assertThat(caller.moon(ephemeris, time)).isEqualTo(moon);
            assertThat(caller.observables().linearize(rows).next()).isEqualTo(linearized);
            uploads.forEach((id, content) -> assertThat(caller.uploads()
                            .downloadUpload(DownloadUploadRequest.newBuilder()
                                    .setUploadId(id)
                                    .build())
                            .next()
                            .getChunk()
                            .toStringUtf8())
                    .isEqualTo(content));
            long begunAgain =
                    fits.stream().filter(id -> caller.fit(id).getAttempts() > 1).count();
            assertThat(begunAgain).as("the fits that lost their estimator").isPositive();

            List<Map<String, String>> survived =
                    fits.stream().map(caller::outputs).toList();
            caller.forget();
            for (int i = 0; i < fits.size(); i++) {
                assertThat(caller.outputs(caller.start(job(i))))
                        .as("fit " + i + ", run again in peace")
                        .isEqualTo(survived.get(i));
            }
            Figures.report(
                    "%d kills survived, %d of them of PostgreSQL; %d fits finished with the same files, %d after beginning again",
                    kills, TURNS, fits.size(), begunAgain);
        }
    }

    private static Job job(int seed) {
        return Caller.simulatedJob(seed, "1970-07-01", 5);
    }

    private static boolean isComputing(Fit fit) {
        return fit.getProgress().getStage().startsWith("Computing");
    }
}
