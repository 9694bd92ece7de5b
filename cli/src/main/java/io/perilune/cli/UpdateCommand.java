package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.message.Messages;
import io.perilune.estimator.job.UpdatedJob;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.UpdateSolutionRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "update",
        description = {
            "Adds new observations to a solution, and computes only those.",
            "Example: perilune update apollo llr/ilrs/apollo15_202501.np2 --data data --out updated"
        })
final class UpdateCommand extends ClientCommand {

    @Parameters(index = "0", paramLabel = "SOLUTION", description = "The output folder of a fit, a solve or an update.")
    private Path solution = Inputs.HERE;

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "The new observations. Those that the solution has already are passed over.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--series",
            paramLabel = "NAME",
            description =
                    "The series that the files join. By default, the one whose patterns match them, or the only one.")
    private String series = "";

    @Option(
            names = "--sigma-floor-m",
            paramLabel = "METRES",
            description = "Added in quadrature to each range's sigma, in place of the series' own floor.")
    private double sigmaFloorM;

    @Option(
            names = "--estimate",
            paramLabel = "PATTERN",
            description = "Also estimate these, which the solution's observations must not depend on.")
    private List<String> estimate = new ArrayList<>();

    @Option(
            names = "--prior",
            paramLabel = "PATTERN=SIGMA",
            description = "The same, with a prior about their nominal values.")
    private Map<String, Double> priors = new LinkedHashMap<>();

    @Mixin
    private ObservationOptions observations = new ObservationOptions();

    @Option(
            names = "--job",
            paramLabel = "JOB.yaml",
            description =
                    "A job that holds only what is new: stations, reflectors, biases, observations and what to estimate.")
    private @Nullable Path jobFile;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for solution.json, normals.binpb, residuals.csv and report.html. Without it, nothing is written.")
    private @Nullable Path out;

    @Override
    int run(Client client, Inputs inputs) {
        Optional<OutputFolder> folder =
                Optional.ofNullable(out).map(place -> new OutputFolder(place).withoutAny("ephemeris.bsp"));
        if (Solved.isBuiltIn(solution)) {
            throw new InvalidInputException("the built-in " + solution
                    + " has no saved equations to add to; make them with `perilune fit examples/" + solution
                    + ".yaml --out DIR`");
        }
        Solved solved = Solved.read(solution);
        if (!solved.solution().getConverged()) {
            client.terminal().warn(List.of(solved.file().name() + " did not converge"));
        }
        JobSource source = jobFile == null ? JobSource.of(Job.getDefaultInstance()) : JobSource.ofFile(jobFile);
        Job more = observations
                .addedTo(source.with(additions(source, inputs)), List.of(), client, inputs)
                .build();
        Map<String, ByteString> written = new LinkedHashMap<>();
        source.locating(() -> {
            UpdateSolutionRequest request = UpdateSolutionRequest.newBuilder()
                    .setJob(more)
                    .addAllFiles(inputs.of(
                            UpdatedJob.of(solved.model().job(), more)
                                    .ofNewObservations(solved.model())
                                    .build(),
                            source.folder()))
                    .addFiles(Messages.of(solved.file()).toBuilder().setName("solution.json"))
                    .addFiles(Messages.of(
                            Inputs.read(Path.of(solved.file().name()).resolveSibling("normals.binpb"))))
                    .build();
            return Calls.result(client.estimator().updateSolution(request), event -> {
                client.terminal().show(event.getProgress());
                if (!event.getName().isEmpty()) {
                    written.merge(event.getName(), event.getChunk(), ByteString::concat);
                }
            });
        });
        return SolveCommand.finish(written, Optional.ofNullable(out), folder, client.terminal());
    }

    /** The job file's, and then those of the command line. */
    private Job additions(JobSource source, Inputs inputs) {
        Job.Builder more = source.job().toBuilder();
        for (String file : files) {

            more.addObservationsBuilder()
                    .setSeries(series)
                    .setSigmaFloorM(sigmaFloorM)
                    .addAllFiles(inputs.typed(file, source.folder()));
        }
        if (!estimate.isEmpty()) {
            more.addEstimateBuilder().addAllParameters(estimate);
        }
        priors.forEach((pattern, sigma) ->
                more.addEstimateBuilder().addParameters(pattern).setPriorSigma(sigma));
        return more.build();
    }
}
