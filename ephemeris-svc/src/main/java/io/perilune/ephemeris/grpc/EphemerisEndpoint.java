package io.perilune.ephemeris.grpc;

import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.common.server.Host;
import io.perilune.ephemeris.workflow.EphemerisRequests;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesResponse;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisRequest;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisResponse;
import io.perilune.proto.ephemeris.v1.DeriveRequest;
import io.perilune.proto.ephemeris.v1.DeriveResponse;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceImplBase;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ExportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.ExportStatesRequest;
import io.perilune.proto.ephemeris.v1.ExportStatesResponse;
import io.perilune.proto.ephemeris.v1.GetAxesRequest;
import io.perilune.proto.ephemeris.v1.GetAxesResponse;
import io.perilune.proto.ephemeris.v1.GetElementsRequest;
import io.perilune.proto.ephemeris.v1.GetElementsResponse;
import io.perilune.proto.ephemeris.v1.GetEphemerisRequest;
import io.perilune.proto.ephemeris.v1.GetEphemerisResponse;
import io.perilune.proto.ephemeris.v1.GetLunarTimeRequest;
import io.perilune.proto.ephemeris.v1.GetLunarTimeResponse;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ImportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.IntegrateResponse;
import io.perilune.proto.ephemeris.v1.ListEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.ListEphemeridesResponse;
import io.perilune.proto.ephemeris.v1.ListParametersRequest;
import io.perilune.proto.ephemeris.v1.ListParametersResponse;
import io.perilune.proto.ephemeris.v1.ReadTableRequest;
import io.perilune.proto.ephemeris.v1.ReadTableResponse;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;

/** Answers {@code perilune.ephemeris.v1.EphemerisService}. */
@GrpcService
public final class EphemerisEndpoint extends EphemerisServiceImplBase {

    private final EphemerisRequests requests;

    @Inject
    EphemerisEndpoint(Host host) {
        this(host, host.settings().channel("timescale"));
    }

    public EphemerisEndpoint(Host host, Channel timescale) {
        requests = new EphemerisRequests(host, timescale);
    }

    @Override
    public void listParameters(ListParametersRequest request, StreamObserver<ListParametersResponse> observer) {
        Calls.unary(observer, () -> requests.listParameters(request));
    }

    @Override
    public void integrate(IntegrateRequest request, StreamObserver<IntegrateResponse> observer) {
        Calls.stream(observer, send -> requests.integrate(request, send));
    }

    @Override
    public void importEphemeris(ImportEphemerisRequest request, StreamObserver<ImportEphemerisResponse> observer) {
        Calls.unary(observer, () -> requests.importEphemeris(request));
    }

    @Override
    public void getEphemeris(GetEphemerisRequest request, StreamObserver<GetEphemerisResponse> observer) {
        Calls.unary(observer, () -> requests.getEphemeris(request));
    }

    @Override
    public void getStates(GetStatesRequest request, StreamObserver<GetStatesResponse> observer) {
        Calls.unary(observer, () -> requests.getStates(request));
    }

    @Override
    public void exportStates(ExportStatesRequest request, StreamObserver<ExportStatesResponse> observer) {
        Calls.stream(observer, send -> requests.exportStates(request, send));
    }

    @Override
    public void compareEphemerides(
            CompareEphemeridesRequest request, StreamObserver<CompareEphemeridesResponse> observer) {
        Calls.unary(observer, () -> requests.compareEphemerides(request));
    }

    @Override
    public void derive(DeriveRequest request, StreamObserver<DeriveResponse> observer) {
        Calls.unary(observer, () -> requests.derive(request));
    }

    @Override
    public void readTable(ReadTableRequest request, StreamObserver<ReadTableResponse> observer) {
        Calls.stream(observer, send -> requests.readTable(request, send));
    }

    @Override
    public void exportEphemeris(ExportEphemerisRequest request, StreamObserver<ExportEphemerisResponse> observer) {
        Calls.stream(observer, send -> requests.exportEphemeris(request, send));
    }

    @Override
    public void getElements(GetElementsRequest request, StreamObserver<GetElementsResponse> observer) {
        Calls.unary(observer, () -> requests.getElements(request));
    }

    @Override
    public void deleteEphemeris(DeleteEphemerisRequest request, StreamObserver<DeleteEphemerisResponse> observer) {
        Calls.unary(observer, () -> requests.deleteEphemeris(request));
    }

    @Override
    public void listEphemerides(ListEphemeridesRequest request, StreamObserver<ListEphemeridesResponse> observer) {
        Calls.unary(observer, () -> requests.listEphemerides(request));
    }

    @Override
    public void getAxes(GetAxesRequest request, StreamObserver<GetAxesResponse> observer) {
        Calls.unary(observer, () -> requests.getAxes(request));
    }

    @Override
    public void getLunarTime(GetLunarTimeRequest request, StreamObserver<GetLunarTimeResponse> observer) {
        Calls.unary(observer, () -> requests.getLunarTime(request));
    }
}
