package io.perilune.observables.prediction;

import io.perilune.observables.core.Partials;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The covariance of a solution, to carry to what is predicted.
 *
 * @param covariance row by row, for the columns of the partials
 */
public record PredictionErrors(Partials partials, List<Double> covariance) {

    boolean areKnown() {
        return !covariance.isEmpty();
    }

    /** Of the row that the partials hold, which it empties. */
    double drainSigma() {
        DoubleStream.Builder drained = DoubleStream.builder();
        partials.drain(drained);
        double[] row = drained.build().toArray();
        double variance = 0;
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; row[i] != 0 && j < row.length; j++) {
                variance += row[i] * covariance.get(i * row.length + j) * row[j];
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }
}
