package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.text.Names;
import io.perilune.estimator.job.FittedModel;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.ResidualSummary;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private ObservationOptions observations = new ObservationOptions();

    @Option(
            names = "--by",
            split = ",",
            paramLabel = "WAY",
            description = "Print statistics instead, by any of station, reflector, night, year and series.")
    private List<String> ways = new ArrayList<>();

    @Option(
            names = "--sigma-floor-m",
            paramLabel = "METRES",
            description =
                    "Added in quadrature to each range's sigma. With perilune1 it is 0.012 unless given, and otherwise 0.")
    private @Nullable Double sigmaFloorM;

    @Option(
            names = "--series",
            paramLabel = "NAME",
            description = "Take the files as this series, with its corrections in the solution.")
    private String series = "";

    @Parameters(
            paramLabel = "FILE",
            description =
                    "Observations, each file known by its content, or folders of them. Without any, those of the job are taken.")
    private List<String> files = new ArrayList<>();

    @Override
    int run(Client client, Inputs inputs) {
        boolean jobAlone = files.size() == 1 && files.getFirst().matches("(?i).*\\.ya?ml");
        JobSource source = jobAlone
                ? JobSource.ofFile(Path.of(files.getFirst()))
                : ephemeris
                        .solved()
                        .map(fit -> JobSource.ofSolution(client, fit, List.of(series)))
                        .orElseGet(() -> ephemeris.source(client));
        if (jobAlone && ephemeris.isGiven()) {
            throw new InvalidInputException("a job names its own model; give either the job or that option");
        }
        Job.Builder job = job(source, jobAlone ? List.of() : files, client, inputs);
        // Nothing is printed until every row has been computed.
        List<ByteString> chunks = new ArrayList<>();
        ResidualSummary summary = source.locating(() -> {
            ComputeResidualsRequest request = ComputeResidualsRequest.newBuilder()
                    .setJob(job)
                    .addAllGroupBy(ways)
                    .addAllFiles(inputs.of(job.build(), source.folder()))
                    .build();
            return Calls.result(client.estimator().computeResiduals(request), event -> {
                        client.terminal().show(event.getProgress());
                        chunks.add(event.getCsvChunk());
                    })
                    .getSummary();
        });
        client.terminal()
                .out()
                .print(ways.isEmpty() ? ByteString.copyFrom(chunks).toStringUtf8() : groups(summary));
        client.terminal().warn(summary.getWarningsList());
        client.terminal().noteEop(summary.getEopSourcesList());
        if (ways.isEmpty()) {
            Tables.statistics(summary.getSeriesList()).lines().forEach(client.terminal()::note);
        }
        client.terminal()
                .note(summary.getUsed() + " used, " + summary.getRepeatedCount() + " repeated, "
                        + summary.getLeftOutCount() + " left out");
        return Perilune.SUCCESS;
    }

    /** Files take the place of a job's own observations. */
    private Job.Builder job(JobSource source, List<String> named, Client client, Inputs inputs) {
        Job given = source.job();
        if (named.isEmpty() && given.getObservationsCount() == 0 && !given.hasSimulation()) {
            throw new InvalidInputException("give files of observations, or a job that has some");
        }
        Job base = named.isEmpty()
                ? given
                : FittedModel.modelOf(given, List.of(series))
                        .addAllExclude(given.getExcludeList())
                        .setStrict(given.getStrict())
                        .build();
        Job.Builder job = observations.addedTo(source.with(base), named, client, inputs);
        if (!named.isEmpty()) {
            job.getObservationsBuilder(0).setSeries(series);
        }
        if (!named.isEmpty() || sigmaFloorM != null) {
            job.getObservationsBuilderList().forEach(one -> one.setSigmaFloorM(floor(given)));
        }
        return job;
    }

    private String groups(ResidualSummary summary) {
        return Stream.concat(
                        Stream.of(String.join(",", ways) + ",kind,count,used,mean,rms,weighted_rms,unit"),
                        summary.getGroupsList().stream().map(group -> {
                            SeriesStatistics of = group.getStatistics();
                            return Stream.of(
                                            group.getKeysList().stream()
                                                    .map(Names::cell)
                                                    .map(key -> key.matches("[^,\"]*")
                                                            ? key
                                                            : '"' + key.replace("\"", "\"\"") + '"'),
                                            Stream.of(
                                                    of.getKind(),
                                                    Integer.toString(of.getCount()),
                                                    Integer.toString(of.getUsed())),
                                            Stream.of(of.getMean(), of.getRms(), of.getWeightedRms())
                                                    .map(value ->
                                                            of.getUsed() == 0 ? "" : Tables.significant(value, 4)),
                                            Stream.of(of.getUnit()))
                                    .flatMap(Function.identity())
                                    .collect(Collectors.joining(","));
                        }))
                .collect(Collectors.joining("\n", "", "\n"));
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
