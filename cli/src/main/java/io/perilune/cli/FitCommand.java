package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Retries;
import io.perilune.common.message.Messages;
import io.perilune.estimator.job.FittedModel;
import io.perilune.gateway.job.YamlText;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = {
            "Fits a job's parameters to its observations. Given observations alone, it chooses what they can bear, and writes that as a job.",
            "Example: perilune fit examples/simulated.yaml --out simulated"
        })
final class FitCommand extends ClientCommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "A job, whose relative paths are looked for beside it and then in the data folder. Or files and folders of observations.")
    private List<String> files = new ArrayList<>();

    @ArgGroup
    private ModelOptions.OrFiles ephemeris = new ModelOptions.OrFiles();

    @Mixin
    private ObservationOptions observations = new ObservationOptions();

    @Option(names = "--hold", paramLabel = "PATTERN", description = "Do not estimate these.")
    private List<String> hold = new ArrayList<>();

    @Option(names = "--dry-run", description = "Print the job that would be run, and stop.")
    private boolean dryRun;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for report.html, solution.json, residuals.csv, normals.binpb and the kernels, and job.yaml if the job was chosen. Without it, nothing is written.")
    private @Nullable Path out;

    private int iterationsShown;

    @Override
    int run(Client client, Inputs inputs) {
        Optional<OutputFolder> folder = Optional.ofNullable(out).map(OutputFolder::new);
        boolean chosen = files.size() > 1 || !JobSource.isJob(files.getFirst());
        JobSource source = chosen ? choose(client, inputs) : given(client, inputs);
        Map<String, ByteString> results = new LinkedHashMap<>();
        if (dryRun || (chosen && out == null)) {
            client.terminal().out().print(YamlText.of(source.job()) + (dryRun ? "" : "\n"));
        } else if (chosen && out != null) {
            results.put(ChosenJob.FILE, ChosenJob.text(source.job(), out));
        }
        if (dryRun) {
            return Perilune.SUCCESS;
        }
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
        folder.ifPresent(place -> {
            results.putAll(download(client, fit));
            place.write(results);
        });

        return SolutionText.print(solution, Optional.ofNullable(out), client.terminal());
    }

    private JobSource given(Client client, Inputs inputs) {
        if (ephemeris.isGiven()) {
            throw new InvalidInputException("a job names its own model; give either the job or that option");
        }
        JobSource source = JobSource.ofFile(Path.of(files.getFirst()));
        return source.with(observations
                .addedTo(source, List.of(), client, inputs)
                .addAllHold(hold)
                .build());
    }

    private JobSource choose(Client client, Inputs inputs) {
        JobSource model = ephemeris.source(client);
        JobSource bare = model.with(FittedModel.modelOf(model.job(), List.of())
                .clearSolver()
                .clearTitle()
                .clearDerive()
                .clearEphemerisSpan()
                .build());
        return ChosenJob.of(
                bare.with(observations
                        .addedTo(bare, files, client, inputs)
                        .addAllHold(hold)
                        .build()),
                client,
                inputs);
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
