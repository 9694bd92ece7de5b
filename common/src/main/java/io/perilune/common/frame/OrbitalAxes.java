package io.perilune.common.frame;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Unit vectors outward from the centre, forward in the orbit, and along the orbit's pole. */
public record OrbitalAxes(Vector3D radial, Vector3D along, Vector3D across) {

    public static OrbitalAxes of(Vector3D position, Vector3D velocity) {
        Vector3D outward = position.normalize();
        Vector3D pole = outward.crossProduct(velocity).normalize();
        return new OrbitalAxes(outward, pole.crossProduct(outward), pole);
    }
}
