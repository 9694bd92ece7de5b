package io.perilune.observables.radar;

import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.ranging.LightTime;
import io.perilune.observables.reduction.Circumstances;
import io.perilune.observables.reduction.PlanetLinks;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The round trip from a station to a planet's barycentre and back to a station, tagged at the reception. Its residual is in one-way
 * metres. The air and the ionosphere are taken to have been calibrated out, as in JPL's files, and the link to be in the X band.
 */
public record PlanetRange(
        Tag tag, double roundTripSeconds, Station receiver, Station transmitter, Target body, Reduction reduction)
        implements Observation {

    /** Saturn's at its farthest. */
    public static final double LONGEST_SECONDS = 11_500;

    private static final double DOWNLINK_HZ = 8.4e9;
    private static final double UPLINK_HZ = 7.2e9;
    private static final double METRES_PER_AU = 149_597_870_700.0;
    private static final double CM3_PER_M3 = 1e6;

    @Override
    public double reachSeconds() {
        return LONGEST_SECONDS;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        LightTime lightTime = new LightTime(
                new LightTime.Route(
                        receiver,
                        transmitter,
                        false,
                        Circumstances.of(tag.kind(), earth),
                        sky -> new BouncePoint.Centre(body, sky),
                        (_, _, _) -> _ -> 0),
                reduction,
                values,
                earth,
                ephemeris);
        lightTime.addPartials(partials);
        double plasma = (plasma(lightTime.legs().getFirst(), DOWNLINK_HZ)
                        + plasma(lightTime.legs().getLast(), UPLINK_HZ))
                / 2;
        partials.add(PlanetLinks.PLASMA, plasma);
        partials.add(PlanetLinks.bias(body), 1);
        double metres =
                lightTime.oneWayMetres() + plasma * values.of(PlanetLinks.PLASMA) + values.of(PlanetLinks.bias(body));
        double perSecond = LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP;
        return new Comparison(
                roundTripSeconds * perSecond - metres,
                metres / perSecond,
                1 / perSecond,
                0,
                OptionalDouble.of(lightTime.legs().getFirst().elevation()));
    }

    /** In metres, for one electron in a cm³ at 1 au. Along a line, 1/r² integrates to the angle that it subtends over its distance from the Sun. */
    private static double plasma(LightTime.Leg leg, double hertz) {
        Vector3D near = leg.observer().gcrs().subtract(leg.sky().sun());
        double distance = near.crossProduct(leg.path().normalize()).getNorm();
        return RadioAir.PLASMA
                / (hertz * hertz)
                * CM3_PER_M3
                * METRES_PER_AU
                * METRES_PER_AU
                * Vector3D.angle(near, near.add(leg.path()))
                / distance;
    }
}
