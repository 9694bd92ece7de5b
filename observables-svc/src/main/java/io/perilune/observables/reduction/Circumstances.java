package io.perilune.observables.reduction;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import java.util.OptionalDouble;

/**
 * What a displacement may need to know of an observation.
 *
 * @param pressureHpa at the station, if the observation gives it
 */
public record Circumstances(Observation.Kind kind, Epoch utc, OptionalDouble pressureHpa) {

    /** Of an observation with no weather. UT1 stands in for UTC, which did not exist before 1961 and is within a second of it. */
    public static Circumstances of(Observation.Kind kind, EarthOrientation earth) {
        return new Circumstances(kind, earth.ut1().relabelled(TimeScale.UTC), OptionalDouble.empty());
    }
}
