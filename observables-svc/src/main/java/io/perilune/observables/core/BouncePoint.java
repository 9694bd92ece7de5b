package io.perilune.observables.core;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A point that light leaves or bounces from, at one instant. Vectors are from the Earth's centre, in the ICRF, in metres. */
public interface BouncePoint {

    SolarSystemState sky();

    Vector3D geocentric();

    /** Relative to the Earth's centre. */
    Vector3D velocity();

    /** Given the derivatives by its position. */
    void addPartials(Partials partials, Vector3D gradient);

    /** The centre of a body. */
    record Centre(Target target, SolarSystemState sky) implements BouncePoint {

        @Override
        public Vector3D geocentric() {
            return sky.position(target);
        }

        @Override
        public Vector3D velocity() {
            return sky.velocity(target);
        }

        @Override
        public void addPartials(Partials partials, Vector3D gradient) {
            partials.addBody(sky, target, gradient);
        }
    }
}
