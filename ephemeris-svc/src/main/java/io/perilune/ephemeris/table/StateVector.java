package io.perilune.ephemeris.table;

import io.perilune.ephemeris.system.Frame;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A position in km and a velocity in km per TDB second, in the ICRF. */
public record StateVector(Vector3D position, Vector3D velocity) {

    public static final StateVector ZERO = new StateVector(Vector3D.ZERO, Vector3D.ZERO);

    public StateVector plus(double factor, StateVector other) {
        return new StateVector(position.add(factor, other.position), velocity.add(factor, other.velocity));
    }

    public StateVector in(Frame frame) {
        return new StateVector(
                frame.fromIcrf().applyTo(position), frame.fromIcrf().applyTo(velocity));
    }
}
