package io.perilune.observables.prediction;

import io.perilune.common.CovarianceMatrix;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.observables.core.Partials;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The covariance of a solution, to carry to what is predicted.
 *
 * @param covariance for the columns of the partials
 */
public record PredictionErrors(Partials partials, CovarianceMatrix covariance) {

    /** From the numbers of a request. */
    public static PredictionErrors of(List<String> columns, List<String> dynamic, List<Double> covariance) {
        Limits.requireParameters(columns.size(), "partials");
        if (covariance.size() != columns.size() * columns.size()
                || !covariance.stream().allMatch(Double::isFinite)) {
            throw new InvalidInputException("covariance", "it needs a finite number for each pair of the partials");
        }
        return new PredictionErrors(new Partials(columns, dynamic), new CovarianceMatrix(covariance));
    }

    boolean areKnown() {
        return !covariance.elements().isEmpty();
    }

    /** Of the row that the partials hold, which it empties. */
    double drainSigma() {
        DoubleStream.Builder drained = DoubleStream.builder();
        partials.drain(drained);
        return covariance.sigma(drained.build().toArray());
    }
}
