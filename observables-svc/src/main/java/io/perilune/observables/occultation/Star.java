package io.perilune.observables.occultation;

import io.perilune.common.frame.Iers;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Gravity;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A star's place in the ICRS at J2000, in degrees, and its motion and parallax in milliarcseconds.
 *
 * @param eastwardPerYear on the sky: the rate of its right ascension times cos δ
 */
public record Star(
        double rightAscension, double declination, double eastwardPerYear, double northwardPerYear, double parallax) {

    private static final double RADIANS_PER_MAS = Iers.RADIANS_PER_ARCSECOND / 1000;
    private static final double METRES_PER_AU = 149_597_870_700.0;

    /** The direction from which its light reaches the Earth, without aberration, before any correction of the catalogue. */
    public Vector3D direction(Epoch time, Vector3D sun) {
        double years = time.daysSinceJ2000() / Epoch.DAYS_PER_YEAR;
        Vector3D place = new Vector3D(Math.toRadians(rightAscension), Math.toRadians(declination));
        Vector3D moved = place.add(RADIANS_PER_MAS * years * eastwardPerYear, east(place))
                .add(RADIANS_PER_MAS * years * northwardPerYear, north(place))
                .add(RADIANS_PER_MAS * parallax / METRES_PER_AU, sun)
                .normalize();
        double cosine = moved.dotProduct(sun.normalize());
        double bending = 2 * Gravity.GM_SUN / (Gravity.LIGHT_SQUARED * sun.getNorm() * Math.max(1 - cosine, 1e-5));
        return moved.subtract(bending, sun.normalize().subtract(cosine, moved)).normalize();
    }

    /** The derivatives by the Sun's geocentric position, through parallax and bending, given those by the direction. */
    Vector3D bySun(Epoch time, Vector3D sun, Vector3D byDirection) {
        double step = 1e-4 * METRES_PER_AU;
        return new Vector3D(Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
                .mapToDouble(axis -> direction(time, sun.add(step, axis))
                                .subtract(direction(time, sun.subtract(step, axis)))
                                .dotProduct(byDirection)
                        / (2 * step))
                .toArray());
    }

    static Vector3D east(Vector3D place) {
        return new Vector3D(place.getAlpha() + Math.PI / 2, 0);
    }

    static Vector3D north(Vector3D place) {
        return place.crossProduct(east(place));
    }
}
