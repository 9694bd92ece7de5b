package io.perilune.estimator.solution;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.estimator.equations.Apparatus;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.LabelledRows;
import io.perilune.estimator.fit.GaussNewton;
import java.util.List;
import java.util.Optional;

/**
 * How a fit iterates, weights and saves its equations.
 *
 * @param nightSigma the part of each laser range's sigma that its night shares, in metres
 * @param estimatedWeights present if the residuals are to choose the weights of each apparatus
 */
public record SolverOptions(
        GaussNewton iteration,
        Grouping grouping,
        double nightSigma,
        Optional<Apparatus.Changes> estimatedWeights,
        boolean jackknife,
        boolean saveRows) {

    public SolverOptions {
        if (nightSigma > 0 && estimatedWeights.isPresent()) {
            throw new InvalidInputException(
                    "`estimate_weights` finds the error of a night itself; leave out `night_sigma_m`");
        }
    }

    public LabelledRows sort(List<Label> labels) {
        return new LabelledRows(labels, grouping, nightSigma, estimatedWeights);
    }

    /** Takes the smallest sigma of any laser range. */
    public void requireAboveNights(double rangeSigma) {
        if (nightSigma > 0 && !(rangeSigma > nightSigma)) {
            throw new InvalidInputException(
                    "solver.night_sigma_m",
                    "it is a part of each range's sigma, and the smallest is only " + Names.plain(rangeSigma)
                            + " m; raise `sigma_floor_m`");
        }
    }
}
