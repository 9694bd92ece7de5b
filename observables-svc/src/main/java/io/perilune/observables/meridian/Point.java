package io.perilune.observables.meridian;

import io.perilune.observables.core.Observation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What an observer sets on. */
public enum Point {
    CENTER(0, 0),
    /** The limb that crosses the meridian first. It is the Moon's own east, and lies to the west on the sky. */
    FIRST_LIMB(-1, 0),
    SECOND_LIMB(1, 0),
    NORTH_LIMB(0, 1),
    SOUTH_LIMB(0, -1),
    MOSTING_A(0, 0);

    /** An angle in the frame of date, with its derivatives by the apparent vector and by the body's radius. */
    record Angle(double value, Vector3D gradient, double byRadius) {}

    private final int east;
    private final int north;

    Point(int east, int north) {
        this.east = east;
        this.north = north;
    }

    /** Whether it is a limb that only the other coordinate can be measured on. */
    public boolean lacks(Observation.Kind coordinate) {
        return (coordinate == Observation.Kind.RIGHT_ASCENSION ? north : east) != 0;
    }

    /** A limb's is that of the hour circle that touches the disc. */
    Angle rightAscension(Vector3D apparent, double radius) {
        double fromAxis = Math.hypot(apparent.getX(), apparent.getY());
        Vector3D outward = new Vector3D(apparent.getX() / fromAxis, apparent.getY() / fromAxis, 0);
        Angle half = halfWidth(fromAxis, outward, radius, east);
        return new Angle(
                apparent.getAlpha() + half.value,
                half.gradient.add(1 / fromAxis, Vector3D.PLUS_K.crossProduct(outward)),
                half.byRadius);
    }

    Angle declination(Vector3D apparent, double radius) {
        Vector3D northward =
                apparent.crossProduct(Vector3D.PLUS_K).crossProduct(apparent).normalize();
        Angle half = halfWidth(apparent.getNorm(), apparent.normalize(), radius, north);
        return new Angle(
                apparent.getDelta() + half.value, half.gradient.add(1 / apparent.getNorm(), northward), half.byRadius);
    }

    private static Angle halfWidth(double distance, Vector3D outward, double radius, int sign) {
        if (sign == 0) {
            return new Angle(0, Vector3D.ZERO, 0);
        }
        double byRadius = sign / Math.sqrt(distance * distance - radius * radius);
        return new Angle(
                sign * Math.asin(radius / distance), outward.scalarMultiply(-byRadius * radius / distance), byRadius);
    }
}
