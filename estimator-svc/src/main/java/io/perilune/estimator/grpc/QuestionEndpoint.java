package io.perilune.estimator.grpc;

import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.common.server.Host;
import io.perilune.estimator.workflow.Questions;
import io.perilune.proto.estimator.v1.GetEclipsesRequest;
import io.perilune.proto.estimator.v1.GetEclipsesResponse;
import io.perilune.proto.estimator.v1.GetEventsRequest;
import io.perilune.proto.estimator.v1.GetEventsResponse;
import io.perilune.proto.estimator.v1.GetOrientationRequest;
import io.perilune.proto.estimator.v1.GetOrientationResponse;
import io.perilune.proto.estimator.v1.GetPhasesRequest;
import io.perilune.proto.estimator.v1.GetPhasesResponse;
import io.perilune.proto.estimator.v1.GetPlacesRequest;
import io.perilune.proto.estimator.v1.GetPlacesResponse;
import io.perilune.proto.estimator.v1.GetSkyRequest;
import io.perilune.proto.estimator.v1.GetSkyResponse;
import io.perilune.proto.estimator.v1.GetStateRequest;
import io.perilune.proto.estimator.v1.GetStateResponse;
import io.perilune.proto.estimator.v1.GetTimeRequest;
import io.perilune.proto.estimator.v1.GetTimeResponse;
import io.perilune.proto.estimator.v1.GetWindowsRequest;
import io.perilune.proto.estimator.v1.GetWindowsResponse;
import io.perilune.proto.estimator.v1.QuestionServiceGrpc;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;

/** Answers {@code perilune.estimator.v1.QuestionService}. */
@GrpcService
public final class QuestionEndpoint extends QuestionServiceGrpc.QuestionServiceImplBase {

    private final Questions requests;

    @Inject
    QuestionEndpoint(Host host) {
        this(
                host,
                host.settings().channel("timescale"),
                host.settings().channel("ephemeris"),
                host.settings().channel("observables"));
    }

    public QuestionEndpoint(Host host, Channel timescale, Channel ephemeris, Channel observables) {
        requests = new Questions(host, timescale, ephemeris, observables);
    }

    @Override
    public void getState(GetStateRequest request, StreamObserver<GetStateResponse> observer) {
        Calls.unary(observer, () -> requests.getState(request));
    }

    @Override
    public void getOrientation(GetOrientationRequest request, StreamObserver<GetOrientationResponse> observer) {
        Calls.unary(observer, () -> requests.getOrientation(request));
    }

    @Override
    public void getPlaces(GetPlacesRequest request, StreamObserver<GetPlacesResponse> observer) {
        Calls.unary(observer, () -> requests.getPlaces(request));
    }

    @Override
    public void getSky(GetSkyRequest request, StreamObserver<GetSkyResponse> observer) {
        Calls.unary(observer, () -> requests.getSky(request));
    }

    @Override
    public void getEvents(GetEventsRequest request, StreamObserver<GetEventsResponse> observer) {
        Calls.unary(observer, () -> requests.getEvents(request));
    }

    @Override
    public void getWindows(GetWindowsRequest request, StreamObserver<GetWindowsResponse> observer) {
        Calls.unary(observer, () -> requests.getWindows(request));
    }

    @Override
    public void getEclipses(GetEclipsesRequest request, StreamObserver<GetEclipsesResponse> observer) {
        Calls.unary(observer, () -> requests.getEclipses(request));
    }

    @Override
    public void getTime(GetTimeRequest request, StreamObserver<GetTimeResponse> observer) {
        Calls.unary(observer, () -> requests.getTime(request));
    }

    @Override
    public void getPhases(GetPhasesRequest request, StreamObserver<GetPhasesResponse> observer) {
        Calls.unary(observer, () -> requests.getPhases(request));
    }
}
