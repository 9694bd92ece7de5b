package io.perilune.estimator.operation;

import com.google.protobuf.ByteString;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.Status;
import io.perilune.common.Version;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.OneBuild;
import io.perilune.common.message.Json;
import io.perilune.common.server.Host;
import io.perilune.common.text.InputFile;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.estimator.workflow.CovariancePropagation;
import io.perilune.estimator.workflow.JobContext;
import io.perilune.estimator.workflow.Peers;
import io.perilune.estimator.workflow.Predictions;
import io.perilune.estimator.workflow.ResidualsRun;
import io.perilune.estimator.workflow.Simulations;
import io.perilune.estimator.workflow.SolveRun;
import io.perilune.estimator.workflow.Suggestions;
import io.perilune.estimator.workflow.UpdateRun;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.CancelFitResponse;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.ComputeResidualsResponse;
import io.perilune.proto.estimator.v1.DeleteFitRequest;
import io.perilune.proto.estimator.v1.DeleteFitResponse;
import io.perilune.proto.estimator.v1.DownloadFitFileRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileResponse;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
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
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.SolveRequest;
import io.perilune.proto.estimator.v1.SolveResponse;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.StartFitResponse;
import io.perilune.proto.estimator.v1.SuggestJobRequest;
import io.perilune.proto.estimator.v1.SuggestJobResponse;
import io.perilune.proto.estimator.v1.Truth;
import io.perilune.proto.estimator.v1.UpdateSolutionRequest;
import io.perilune.proto.estimator.v1.UpdateSolutionResponse;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import io.perilune.proto.estimator.v1.WatchFitResponse;
import io.perilune.proto.observables.v1.SimulateResponse;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.type.v1.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Answers the requests that run jobs, follow fits and use their results. */
public final class JobRequests implements AutoCloseable {

    /** Saved equations grow so much when they are parsed, merged and written again. */
    private static final int SOLVE_GROWTH = 8;

    private final Peers peers;
    private final Fits fits;

    /** Proxies cut a stream that is silent for a minute. */
    private final Duration longestSilence;

    public JobRequests(Host host, Channel timescale, Channel ephemeris, Channel observables) {
        peers = new Peers(host, timescale, ephemeris, observables);
        longestSilence = Duration.ofMillis(host.settings().count("perilune.watch-heartbeat-millis", 20_000));
        fits = host.database()
                .<Fits>map(database -> new ServerFits(database, host.settings(), peers))
                .orElseGet(() -> new CommandFits(peers));
    }

    @Override
    public void close() {
        fits.close();
    }

    public StartFitResponse startFit(StartFitRequest request) {
        return StartFitResponse.newBuilder().setFit(fits.start(request)).build();
    }

    public GetFitResponse getFit(GetFitRequest request) {
        return GetFitResponse.newBuilder().setFit(fits.get(request.getFitId())).build();
    }

    public void watchFit(WatchFitRequest request, Consumer<WatchFitResponse> send) {
        Fit seen = fits.get(request.getFitId());
        send.accept(WatchFitResponse.newBuilder().setFit(seen).build());
        long sentAt = System.nanoTime();
        while (Fits.isRunning(seen)) {
            Fit now = fits.after(seen);
            // Sending is also what ends the watch of a caller who has gone.
            if (!now.equals(seen)
                    || System.nanoTime() - sentAt > longestSilence.toNanos()
                    || Context.current().isCancelled()) {
                sentAt = System.nanoTime();
                send.accept(WatchFitResponse.newBuilder().setFit(now).build());
            }
            seen = now;
        }
    }

    public CancelFitResponse cancelFit(CancelFitRequest request) {
        return CancelFitResponse.newBuilder()
                .setFit(fits.cancel(request.getFitId()))
                .build();
    }

    public ListFitsResponse listFits(ListFitsRequest request) {
        var page = fits.list(request.getPageSize(), request.getPageToken());
        return ListFitsResponse.newBuilder()
                .addAllFits(page.descriptions())
                .setNextPageToken(page.nextToken())
                .build();
    }

    public DeleteFitResponse deleteFit(DeleteFitRequest request) {
        fits.delete(request.getFitId());
        return DeleteFitResponse.getDefaultInstance();
    }

    public GetSolutionResponse getSolution(GetSolutionRequest request) {
        Optional<FittedModel> builtIn = FittedModel.builtIn(request.getFitId());
        if (builtIn.isPresent()) {
            return GetSolutionResponse.newBuilder()
                    .setSolution(builtIn.get().solution())
                    .build();
        }
        InputFile json = new InputFile(
                SolutionBuilder.FILE,
                whole(request.getFitId(), SolutionBuilder.FILE).asReadOnlyByteBuffer());
        return GetSolutionResponse.newBuilder()
                .setSolution(Json.read(json, Solution.newBuilder()))
                .build();
    }

    public void downloadFitFile(DownloadFitFileRequest request, Consumer<DownloadFitFileResponse> send) {
        file(request.getFitId(), request.getName())
                .forEachOrdered(chunk -> send.accept(
                        DownloadFitFileResponse.newBuilder().setChunk(chunk).build()));
    }

    public void computeResiduals(ComputeResidualsRequest request, Consumer<ComputeResidualsResponse> send) {
        ResidualsRun.run(request, peers, send);
    }

    public SuggestJobResponse suggestJob(SuggestJobRequest request) {
        return Suggestions.of(request, peers);
    }

    public void simulateJob(SimulateJobRequest request, Consumer<SimulateJobResponse> send) {
        JobContext context = JobContext.checked(
                request.getJob(),
                request.getFilesList(),
                peers,
                progress -> send.accept(
                        SimulateJobResponse.newBuilder().setProgress(progress).build()),
                outline -> Simulations.check(outline, outline.timeData().getId()));
        TimeDataSet eop = context.timeData();
        SimulateResponse simulated = Simulations.run(context, eop.getId());
        simulated
                .getFilesList()
                .forEach(file -> send.accept(
                        SimulateJobResponse.newBuilder().setFile(file).build()));
        send.accept(SimulateJobResponse.newBuilder()
                .setTruth(Truth.newBuilder()
                        .setBuild(Version.BUILD)
                        .putAllValues(context.parameters().truth())
                        .addAllWarnings(eop.getWarningsList())
                        .addAllWarnings(simulated.getWarningsList()))
                .build());
    }

    public ListJobParametersResponse listJobParameters(ListJobParametersRequest request) {
        JobContext context = JobContext.checked(request.getJob(), request.getFilesList(), peers, _ -> {}, _ -> {});
        return ListJobParametersResponse.newBuilder()
                .addAllParameters(context.parameters().all())
                .addAllSites(context.sites())
                .build();
    }

    public void solve(SolveRequest request, Consumer<SolveResponse> send) {
        solved(request)
                .forEach((name, content) -> Calls.inChunks(
                        content,
                        chunk -> send.accept(SolveResponse.newBuilder()
                                .setName(name)
                                .setChunk(chunk)
                                .build())));
    }

    public void updateSolution(UpdateSolutionRequest request, Consumer<UpdateSolutionResponse> send) {
        List<File> files = new ArrayList<>(request.getFilesList());
        if (!request.getFitId().isEmpty()) {
            Stream.of(SolutionBuilder.FILE, SavedEquations.FILE)
                    .forEach(name -> files.add(File.newBuilder()
                            .setName(name)
                            .setContent(whole(request.getFitId(), name))
                            .build()));
        }
        long saved = files.stream()
                .filter(file -> file.getName().endsWith(SavedEquations.FILE))
                .mapToLong(File::getSerializedSize)
                .sum();
        peers.memory()
                .with(
                        SOLVE_GROWTH * saved,
                        "updating",
                        () -> OneBuild.call(() -> new UpdateRun(
                                        request.getJob(),
                                        files,
                                        peers,
                                        progress -> send.accept(UpdateSolutionResponse.newBuilder()
                                                .setProgress(progress)
                                                .build()))
                                .files()))
                .forEach((name, content) -> Calls.inChunks(
                        content,
                        chunk -> send.accept(UpdateSolutionResponse.newBuilder()
                                .setName(name)
                                .setChunk(chunk)
                                .build())));
    }

    public PropagateCovarianceResponse propagateCovariance(PropagateCovarianceRequest request) {
        return new CovariancePropagation(request, peers).run();
    }

    public void predictJob(PredictJobRequest request, Consumer<PredictJobResponse> send) {
        Predictions.run(request, peers, send);
    }

    private Map<String, ByteString> solved(SolveRequest request) {
        SolveRequest.Builder whole = request.toBuilder();
        for (String id : request.getFitIdsList()) {
            whole.addFilesBuilder().setName("fit " + id).setContent(whole(id, SavedEquations.FILE));
            // Now, so that the next fit's equations are not read if these are already too much.
            peers.memory()
                    .claim((long) SOLVE_GROWTH * whole.build().getSerializedSize(), "solving")
                    .close();
        }
        return peers.memory()
                .with(
                        (long) SOLVE_GROWTH * whole.build().getSerializedSize(),
                        "solving",
                        () -> SolveRun.files(whole.build()));
    }

    private ByteString whole(String id, String name) {
        return ByteString.copyFrom(file(id, name).toList());
    }

    private Stream<ByteString> file(String id, String name) {
        Fit fit = fits.get(id);
        if (fit.getState() != FitState.FIT_STATE_DONE) {
            throw Status.FAILED_PRECONDITION
                    .withDescription("fit " + id + " has no results: it is in " + fit.getState())
                    .asRuntimeException();
        }
        if (!fit.getFilesList().contains(name)) {
            throw Errors.notFound("output file", name);
        }
        return Calls.chunks(fits.file(fit, name));
    }
}
