package io.perilune.observables.reduction;

import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A station at one instant.
 *
 * @param gcrs its geocentric position, in metres
 * @param zenith a unit vector in the GCRS
 */
public record Observer(Station station, EarthOrientation earth, Vector3D gcrs, Vector3D zenith) {

    /** Where the tides have put it, given its ITRS position. */
    public static Observer at(Station station, Vector3D itrs, Vector3D itrsZenith, EarthOrientation earth) {
        return new Observer(
                station,
                earth,
                earth.gcrsToItrs().applyInverseTo(itrs),
                earth.gcrsToItrs().applyInverseTo(itrsZenith));
    }

    /** Without tides, which are 0.0002" at the Moon. */
    public static Observer at(Station station, Values values, EarthOrientation earth) {
        Vector3D itrs = station.at(earth.tt(), values);
        return at(station, itrs, Station.geodetic(itrs).getZenith(), earth);
    }

    public Observer after(double seconds) {
        return at(station, earth.gcrsToItrs().applyTo(gcrs), earth.gcrsToItrs().applyTo(zenith), earth.after(seconds));
    }

    public Vector3D velocity() {
        return earth.spin().crossProduct(gcrs);
    }

    public double elevation(Vector3D direction) {
        return Math.PI / 2 - Vector3D.angle(zenith, direction);
    }

    /** Given the derivatives by its position in the GCRS. It returns those by a turn of the Earth. */
    public Vector3D addPartials(Partials partials, Vector3D gradient) {
        station.addPartials(partials, earth.tt(), earth.gcrsToItrs().applyTo(gradient));
        return gcrs.crossProduct(gradient);
    }
}
