package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.message.Json;
import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.SolveRequest;
import java.nio.file.Files;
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
        name = "solve",
        description = {
            "Merges saved equations and solves any part of them, with nothing integrated.",
            "Example: perilune solve simulated --hold moon.angle.psi --reweight --out solved"
        })
final class SolveCommand extends ClientCommand {

    @Parameters(arity = "1..*", paramLabel = "NORMALS", description = "A normals.binpb, or the folder of a fit.")
    private List<Path> normals = new ArrayList<>();

    @Option(names = "--estimate", paramLabel = "PATTERN", description = "Solve for these parameters only.")
    private List<String> estimate = new ArrayList<>();

    @Option(
            names = "--prior",
            paramLabel = "PATTERN=SIGMA",
            description = "Give these a prior about their nominal values.")
    private Map<String, Double> priors = new LinkedHashMap<>();

    @Option(names = "--hold", paramLabel = "PATTERN", description = "Hold these at their nominal values.")
    private List<String> hold = new ArrayList<>();

    @Mixin
    private ExcludeOptions exclude = new ExcludeOptions();

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Hold this at a value.")
    private Map<String, Double> values = new LinkedHashMap<>();

    @Option(names = "--series", paramLabel = "PATTERN", description = "Take these series only.")
    private List<String> series = new ArrayList<>();

    @Option(names = "--without-series", paramLabel = "PATTERN", description = "Leave these series out.")
    private List<String> withoutSeries = new ArrayList<>();

    @Option(
            names = "--sigma-scale",
            paramLabel = "PATTERN=FACTOR",
            description = "Multiply the sigmas of these series.")
    private Map<String, Double> scales = new LinkedHashMap<>();

    @Option(names = "--reweight", description = "Scale each series' sigmas to match its residuals.")
    private boolean reweight;

    @Option(
            names = "--reweight-by",
            split = ",",
            paramLabel = "station|year",
            description = "The same, with each series divided further.")
    private List<String> reweightBy = new ArrayList<>();

    @Option(
            names = "--consider",
            paramLabel = "PATTERN=SIGMA",
            description = "Hold these at their nominal values, and carry this error of theirs into the others.")
    private Map<String, Double> considered = new LinkedHashMap<>();

    @Option(names = "--jackknife", description = "Also give realistic errors, by leaving out a year at a time.")
    private boolean jackknife;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for solution.json, normals.binpb and the predicted residuals.csv.")
    private @Nullable Path out;

    @Override
    int run(Client client, Inputs inputs) {
        Optional<OutputFolder> folder =
                Optional.ofNullable(out).map(place -> new OutputFolder(place).withoutAny("ephemeris.bsp"));
        SolveRequest.Builder request = SolveRequest.newBuilder()
                .addAllHold(hold)
                .addAllExclude(exclude.exclusions())
                .putAllValues(values)
                .addAllSeries(series)
                .addAllWithoutSeries(withoutSeries)
                .putAllSigmaScales(scales)
                .setReweight(reweight)
                .addAllReweightBy(reweightBy)
                .setJackknife(jackknife);
        normals.forEach(path -> request.addFiles(
                Messages.of(Inputs.read(Files.isDirectory(path) ? path.resolve("normals.binpb") : path))));
        if (!estimate.isEmpty() || !priors.isEmpty() || !considered.isEmpty()) {
            request.addEstimateBuilder().addAllParameters(estimate.isEmpty() ? List.of("*") : estimate);
        }
        priors.forEach((pattern, sigma) ->
                request.addEstimateBuilder().addParameters(pattern).setPriorSigma(sigma));

        considered.forEach((pattern, sigma) -> request.addEstimateBuilder()
                .addParameters(pattern)
                .setPriorSigma(sigma)
                .setConsider(true));
        client.terminal().show(Messages.progress("Solving", 0));
        Map<String, ByteString> files = new LinkedHashMap<>();
        client.estimator()
                .solve(request.build())
                .forEachRemaining(piece -> files.merge(piece.getName(), piece.getChunk(), ByteString::concat));
        return finish(files, Optional.ofNullable(out), folder, client.terminal());
    }

    /** Writes and prints the files of a solution that has no kernels, and gives the exit status. */
    static int finish(
            Map<String, ByteString> files, Optional<Path> out, Optional<OutputFolder> folder, Terminal terminal) {
        InputFile json = new InputFile(
                "solution.json",
                files.getOrDefault("solution.json", ByteString.EMPTY).asReadOnlyByteBuffer());
        Solution solution = Json.read(json, Solution.newBuilder()).build();
        // Residuals of an earlier solution would not go with this one.
        folder.ifPresent(
                place -> (files.containsKey("residuals.csv") ? place : place.withoutAny("residuals.csv")).write(files));
        return SolutionText.print(solution, out, terminal);
    }
}
