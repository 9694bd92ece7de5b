package io.perilune.timescale.grpc;

import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.common.server.Host;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.DeleteTimeDataRequest;
import io.perilune.proto.timescale.v1.DeleteTimeDataResponse;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.proto.timescale.v1.GetEarthOrientationsResponse;
import io.perilune.proto.timescale.v1.GetLunarOrientationsRequest;
import io.perilune.proto.timescale.v1.GetLunarOrientationsResponse;
import io.perilune.proto.timescale.v1.ListTimeDataRequest;
import io.perilune.proto.timescale.v1.ListTimeDataResponse;
import io.perilune.proto.timescale.v1.ListTimeParametersRequest;
import io.perilune.proto.timescale.v1.ListTimeParametersResponse;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataResponse;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceImplBase;
import io.perilune.timescale.workflow.TimeRequests;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;

/** Answers {@code perilune.timescale.v1.TimescaleService}. */
@GrpcService
public final class TimescaleEndpoint extends TimescaleServiceImplBase {

    private final TimeRequests requests;

    @Inject
    public TimescaleEndpoint(Host host) {
        requests = new TimeRequests(host);
    }

    @Override
    public void loadTimeData(LoadTimeDataRequest request, StreamObserver<LoadTimeDataResponse> observer) {
        Calls.unary(observer, () -> requests.loadTimeData(request));
    }

    @Override
    public void listTimeData(ListTimeDataRequest request, StreamObserver<ListTimeDataResponse> observer) {
        Calls.unary(observer, () -> requests.listTimeData(request));
    }

    @Override
    public void deleteTimeData(DeleteTimeDataRequest request, StreamObserver<DeleteTimeDataResponse> observer) {
        Calls.unary(observer, () -> requests.deleteTimeData(request));
    }

    @Override
    public void convertTimes(ConvertTimesRequest request, StreamObserver<ConvertTimesResponse> observer) {
        Calls.unary(observer, () -> requests.convertTimes(request));
    }

    @Override
    public void getEarthOrientations(
            GetEarthOrientationsRequest request, StreamObserver<GetEarthOrientationsResponse> observer) {
        Calls.unary(observer, () -> requests.getEarthOrientations(request));
    }

    @Override
    public void listTimeParameters(
            ListTimeParametersRequest request, StreamObserver<ListTimeParametersResponse> observer) {
        Calls.unary(observer, () -> requests.listTimeParameters(request));
    }

    @Override
    public void getLunarOrientations(
            GetLunarOrientationsRequest request, StreamObserver<GetLunarOrientationsResponse> observer) {
        Calls.unary(observer, () -> requests.getLunarOrientations(request));
    }
}
