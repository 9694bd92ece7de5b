package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.frame.Iers;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.frames.Frame;
import org.orekit.utils.Constants;

/**
 * A site on the Earth, which moves with its plate.
 *
 * @param located false if only its longitude is known, which serves for a geocentric transit
 */
public record Station(
        String name,
        OptionalInt miniId,
        OptionalInt ilrsId,
        List<Parameter> position,
        List<Parameter> velocity,
        boolean located) {

    /** Orekit's ellipsoid and tides want a frame, and only hand it back. */
    public static final Frame ANY_FRAME = Frame.getRoot();

    public static final OneAxisEllipsoid ELLIPSOID =
            new OneAxisEllipsoid(Constants.GRS80_EARTH_EQUATORIAL_RADIUS, Constants.GRS80_EARTH_FLATTENING, ANY_FRAME);

    private static final double HIGHEST_M = 20_000;

    public static Station of(String name, OptionalInt miniId, Vector3D positionM, Vector3D velocityMPerYear) {
        return new Station(
                name,
                miniId,
                OptionalInt.empty(),
                Parameter.ofVector("station." + name + ".", "m", "ITRF position of " + name + " at J2000", positionM),
                Parameter.ofVector("station." + name + ".v", "m/yr", "ITRF velocity of " + name, velocityMPerYear),
                true);
    }

    /** It stands on the equator, and has no parameters. */
    static Station ofLongitude(String name, double eastDegrees) {
        Station placed =
                of(name, OptionalInt.empty(), Coordinates.spherical(eastDegrees, 0, ELLIPSOID.getA()), Vector3D.ZERO);
        return new Station(name, placed.miniId, placed.ilrsId, placed.position, placed.velocity, false);
    }

    public Station withIlrsId(OptionalInt id) {
        return new Station(name, miniId, id, position, velocity, located);
    }

    public Station requireLocated() {
        if (!located) {
            throw new InvalidInputException(
                    "only the longitude of " + name + " is known; give its place under `reduction.stations`");
        }
        return this;
    }

    /** Refuses a point that is nowhere near the surface, as when kilometres were given for metres. */
    public static GeodeticPoint geodetic(Vector3D itrfM) {
        double radius = itrfM.getNorm();
        if (!(radius > ELLIPSOID.getC() - HIGHEST_M && radius < ELLIPSOID.getA() + HIGHEST_M)) {
            throw new InvalidInputException("the station is " + Names.plain(Math.rint(radius))
                    + " m from the Earth's centre, not on its surface");
        }
        return ELLIPSOID.transform(itrfM, ANY_FRAME, Iers.J2000);
    }

    /** The radius of the meridian's curvature at a point: the metres that make a radian of its latitude. */
    public static double meridianRadius(Vector3D itrfM) {
        GeodeticPoint place = geodetic(itrfM);
        double squared = ELLIPSOID.getEccentricitySquared();
        double sine = Math.sin(place.getLatitude());
        return ELLIPSOID.getA() * (1 - squared) / Math.pow(1 - squared * sine * sine, 1.5) + place.getAltitude();
    }

    public List<Parameter> parameters() {
        return located ? Stream.concat(position.stream(), velocity.stream()).toList() : List.of();
    }

    /** In the ITRF, without tides. */
    public Vector3D at(Epoch time, Values values) {
        return values.of(position).add(years(time), values.of(velocity));
    }

    /** Given the derivatives by its ITRF position at the time. */
    public void addPartials(Partials partials, Epoch time, Vector3D gradient) {
        partials.add(position, gradient);
        partials.add(velocity, gradient.scalarMultiply(years(time)));
    }

    private static double years(Epoch time) {
        return time.daysSinceJ2000() / Epoch.DAYS_PER_YEAR;
    }
}
