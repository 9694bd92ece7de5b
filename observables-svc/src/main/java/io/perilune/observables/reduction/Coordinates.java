package io.perilune.observables.reduction;

import io.perilune.common.Fields;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;

/** The forms in which a place is given. Angles are in degrees, positive east and north, and lengths in metres. */
public final class Coordinates {

    private Coordinates() {}

    public static Vector3D geodetic(double longitude, double latitude, double height) {
        return Station.ELLIPSOID.transform(new GeodeticPoint(latitude(latitude), longitude(longitude), height));
    }

    public static Vector3D spherical(double longitude, double latitude, double radius) {
        return new Vector3D(longitude(longitude), latitude(latitude)).scalarMultiply(radius);
    }

    public static Vector3D cylindrical(double longitude, double fromAxis, double z) {
        return new Vector3D(fromAxis, new Vector3D(longitude(longitude), 0), z, Vector3D.PLUS_K);
    }

    private static double longitude(double degrees) {
        return Math.toRadians(Fields.within(degrees, -360, 360, "longitude_deg"));
    }

    private static double latitude(double degrees) {
        return Math.toRadians(Fields.within(degrees, -90, 90, "latitude_deg"));
    }
}
