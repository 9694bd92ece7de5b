package io.perilune.observables.ranging;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Earth;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Reduction;
import java.util.Locale;

/** A normal point as an observation, in one-way metres. */
public record LaserRange(NormalPoint point, Reduction reduction) implements Observation {

    static final double METRES_PER_SECOND_OF_ROUND_TRIP = Gravity.LIGHT_M_S / 2;

    private static final double LONGEST_FLIGHT_SECONDS = 10;

    @Override
    public Tag tag() {
        Shot shot = point.shot();
        return new Tag(
                TimeText.iso(shot.launch(), 7),
                "laser_range",
                shot.station().name(),
                shot.reflector().name(),
                "m",
                point.sigmaSeconds() * METRES_PER_SECOND_OF_ROUND_TRIP,
                point.place(),
                point.simulated());
    }

    @Override
    public Epoch time() {
        return point.shot().launch();
    }

    @Override
    public Span needs(Earth earth) {
        return flight(earth);
    }

    @Override
    public Comparison compare(Earth earth, Windows ephemeris, Values values, Partials partials) {
        RoundTrip trip = new RoundTrip(point.shot(), reduction, values, earth, ephemeris);
        if (trip.elevation() < 0) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the Moon is %.1f degrees below the horizon of %s; the time or the station is wrong",
                    -Math.toDegrees(trip.elevation()),
                    point.shot().station().name()));
        }
        trip.addPartials(partials);
        return new Comparison(
                point.roundTripSeconds() * METRES_PER_SECOND_OF_ROUND_TRIP - trip.oneWayMetres(), trip.elevation());
    }

    /** The span of TDB that holds the flight of a pulse launched at this instant. */
    public static Span flight(Earth earth) {
        return new Span(earth.tdb().plusSeconds(-1), earth.tdb().plusSeconds(LONGEST_FLIGHT_SECONDS));
    }
}
