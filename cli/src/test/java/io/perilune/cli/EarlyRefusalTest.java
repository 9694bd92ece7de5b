package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientInterceptors;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.MethodDescriptor;
import io.perilune.common.grpc.Errors;
import io.perilune.common.server.Host;
import io.perilune.estimator.operation.JobRequests;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.ListParametersRequest;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.PredictJobRequest;
import io.perilune.proto.estimator.v1.SimulateJobRequest;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.observables.v1.Plan;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A request that must be refused is refused before anything is integrated, even the preset to the job's epoch. */
class EarlyRefusalTest {
    private static final String JOB = Jobs.SMALL.replace("preset: de430", "preset: de430\n  epoch: 1969-05-01");

    private final Embedded services = new Embedded();
    private final List<Object> integrations = new CopyOnWriteArrayList<>();
    private final JobRequests requests = new JobRequests(
            Host.COMMAND,
            services.backends().timescale(),
            watched(services.backends().ephemeris()),
            services.backends().observables());

    @AfterEach
    void stop() {
        requests.close();
        services.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    station: MCDONALD\\n      targets | station: NOWHERE\\n      targets | NOWHERE
    LUNOKHOD2] | LUNOKHOD9] | LUNOKHOD9
    interval_hours: 7 | interval_hours: 0 | interval_hours
    sigma: 0.02 | sigma: -1 | sigma
    earth_orientation: {none: true} | '' | EOP
    moon.state.x: 0.001 | moon.state.w: 0.001 | moon.state.w
    to: 1969-10-01 | to: 6000-10-01 | 3000 years
    """)
    void aBadSimulation(String good, String bad, String cause) {
        Job job = Jobs.parse(JOB.replace(good.translateEscapes(), bad.translateEscapes()));
        assertEarly(
                () -> requests.startFit(StartFitRequest.newBuilder().setJob(job).build()), cause);
        assertEarly(
                () -> requests.simulateJob(
                        SimulateJobRequest.newBuilder().setJob(job).build(), _ -> {}),
                cause);
        assertEarly(
                () -> requests.computeResiduals(
                        ComputeResidualsRequest.newBuilder().setJob(job).build(), _ -> {}),
                cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    observations: [{files: [absent.txt]}] | absent.txt
    exclude: [{from: yesterday}] | yesterday
    derive: [moon.cheese] | moon.cheese
    ephemeris_span: {from: 1969-01-01, to: 9000-01-01} | 3000 years
    """)
    void aBadFit(String more, String cause) {
        assertEarly(
                () -> requests.startFit(StartFitRequest.newBuilder()
                        .setJob(Jobs.parse(JOB + more))
                        .build()),
                cause);
    }

    @ParameterizedTest
    @CsvSource({
        "places, NOWHERE, 0, NOWHERE",
        "plaices, GRASSE, 0, plaices",
        "ranges, GRASSE, 0, reflector",
        "places, GRASSE, -5, step"
    })
    void aBadPlan(String kind, String station, int step, String cause) {
        assertEarly(() -> requests.predictJob(plan(kind, station, step), _ -> {}), cause);
    }

    @Test
    void butASoundOneIsSeenToIntegrate() {
        requests.predictJob(plan("places", "GRASSE", 0), _ -> {});
        assertThat(integrations).hasSize(2);
    }

    private static PredictJobRequest plan(String kind, String station, int step) {
        return PredictJobRequest.newBuilder()
                .setJob(Jobs.parse(JOB))
                .setPlan(Plan.newBuilder()
                        .setKind(kind)
                        .setStation(station)
                        .setStepS(step)
                        .setFrom("1969-06-01")
                        .setTo("1969-06-02"))
                .build();
    }

    private void assertEarly(ThrowingCallable call, String cause) {
        assertThatThrownBy(call)
                .satisfies(e -> assertThat(Errors.toStatus(e)).hasMessageStartingWith("INVALID_ARGUMENT"))
                .hasMessageContaining(cause);
        assertThat(integrations).isEmpty();
    }

    private Channel watched(Channel ephemeris) {
        return ClientInterceptors.intercept(ephemeris, new ClientInterceptor() {
            @Override
            public <Q, R> ClientCall<Q, R> interceptCall(
                    MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
                return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
                    @Override
                    public void sendMessage(Q request) {
                        if (request instanceof IntegrateRequest table && !table.getValidateOnly()
                                || request instanceof ListParametersRequest list && !list.getValidateOnly()) {
                            integrations.add(request);
                        }
                        super.sendMessage(request);
                    }
                };
            }
        });
    }
}
