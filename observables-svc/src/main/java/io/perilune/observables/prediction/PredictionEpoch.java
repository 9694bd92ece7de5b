package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.sky.Moment;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One time of a prediction, with all that is needed to compute an observation then. */
public record PredictionEpoch(
        Epoch time, EarthOrientation earth, Windows ephemeris, Values values, PredictionErrors errors) {

    /** A computed value, and its sigma in the unit of a residual. */
    record Result(Observation.Comparison comparison, double sigma) {

        double value() {
            return comparison.computed();
        }
    }

    Moment moment() {
        return new Moment(earth, ephemeris, values);
    }

    Result of(Observation observation) {
        return with(observation.compare(earth, ephemeris, values, errors.partials()));
    }

    /** The formal error of an observation at this time, in the unit of its residuals. */
    public double sigmaOf(Observation observation) {
        return of(observation).sigma;
    }

    /** For a comparison whose partials have just been added to those of the errors. */
    Result with(Observation.Comparison comparison) {
        return new Result(comparison, errors.drainSigma());
    }

    /** A line of CSV, for this many seconds later. The sigmas are left out if they are not known. */
    String line(double seconds, String cells, Result... uncertain) {
        return TimeText.iso(time.plusSeconds(seconds), 3) + "," + time.scale() + "," + cells
                + Stream.of(uncertain)
                        .filter(_ -> errors.areKnown())
                        .map(one -> "," + new BigDecimal(one.sigma, new MathContext(3)).toPlainString())
                        .collect(Collectors.joining())
                + "\n";
    }
}
