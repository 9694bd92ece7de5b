package io.perilune.observables.radar;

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

    @Override
    public double reachSeconds() {
        return countSeconds / 2 + 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        Transponder.Path path = tag.kind() == Kind.RANGE
                ? transponder.range(earth, ephemeris, values, partials, NO_IONOSPHERE)
                : transponder.rate(countSeconds, earth, ephemeris, values, partials, NO_IONOSPHERE);
        return Comparison.of(value, path.value(), path.elevationRad());
    }
}
