package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.grpc.Calls;
import io.perilune.estimator.job.FittedModel;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.EarthOrientationSource;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.ResidualSummary;
import io.perilune.proto.observables.v1.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "residuals",
        description = {
            "Prints observed minus computed as CSV, with nothing fitted.",
            "Example: perilune residuals --data data llr/apollo/190823f_apollo_np2.txt"
        })
final class ResidualsCommand extends ClientCommand {

    @ArgGroup
    private ModelOptions.OrFiles ephemeris = new ModelOptions.OrFiles();

    @Option(
            names = "--reflector-frame",
            paramLabel = "NAME",
            description = "PERILUNE1, DE440, DE430 or INPOP21a, if the ephemeris files do not say.")
    private String reflectorFrame = "";

    @Option(
            names = "--sigma-floor-m",
            paramLabel = "METRES",
            description =
                    "Added in quadrature to each range's sigma. With perilune1 it is 0.012 unless given, and otherwise 0.")
    private @Nullable Double sigmaFloorM;

    @Option(
            names = "--sigma",
            paramLabel = "KIND=SIGMA",
            description = "For observations whose file states none, as in range=2.")
    private Map<String, Double> sigmas = new TreeMap<>();

    @Option(
            names = "--series",
            paramLabel = "NAME",
            description = "Take the files as this series, with its corrections in the solution.")
    private String series = "";

    @Option(names = "--no-eop", description = "Take UT1 = UTC and no polar motion. For simulated observations only.")
    private boolean noEop;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Observations, each file known by its content.")
    private List<String> files = new ArrayList<>();

    @Override
    int run(Client client, Inputs inputs) {
        JobSource source = ephemeris
                .solved()
                .map(fit -> JobSource.ofSolution(client, fit, List.of(series)))
                .orElseGet(() -> ephemeris.source(client));
        Job.Builder job = source.job().toBuilder()
                .addObservations(Series.newBuilder()
                        .setSeries(series)
                        .addAllFiles(files)
                        .setSigmaFloorM(floor(source.job()))
                        .putAllSigmas(sigmas));

        if (!reflectorFrame.isEmpty()) {
            job.getReductionBuilder().setReflectorFrame(reflectorFrame);
        }
        if (noEop) {
            job.setEarthOrientation(EarthOrientationSource.newBuilder().setNone(true));
        }
        // Nothing is printed until every row has been computed.
        List<ByteString> chunks = new ArrayList<>();
        ResidualSummary summary = source.locating(() -> {
            ComputeResidualsRequest request = ComputeResidualsRequest.newBuilder()
                    .setJob(job)
                    .addAllFiles(inputs.of(job.build(), source.folder()))
                    .build();
            return Calls.result(client.estimator().computeResiduals(request), event -> {
                        client.terminal().show(event.getProgress());
                        chunks.add(event.getCsvChunk());
                    })
                    .getSummary();
        });
        client.terminal().out().print(ByteString.copyFrom(chunks).toStringUtf8());
        client.terminal().warn(summary.getWarningsList());
        Tables.statistics(summary.getSeriesList()).lines().forEach(client.terminal()::note);
        return Perilune.SUCCESS;
    }

    /** Some ranges state no sigma, so a built-in fit lends the floor that it started from. */
    private double floor(Job job) {
        return sigmaFloorM != null
                ? sigmaFloorM
                : FittedModel.builtIn(job.getModel().getPreset())
                        .map(fit -> fit.job().getObservations(0).getSigmaFloorM())
                        .orElse(0.0);
    }
}
