package io.perilune.estimator.job;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import java.util.List;
import java.util.stream.Stream;

/** A solution that a caller has sent back, to be used for other dates. */
public record FittedModel(Solution solution) {
    public FittedModel {
        int count = solution.getParametersCount();
        Limits.requireParameters(count, "solution");
        if (solution.getFormatVersion() != SolutionBuilder.FORMAT_VERSION
                || solution.getCorrelationsCount() != count
                || solution.getCorrelationsList().stream().anyMatch(row -> row.getValuesCount() != count)) {
            throw new InvalidInputException(
                    "solution",
                    "it is not a whole solution of format " + SolutionBuilder.FORMAT_VERSION
                            + ", with its correlations");
        }
    }

    /** Such a parameter has nothing to apply to where there are no observations. */
    public static boolean ofSeries(String name) {
        return name.startsWith("series.");
    }

    /** The model of the job, without what concerns its observations. */
    public static Job.Builder modelOf(Job job) {
        Job.Builder model = job.toBuilder()
                .clearObservations()
                .clearSimulation()
                .clearEstimate()
                .clearConstraints();
        Stream.concat(job.getValuesMap().keySet().stream(), job.getOffsetsMap().keySet().stream())
                .filter(FittedModel::ofSeries)
                .forEach(name -> model.removeValues(name).removeOffsets(name));
        return model;
    }

    public List<String> names() {
        return solution.getParametersList().stream().map(Estimate::getName).toList();
    }

    /** The model of the job, at the fitted values. */
    public Job.Builder appliedTo(Job job) {
        Job.Builder fitted = job.toBuilder();
        solution.getParametersList()
                .forEach(one -> fitted.putValues(one.getName(), one.getValue()).removeOffsets(one.getName()));
        return modelOf(fitted.build());
    }

    public double covariance(int i, int j) {
        return solution.getParameters(i).getSigma()
                * solution.getCorrelations(i).getValues(j)
                * solution.getParameters(j).getSigma();
    }
}
