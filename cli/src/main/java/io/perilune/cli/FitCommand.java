package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Retries;
import io.perilune.common.message.Messages;
import io.perilune.proto.estimator.v1.DownloadFitFileRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileResponse;
import io.perilune.proto.estimator.v1.Failure;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.GetSolutionRequest;
import io.perilune.proto.estimator.v1.Iteration;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = {
            "Fits a job's parameters to its observations.",
            "Example: perilune fit examples/simulated.yaml --out simulated"
        })
final class FitCommand extends ClientCommand {

    @Parameters(
            paramLabel = "JOB.yaml",
            description = "The job. Its relative paths are looked for beside it, then in the data folder.")
    private Path jobFile = Inputs.HERE;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for report.html, solution.json, residuals.csv, normals.binpb and the kernels. Without it, nothing is written.")
    private @Nullable Path out;

    private int iterationsShown;

    @Override
    int run(Client client, Inputs inputs) {
        Optional<OutputFolder> folder = Optional.ofNullable(out).map(OutputFolder::new);
        JobSource source = JobSource.ofFile(jobFile);
        Fit fit = source.locating(() -> follow(
                client,
                StartFitRequest.newBuilder()
                        .setJob(source.job())
                        .addAllFiles(inputs.of(source.job(), source.folder()))
                        .build()));
        Solution solution = client.estimator()
                .getSolution(
                        GetSolutionRequest.newBuilder().setFitId(fit.getId()).build())
                .getSolution();
        folder.ifPresent(place -> place.write(download(client, fit)));

        return SolutionText.print(solution, Optional.ofNullable(out), client.terminal());
    }

    /** Gives the fit once it is done, with a line for each iteration on the way. */
    private Fit follow(Client client, StartFitRequest request) {
        client.terminal().show(Messages.progress("Reading", 0));
        String id = client.estimator().startFit(request).getFit().getId();
        // The fit goes on while a gateway is away.
        Fit fit = Retries.whileUnavailable(() -> Calls.result(
                        client.estimator()
                                .watchFit(WatchFitRequest.newBuilder()
                                        .setFitId(id)
                                        .build()),
                        event -> {
                            while (iterationsShown < event.getFit().getHistoryCount()) {
                                client.terminal().note(line(event.getFit().getHistory(iterationsShown++)));
                            }
                            client.terminal().show(event.getFit().getProgress());
                        }))
                .getFit();
        Failure failure = fit.getFailure();
        if (failure.getCode().equals(Status.Code.INVALID_ARGUMENT.name())) {
            throw new InvalidInputException(failure.getField(), failure.getMessage());
        }
        if (fit.getState() != FitState.FIT_STATE_DONE) {
            throw Status.ABORTED
                    .withDescription(fit.hasFailure() ? failure.getMessage() : "the fit was cancelled")
                    .asRuntimeException();
        }
        return fit;
    }

    private static Map<String, ByteString> download(Client client, Fit fit) {
        Map<String, ByteString> files = new LinkedHashMap<>();
        for (String name : fit.getFilesList()) {
            DownloadFitFileRequest request = DownloadFitFileRequest.newBuilder()
                    .setFitId(fit.getId())
                    .setName(name)
                    .build();
            files.put(
                    name, Calls.joined(client.estimator().downloadFitFile(request), DownloadFitFileResponse::getChunk));
        }
        return files;
    }

    private static String line(Iteration iteration) {
        return String.format(
                Locale.ROOT,
                "iteration %d: %d of %d used, residual/sigma %.4g -> %.4g, largest adjustment %.3g sigma (%s)%s",
                iteration.getNumber(),
                iteration.getUsed(),
                iteration.getCount(),
                iteration.getScatterBefore(),
                iteration.getScatterAfter(),
                iteration.getLargestAdjustmentSigmas(),
                iteration.getLargestAdjustmentParameter(),
                iteration.getHalvings() == 0 ? "" : ", after a step damped to 1/" + (1 << iteration.getHalvings()));
    }
}
