package io.perilune.observables.meridian;

import io.perilune.common.InvalidInputException;
import io.perilune.observables.core.Target;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.reduction.Station;
import java.util.Optional;

/**
 * The circumstances of a measured place.
 *
 * @param transitOf the point whose crossing of the meridian gives the time; empty if the tag does
 * @param topocentric whether the place is as seen from the station, and not reduced to the Earth's centre
 */
public record Sighting(
        Station station,
        Target body,
        Point point,
        Optional<Point> transitOf,
        boolean topocentric,
        SeriesCorrections series) {

    public Sighting {
        if (point == Point.MOSTING_A && body != Target.MOON) {
            throw new InvalidInputException("Mosting A is on the Moon");
        }
        if (topocentric) {
            station.requireLocated();
        }
    }

    /** The usual form: the geocentric place of the centre, as it crosses the meridian. */
    public static Sighting ofCentre(Station station, Target body, SeriesCorrections series) {
        return new Sighting(station, body, Point.CENTER, Optional.of(Point.CENTER), false, series);
    }
}
