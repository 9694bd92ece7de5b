package io.perilune.observables.radar;

import io.perilune.common.InvalidInputException;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.LightTime;

/**
 * Half the round trip to a transponder in metres, or its rate. The ionosphere is taken to have been calibrated out.
 *
 * @param countSeconds for a rate, the interval that it is the mean over
 */
public record RadioRange(Tag tag, double value, Transponder transponder, double countSeconds) implements Observation {

    private static final LightTime.Medium NO_IONOSPHERE = (_, _, _) -> _ -> 0;

    /** No error in a place or an orbit comes near this rate. */
    private static final double TELLING_RATE_M_S = 10;

    @Override
    public double reachSeconds() {
        return countSeconds / 2 + 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        Transponder.Path path = tag.kind() == Kind.RANGE
                ? transponder.range(earth, ephemeris, values, partials, NO_IONOSPHERE)
                : transponder.rate(countSeconds, earth, ephemeris, values, partials, NO_IONOSPHERE);
        if (Math.abs(path.value()) > TELLING_RATE_M_S
                && tag.kind() == Kind.RANGE_RATE
                && Math.abs(value / path.value() - 2) < 0.02) {
            throw new InvalidInputException(
                            "the range rate is twice the computed one, so it is that of the whole round trip; give the series `range_rate: round_trip`")
                    .asAmbiguous();
        }
        return Comparison.of(value, path.value(), path.elevationRad());
    }
}
