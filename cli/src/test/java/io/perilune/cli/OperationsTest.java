package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.estimator.v1.Failure;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.GetFitRequest;
import io.perilune.proto.estimator.v1.GetSolutionRequest;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit as a long-running operation, over gRPC, in a command and in a server. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class OperationsTest {

    @TempDir
    private static Path stores;

    private final Embedded services;
    private final EstimatorServiceBlockingStub estimator;

    OperationsTest(boolean stored) throws IOException {
        services = stored ? Jobs.server(Files.createTempDirectory(stores, ""), Map.of()) : new Embedded();
        estimator = EstimatorServiceGrpc.newBlockingStub(services.gateway());
    }

    @AfterEach
    void stop() {
        services.close();
    }

    @Test
    void theSameRequestNamesTheSameFit() {
        Jobs.fit(services.gateway(), Jobs.parse(Jobs.SMALL));
        Fit again = start(Jobs.SMALL);
        assertThat(again.getState()).isEqualTo(FitState.FIT_STATE_DONE);
        assertThat(start(Jobs.SMALL.replace("seed: 1", "seed: 2")).getId()).isNotEqualTo(again.getId());
    }

    @Test
    void aCancelledFitHasNoSolutionAndCanBeStartedAgain() {
        String centuries = Jobs.SMALL + "ephemeris_span: {from: 1800-01-01, to: 2100-01-01}\n";
        String id = start(centuries).getId();
        CancelFitRequest cancel = CancelFitRequest.newBuilder().setFitId(id).build();
        assertThat(estimator.cancelFit(cancel).getFit().getState()).isEqualTo(FitState.FIT_STATE_CANCELLED);
        assertThatThrownBy(() -> estimator.getSolution(
                        GetSolutionRequest.newBuilder().setFitId(id).build()))
                .hasMessageStartingWith("FAILED_PRECONDITION");
        assertThat(start(centuries).getState()).isEqualTo(FitState.FIT_STATE_RUNNING);
        assertThat(estimator.cancelFit(cancel).getFit().getState()).isEqualTo(FitState.FIT_STATE_CANCELLED);
    }

    @Test
    void badInputIsInvalidArgumentWithItsField() {
        assertThatThrownBy(() -> start(Jobs.SMALL.replace("bias.*", "nothing")))
                .isInstanceOfSatisfying(StatusRuntimeException.class, e -> {
                    assertThat(e.getStatus().getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
                    assertThat(Errors.field(e)).isEqualTo("estimate[0].parameters[4]");
                });
        assertThatThrownBy(() -> estimator.getFit(
                        GetFitRequest.newBuilder().setFitId("x").build()))
                .hasMessage("NOT_FOUND: there is no fit 'x'");
    }

    private Fit start(String yaml) {
        return estimator
                .startFit(StartFitRequest.newBuilder().setJob(Jobs.parse(yaml)).build())
                .getFit();
    }

    @Test
    void aRefusalCrossesFourServicesWithItsField() {
        assertThatThrownBy(() -> start(Jobs.SMALL.replace("{none: true}", "{}")))
                .isInstanceOfSatisfying(StatusRuntimeException.class, refusal -> {
                    assertThat(Errors.field(refusal)).isEqualTo("simulation.campaigns[0]");
                    assertThat(refusal)
                            .hasMessageStartingWith("INVALID_ARGUMENT: attempt 1: 1969-04-01T00:00:00 UTC needs Earth");
                });
        // This one shows only once the Moon has been integrated.
        String id = start(Jobs.SMALL.replace("min_elevation_deg: 20", "min_elevation_deg: 90"))
                .getId();
        Failure failure = Calls.result(
                        estimator.watchFit(
                                WatchFitRequest.newBuilder().setFitId(id).build()),
                        _ -> {})
                .getFit()
                .getFailure();
        assertThat(failure.getCode()).isEqualTo("INVALID_ARGUMENT");
        assertThat(failure.getField()).isEqualTo("simulation.campaigns[0]");
        assertThat(failure.getMessage()).startsWith("the target is high enough at only 0 attempts");
    }
}
