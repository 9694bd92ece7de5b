package io.perilune.estimator.job;

import io.perilune.common.CovarianceMatrix;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A solution that is used again: for other dates, for other observations, or to be updated. */
public record FittedModel(Solution solution) {

    public static final int FORMAT_VERSION = 1;

    /** Each is also a preset and, in capitals, a frame of reflectors. A released one never changes. */
    static final List<String> BUILT_IN = List.of("perilune1");

    private static final Map<String, FittedModel> READ = new ConcurrentHashMap<>();

    public FittedModel {
        Limits.requireParameters(solution.getParametersCount(), "solution");
        if (solution.getFormatVersion() != FORMAT_VERSION) {
            throw new InvalidInputException(
                    "solution",
                    "its format_version is " + solution.getFormatVersion() + ", and this program reads "
                            + FORMAT_VERSION);
        }
    }

    public static FittedModel read(InputFile file) {
        Solution solution = Json.read(file, Solution.newBuilder()).build();
        try {
            return new FittedModel(solution);
        } catch (InvalidInputException e) {
            throw file.error(e.reason());
        }
    }

    /** The fit that a preset was made from, if it is one of ours. */
    public static Optional<FittedModel> builtIn(String name) {
        return Optional.of(name.toLowerCase(Locale.ROOT))
                .filter(BUILT_IN::contains)
                .map(known -> READ.computeIfAbsent(known, _ -> {
                    String file = known + ".json";
                    return read(InputFile.of(
                            file,
                            TextFile.resource(FittedModel.class, file).stream()
                                    .map(Line::text)
                                    .collect(Collectors.joining("\n"))));
                }));
    }

    /** A stored job that names no revision is from the first release, which had only revision 1. */
    public static Job inFirstRevisions(Job stored) {
        return inRevisions(stored, 1, 1);
    }

    /** With these revisions where the job names none. */
    public static Job inRevisions(Job job, int ofModel, int ofReduction) {
        Job.Builder named = job.toBuilder();
        if (job.hasModel() && job.getModel().getRevision() == 0) {
            named.getModelBuilder().setRevision(ofModel);
        }
        if (job.getReduction().getRevision() == 0) {
            named.getReductionBuilder().setRevision(ofReduction);
        }
        return named.build();
    }

    /** The model of a job, without its observations, and without the corrections of any series but these. */
    public static Job.Builder modelOf(Job job, Collection<String> series) {
        Job.Builder model = job.toBuilder()
                .clearObservations()
                .clearSimulation()
                .clearEstimate()
                .clearConstraints()
                .clearExclude()
                .clearHold()
                .clearStrict();
        Stream.concat(job.getValuesMap().keySet().stream(), job.getOffsetsMap().keySet().stream())
                .filter(name ->
                        ofSeries(name) && series.stream().noneMatch(kept -> name.startsWith("series." + kept + ".")))
                .forEach(name -> model.removeValues(name).removeOffsets(name));
        return model;
    }

    /** The job that was run, with its revisions. */
    public Job job() {
        return inFirstRevisions(solution.getJob());
    }

    /** The model of the job as the fit left it, with the corrections of these series only. A job that names none has the fit's. */
    public Job.Builder appliedTo(Job given, Collection<String> series) {
        Job own = job();
        Job other = given.getModel().getPreset().isEmpty() && given.getEphemerisFilesCount() == 0 && own.hasModel()
                ? given.toBuilder()
                        .setModel(own.getModel().toBuilder().mergeFrom(given.getModel()))
                        .build()
                : given;
        boolean samePreset = other.getModel().getPreset().equals(own.getModel().getPreset());
        Job.Builder fitted =
                inRevisions(
                        other,
                        samePreset ? own.getModel().getRevision() : 0,
                        own.getReduction().getRevision())
                        .toBuilder();
        if (solution.hasModel() && withoutValues(fitted.getModel()).equals(withoutValues(solution.getModel()))) {
            // What the fit held is taken as it was, however a later build would carry the preset to the epoch.
            Map<String, Double> recorded = new HashMap<>(solution.getModel().getValuesMap());
            recorded.keySet().removeIf(name -> other.containsOffsets(name) && !values().containsKey(name));
            fitted.getModelBuilder()
                    .putAllValues(recorded)
                    .putAllValues(other.getModel().getValuesMap());
        }
        values().forEach((name, value) -> fitted.putValues(name, value).removeOffsets(name));
        return modelOf(fitted.build(), series);
    }

    /** Of the estimated parameters, in their order. */
    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        solution.getParametersList().forEach(one -> values.put(one.getName(), one.getValue()));
        return values;
    }

    /** The parameters whose errors reach a prediction. Those of a series have nothing to apply to there. */
    public List<String> carried() {
        return carriedNumbers().stream()
                .map(i -> solution.getParameters(i).getName())
                .toList();
    }

    /** Of those parameters. */
    public CovarianceMatrix covariance() {
        int count = solution.getParametersCount();
        if (solution.getCorrelationsCount() != count
                || solution.getCorrelationsList().stream().anyMatch(row -> row.getValuesCount() != count)) {
            throw new InvalidInputException(
                    "solution", "it is not a whole solution of format " + FORMAT_VERSION + ", with its correlations");
        }
        List<Integer> carried = carriedNumbers();
        return new CovarianceMatrix(carried.stream()
                .flatMap(i -> carried.stream()
                        .map(j -> solution.getParameters(i).getSigma()
                                * solution.getCorrelations(i).getValues(j)
                                * solution.getParameters(j).getSigma()))
                .toList());
    }

    private List<Integer> carriedNumbers() {
        return IntStream.range(0, solution.getParametersCount())
                .filter(i -> !ofSeries(solution.getParameters(i).getName()))
                .boxed()
                .toList();
    }

    private static boolean ofSeries(String name) {
        return name.startsWith("series.");
    }

    private static Model withoutValues(Model model) {
        return model.toBuilder().clearValues().clearLibrations().build();
    }
}
