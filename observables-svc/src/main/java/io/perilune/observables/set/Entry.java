package io.perilune.observables.set;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Span;
import io.perilune.observables.core.Earth;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;

/**
 * An observation in a set.
 *
 * @param sigma to weight it by
 * @param earth at its time
 */
public record Entry(Observation observation, String series, double sigma, Earth earth) {

    public Span needs() {
        return observation.needs(earth);
    }

    /** Any refusal gives the observation's file and line. */
    public Observation.Comparison compare(Windows ephemeris, Values values, Partials partials) {
        try {
            Observation.Comparison comparison = observation.compare(earth, ephemeris, values, partials);
            if (!Double.isFinite(comparison.residual())) {
                throw new InvalidInputException(
                        "the model gives no finite value; a parameter is far from its real size");
            }
            return comparison;
        } catch (InvalidInputException e) {
            throw error(e.reason());
        }
    }

    public InvalidInputException error(String cause) {
        return new InvalidInputException(observation.tag().place() + ": " + cause);
    }
}
