package io.perilune.estimator.grpc;

import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Json;
import io.perilune.common.text.InputFile;
import io.perilune.estimator.store.FitStore;
import io.perilune.estimator.store.MemoryFitStore;
import io.perilune.estimator.store.SqlFitStore;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.CancelFitResponse;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.ComputeResidualsResponse;
import io.perilune.proto.estimator.v1.DownloadFitFileRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileResponse;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceImplBase;
import io.perilune.proto.estimator.v1.GetFitRequest;
import io.perilune.proto.estimator.v1.GetFitResponse;
import io.perilune.proto.estimator.v1.GetSolutionRequest;
import io.perilune.proto.estimator.v1.GetSolutionResponse;
import io.perilune.proto.estimator.v1.ListJobParametersRequest;
import io.perilune.proto.estimator.v1.ListJobParametersResponse;
import io.perilune.proto.estimator.v1.ResidualSummary;
import io.perilune.proto.estimator.v1.SimulateJobRequest;
import io.perilune.proto.estimator.v1.SimulateJobResponse;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.SolveRequest;
import io.perilune.proto.estimator.v1.SolveResponse;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.StartFitResponse;
import io.perilune.proto.estimator.v1.Truth;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import io.perilune.proto.estimator.v1.WatchFitResponse;
import io.perilune.proto.observables.v1.SimulateResponse;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Answers {@code perilune.estimator.v1.EstimatorService}. */
@GrpcService
public final class EstimatorEndpoint extends EstimatorServiceImplBase {

    private final Peers peers;
    private final Fits fits;

    /** With no store folder, fits are kept in memory. */
    @Inject
    EstimatorEndpoint(
            @ConfigProperty(name = "perilune.timescale.address") String timescale,
            @ConfigProperty(name = "perilune.ephemeris.address") String ephemeris,
            @ConfigProperty(name = "perilune.observables.address") String observables,
            @ConfigProperty(name = "perilune.store") Optional<String> store) {
        this(Channels.to(timescale), Channels.to(ephemeris), Channels.to(observables), store(store.map(Path::of)));
    }

    public EstimatorEndpoint(Channel timescale, Channel ephemeris, Channel observables, FitStore store) {
        peers = new Peers(timescale, ephemeris, observables);
        fits = new Fits(peers, store);
    }

    /** A database in the folder, or else memory. */
    public static FitStore store(Optional<Path> folder) {
        return folder.<FitStore>map(SqlFitStore::new).orElseGet(MemoryFitStore::new);
    }

    @Override
    public void startFit(StartFitRequest request, StreamObserver<StartFitResponse> observer) {
        Calls.unary(
                observer,
                () -> StartFitResponse.newBuilder().setFit(fits.start(request)).build());
    }

    @Override
    public void getFit(GetFitRequest request, StreamObserver<GetFitResponse> observer) {
        Calls.unary(
                observer,
                () -> GetFitResponse.newBuilder()
                        .setFit(fits.get(request.getFitId()).fit())
                        .build());
    }

    @Override
    public void watchFit(WatchFitRequest request, StreamObserver<WatchFitResponse> observer) {
        Calls.stream(
                observer,
                send -> fits.get(request.getFitId())
                        .watch(fit -> send.accept(
                                WatchFitResponse.newBuilder().setFit(fit).build())));
    }

    @Override
    public void cancelFit(CancelFitRequest request, StreamObserver<CancelFitResponse> observer) {
        Calls.unary(observer, () -> {
            Operation operation = fits.get(request.getFitId());
            operation.cancel();
            return CancelFitResponse.newBuilder().setFit(operation.fit()).build();
        });
    }

    @Override
    public void getSolution(GetSolutionRequest request, StreamObserver<GetSolutionResponse> observer) {
        Calls.unary(observer, () -> {
            InputFile json = new InputFile(
                    Solutions.FILE,
                    fits.file(request.getFitId(), Solutions.FILE).asReadOnlyByteBuffer());
            return GetSolutionResponse.newBuilder()
                    .setSolution(Json.read(json, Solution.newBuilder()))
                    .build();
        });
    }

    @Override
    public void downloadFitFile(DownloadFitFileRequest request, StreamObserver<DownloadFitFileResponse> observer) {
        Calls.stream(
                observer,
                send -> Calls.inChunks(
                        fits.file(request.getFitId(), request.getName()),
                        chunk -> send.accept(DownloadFitFileResponse.newBuilder()
                                .setChunk(chunk)
                                .build())));
    }

    @Override
    public void computeResiduals(ComputeResidualsRequest request, StreamObserver<ComputeResidualsResponse> observer) {
        Calls.stream(observer, send -> {
            Study study = new Study(
                    request.getJob(),
                    request.getFilesList(),
                    peers,
                    progress -> send.accept(ComputeResidualsResponse.newBuilder()
                            .setProgress(progress)
                            .build()));
            Observations observations = new Observations(study);
            Observations.Linearized linearized = observations.linearize(
                    observations.span(), study.parameters().start(), List.of(), true);
            Residuals residuals = Residuals.of(linearized.rows(), linearized.labels(), _ -> 1, _ -> true);
            Calls.inChunks(
                    residuals.csv(),
                    chunk -> send.accept(ComputeResidualsResponse.newBuilder()
                            .setCsvChunk(chunk)
                            .build()));
            send.accept(ComputeResidualsResponse.newBuilder()
                    .setSummary(ResidualSummary.newBuilder()
                            .addAllSeries(residuals.statistics())
                            .addAllWarnings(observations.warnings()))
                    .build());
        });
    }

    @Override
    public void simulateJob(SimulateJobRequest request, StreamObserver<SimulateJobResponse> observer) {
        Calls.stream(observer, send -> {
            Study study = new Study(
                    request.getJob(),
                    request.getFilesList(),
                    peers,
                    progress -> send.accept(SimulateJobResponse.newBuilder()
                            .setProgress(progress)
                            .build()));
            SimulateResponse simulated = Simulations.run(study, study.timeData().getTimeDataId());
            simulated
                    .getFilesList()
                    .forEach(file -> send.accept(
                            SimulateJobResponse.newBuilder().setFile(file).build()));
            send.accept(SimulateJobResponse.newBuilder()
                    .setTruth(Truth.newBuilder()
                            .putAllValues(study.parameters().truth())
                            .addAllWarnings(simulated.getWarningsList()))
                    .build());
        });
    }

    @Override
    public void listJobParameters(
            ListJobParametersRequest request, StreamObserver<ListJobParametersResponse> observer) {
        Calls.unary(
                observer,
                () -> ListJobParametersResponse.newBuilder()
                        .addAllParameters(new Study(request.getJob(), request.getFilesList(), peers, _ -> {})
                                .parameters()
                                .all())
                        .build());
    }

    @Override
    public void solve(SolveRequest request, StreamObserver<SolveResponse> observer) {
        Calls.stream(
                observer,
                send -> new SolveRun(request)
                        .files()
                        .forEach((name, content) -> Calls.inChunks(
                                content,
                                chunk -> send.accept(SolveResponse.newBuilder()
                                        .setName(name)
                                        .setChunk(chunk)
                                        .build()))));
    }
}
