package io.perilune.observables.reduction;

import io.perilune.common.frame.Iers;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A station at one instant.
 *
 * @param gcrs its geocentric position, in metres
 * @param zenith a unit vector in the GCRS
 */
public record Observer(
        Station station, EarthOrientation earth, Vector3D gcrs, Vector3D zenith, Displacement displacement) {

    private static final double POLAR_M = 1000;

    /** Where the reduction's displacements have put it. */
    public static Observer at(
            Station station,
            Circumstances observed,
            Reduction reduction,
            Values values,
            EarthOrientation earth,
            SolarSystemState sky) {
        Vector3D mean = station.at(earth.tt(), values);
        Displacement sum = new Displacement(values);
        List<StationDisplacement> acting = station.located() ? reduction.displacing(observed.kind()) : List.of();
        if (!acting.isEmpty()) {
            StationDisplacement.Site site =
                    new StationDisplacement.Site(station, mean, observed, earth, sky, Iers.tidalArguments(earth.ut1()));
            acting.forEach(one -> one.addTo(sum, site));
        }
        Vector3D itrs = mean.add(sum.metres());
        return fromItrs(station, itrs, Station.geodetic(itrs).getZenith(), earth, sum);
    }

    /** The same, for an observation with no weather. */
    public static Observer at(
            Station station,
            Observation.Kind kind,
            Reduction reduction,
            Values values,
            EarthOrientation earth,
            Windows ephemeris) {
        return at(station, Circumstances.of(kind, earth), reduction, values, earth, ephemeris.at(earth.tdb()));
    }

    /** With no displacement, which is within 0.0002" at the Moon. */
    public static Observer onPlate(Station station, Values values, EarthOrientation earth) {
        Vector3D itrs = station.at(earth.tt(), values);
        return fromItrs(station, itrs, Station.geodetic(itrs).getZenith(), earth, new Displacement(values));
    }

    /** Carried by the Earth's turning, with its displacement as it was. */
    public Observer after(double seconds) {
        return fromItrs(
                station,
                earth.gcrsToItrs().applyTo(gcrs),
                earth.gcrsToItrs().applyTo(zenith),
                earth.after(seconds),
                displacement);
    }

    /** A point of its meridian. Beside a pole the tides and polar motion would hide that, so the longitude that was given holds. */
    public Vector3D meridian() {
        Vector3D given = Values.CATALOGUE.of(station.position());
        return isPolar()
                ? earth.gcrsToItrs().applyInverseTo(new Vector3D(given.getNorm(), new Vector3D(given.getAlpha(), 0)))
                : gcrs;
    }

    /** A vector whose level part points north. */
    public Vector3D northward() {
        return isPolar()
                ? meridian()
                        .normalize()
                        .scalarMultiply(-Math.signum(station.position().get(2).value()))
                : earth.gcrsToItrs().applyInverseTo(Vector3D.PLUS_K);
    }

    private boolean isPolar() {
        return Math.abs(station.position().get(0).value())
                        + Math.abs(station.position().get(1).value())
                < POLAR_M;
    }

    public Vector3D velocity() {
        return earth.spin().crossProduct(gcrs);
    }

    public double elevation(Vector3D direction) {
        return Math.PI / 2 - Vector3D.angle(zenith, direction);
    }

    /** Of a point as near as the Moon, from its geocentric position and velocity now. It has light time and aberration, and no refraction. */
    public double apparentElevation(Vector3D position, Vector3D motion) {
        Vector3D line = position.subtract(gcrs);
        return elevation(line.subtract(line.getNorm() / Gravity.LIGHT_M_S, motion.subtract(velocity())));
    }

    /** Given the derivatives by its position in the GCRS. It returns those by a turn of the Earth. */
    public Vector3D addPartials(Partials partials, Vector3D gradient) {
        Vector3D inItrs = earth.gcrsToItrs().applyTo(gradient);
        station.addPartials(partials, earth.tt(), inItrs);
        displacement.addPartials(partials, inItrs);
        return gcrs.crossProduct(gradient);
    }

    private static Observer fromItrs(
            Station station, Vector3D itrs, Vector3D zenith, EarthOrientation earth, Displacement displacement) {
        return new Observer(
                station,
                earth,
                earth.gcrsToItrs().applyInverseTo(itrs),
                earth.gcrsToItrs().applyInverseTo(zenith),
                displacement);
    }
}
