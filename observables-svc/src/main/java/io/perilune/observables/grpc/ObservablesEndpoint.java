package io.perilune.observables.grpc;

import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.common.server.Host;
import io.perilune.observables.workflow.ObservationRequests;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.CreateObservationSetResponse;
import io.perilune.proto.observables.v1.DeleteObservationSetRequest;
import io.perilune.proto.observables.v1.DeleteObservationSetResponse;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.DescribeObservationsResponse;
import io.perilune.proto.observables.v1.GetRangeErrorsRequest;
import io.perilune.proto.observables.v1.GetRangeErrorsResponse;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ListObservationSetsRequest;
import io.perilune.proto.observables.v1.ListObservationSetsResponse;
import io.perilune.proto.observables.v1.ListParametersRequest;
import io.perilune.proto.observables.v1.ListParametersResponse;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc.ObservablesServiceImplBase;
import io.perilune.proto.observables.v1.PredictRequest;
import io.perilune.proto.observables.v1.PredictResponse;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.observables.v1.SimulateResponse;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;

/** Answers {@code perilune.observables.v1.ObservablesService}. */
@GrpcService
public final class ObservablesEndpoint extends ObservablesServiceImplBase {

    private final ObservationRequests requests;

    @Inject
    ObservablesEndpoint(Host host) {
        this(host, host.settings().channel("timescale"), host.settings().channel("ephemeris"));
    }

    public ObservablesEndpoint(Host host, Channel timescale, Channel ephemeris) {
        requests = new ObservationRequests(host, timescale, ephemeris);
    }

    @Override
    public void listParameters(ListParametersRequest request, StreamObserver<ListParametersResponse> observer) {
        Calls.unary(observer, () -> requests.listParameters(request));
    }

    @Override
    public void createObservationSet(
            CreateObservationSetRequest request, StreamObserver<CreateObservationSetResponse> observer) {
        Calls.unary(observer, () -> requests.createObservationSet(request));
    }

    @Override
    public void linearize(LinearizeRequest request, StreamObserver<LinearizeResponse> observer) {
        Calls.stream(observer, send -> requests.linearize(request, send));
    }

    @Override
    public void simulate(SimulateRequest request, StreamObserver<SimulateResponse> observer) {
        Calls.unary(observer, () -> requests.simulate(request));
    }

    @Override
    public void describeObservations(
            DescribeObservationsRequest request, StreamObserver<DescribeObservationsResponse> observer) {
        Calls.unary(observer, () -> requests.describeObservations(request));
    }

    @Override
    public void predict(PredictRequest request, StreamObserver<PredictResponse> observer) {
        Calls.stream(observer, send -> requests.predict(request, send));
    }

    @Override
    public void listObservationSets(
            ListObservationSetsRequest request, StreamObserver<ListObservationSetsResponse> observer) {
        Calls.unary(observer, () -> requests.listObservationSets(request));
    }

    @Override
    public void deleteObservationSet(
            DeleteObservationSetRequest request, StreamObserver<DeleteObservationSetResponse> observer) {
        Calls.unary(observer, () -> requests.deleteObservationSet(request));
    }

    @Override
    public void getRangeErrors(GetRangeErrorsRequest request, StreamObserver<GetRangeErrorsResponse> observer) {
        Calls.unary(observer, () -> requests.getRangeErrors(request));
    }
}
