package io.perilune.estimator.grpc;

import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.common.server.Host;
import io.perilune.estimator.operation.JobRequests;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.CancelFitResponse;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.ComputeResidualsResponse;
import io.perilune.proto.estimator.v1.DeleteFitRequest;
import io.perilune.proto.estimator.v1.DeleteFitResponse;
import io.perilune.proto.estimator.v1.DownloadFitFileRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileResponse;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceImplBase;
import io.perilune.proto.estimator.v1.GetFitRequest;
import io.perilune.proto.estimator.v1.GetFitResponse;
import io.perilune.proto.estimator.v1.GetSolutionRequest;
import io.perilune.proto.estimator.v1.GetSolutionResponse;
import io.perilune.proto.estimator.v1.ListFitsRequest;
import io.perilune.proto.estimator.v1.ListFitsResponse;
import io.perilune.proto.estimator.v1.ListJobParametersRequest;
import io.perilune.proto.estimator.v1.ListJobParametersResponse;
import io.perilune.proto.estimator.v1.PredictJobRequest;
import io.perilune.proto.estimator.v1.PredictJobResponse;
import io.perilune.proto.estimator.v1.PropagateCovarianceRequest;
import io.perilune.proto.estimator.v1.PropagateCovarianceResponse;
import io.perilune.proto.estimator.v1.SimulateJobRequest;
import io.perilune.proto.estimator.v1.SimulateJobResponse;
import io.perilune.proto.estimator.v1.SolveRequest;
import io.perilune.proto.estimator.v1.SolveResponse;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.StartFitResponse;
import io.perilune.proto.estimator.v1.SuggestJobRequest;
import io.perilune.proto.estimator.v1.SuggestJobResponse;
import io.perilune.proto.estimator.v1.UpdateSolutionRequest;
import io.perilune.proto.estimator.v1.UpdateSolutionResponse;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import io.perilune.proto.estimator.v1.WatchFitResponse;
import io.quarkus.grpc.GrpcService;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;

/** Answers {@code perilune.estimator.v1.EstimatorService}. */
@GrpcService
public final class EstimatorEndpoint extends EstimatorServiceImplBase implements AutoCloseable {

    private final JobRequests requests;

    @Inject
    EstimatorEndpoint(Host host) {
        this(
                host,
                host.settings().channel("timescale"),
                host.settings().channel("ephemeris"),
                host.settings().channel("observables"));
    }

    public EstimatorEndpoint(Host host, Channel timescale, Channel ephemeris, Channel observables) {
        requests = new JobRequests(host, timescale, ephemeris, observables);
    }

    void stop(@Observes ShutdownEvent event) {
        close();
    }

    @Override
    public void close() {
        requests.close();
    }

    @Override
    public void startFit(StartFitRequest request, StreamObserver<StartFitResponse> observer) {
        Calls.unary(observer, () -> requests.startFit(request));
    }

    @Override
    public void getFit(GetFitRequest request, StreamObserver<GetFitResponse> observer) {
        Calls.unary(observer, () -> requests.getFit(request));
    }

    @Override
    public void watchFit(WatchFitRequest request, StreamObserver<WatchFitResponse> observer) {
        Calls.stream(observer, send -> requests.watchFit(request, send));
    }

    @Override
    public void cancelFit(CancelFitRequest request, StreamObserver<CancelFitResponse> observer) {
        Calls.unary(observer, () -> requests.cancelFit(request));
    }

    @Override
    public void listFits(ListFitsRequest request, StreamObserver<ListFitsResponse> observer) {
        Calls.unary(observer, () -> requests.listFits(request));
    }

    @Override
    public void deleteFit(DeleteFitRequest request, StreamObserver<DeleteFitResponse> observer) {
        Calls.unary(observer, () -> requests.deleteFit(request));
    }

    @Override
    public void getSolution(GetSolutionRequest request, StreamObserver<GetSolutionResponse> observer) {
        Calls.unary(observer, () -> requests.getSolution(request));
    }

    @Override
    public void downloadFitFile(DownloadFitFileRequest request, StreamObserver<DownloadFitFileResponse> observer) {
        Calls.stream(observer, send -> requests.downloadFitFile(request, send));
    }

    @Override
    public void computeResiduals(ComputeResidualsRequest request, StreamObserver<ComputeResidualsResponse> observer) {
        Calls.stream(observer, send -> requests.computeResiduals(request, send));
    }

    @Override
    public void simulateJob(SimulateJobRequest request, StreamObserver<SimulateJobResponse> observer) {
        Calls.stream(observer, send -> requests.simulateJob(request, send));
    }

    @Override
    public void listJobParameters(
            ListJobParametersRequest request, StreamObserver<ListJobParametersResponse> observer) {
        Calls.unary(observer, () -> requests.listJobParameters(request));
    }

    @Override
    public void solve(SolveRequest request, StreamObserver<SolveResponse> observer) {
        Calls.stream(observer, send -> requests.solve(request, send));
    }

    @Override
    public void propagateCovariance(
            PropagateCovarianceRequest request, StreamObserver<PropagateCovarianceResponse> observer) {
        Calls.unary(observer, () -> requests.propagateCovariance(request));
    }

    @Override
    public void predictJob(PredictJobRequest request, StreamObserver<PredictJobResponse> observer) {
        Calls.stream(observer, send -> requests.predictJob(request, send));
    }

    @Override
    public void updateSolution(UpdateSolutionRequest request, StreamObserver<UpdateSolutionResponse> observer) {
        Calls.stream(observer, send -> requests.updateSolution(request, send));
    }

    @Override
    public void suggestJob(SuggestJobRequest request, StreamObserver<SuggestJobResponse> observer) {
        Calls.unary(observer, () -> requests.suggestJob(request));
    }
}
