package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import java.util.EnumMap;
import java.util.Map;

/** The sum of the terms: an acceleration of each integrated vector, and the torques on the Moon's mantle and core. */
final class Forces {

    private final SymbolicState system;
    private final Map<Body, Vec> accelerations = new EnumMap<>(Body.class);
    private Real centralGm;
    private Vec mantleTorque;
    private Vec coreTorque;

    Forces(SymbolicState system) {
        this.system = system;
        centralGm = system.graph().constant(0);
        mantleTorque = system.zero();
        coreTorque = system.zero();
    }

    /** Adds a barycentric acceleration of one of the {@link Body#MASSES}. */
    void accelerate(Body body, Vec acceleration) {
        if (body == Body.EARTH || body == Body.MOON) {
            accelerateGeocentricMoon(body == Body.MOON ? acceleration : acceleration.negate());
        }
        accelerateOrbit(body, acceleration);
    }

    /** The same, except that for the Earth or the Moon it moves only their barycentre. */
    void accelerateOrbit(Body body, Vec acceleration) {
        if (body == Body.EARTH || body == Body.MOON) {
            accelerations.merge(Body.EARTH_MOON_BARYCENTER, acceleration.times(Masses.share(system, body)), Vec::plus);
        } else {
            accelerations.merge(body, acceleration, Vec::plus);
        }
    }

    /** Adds the pull of a source on a point, given for a source of unit GM, and the source's reaction. */
    void attract(Body source, Body point, Vec field) {
        accelerate(point, field.times(Masses.gm(system, source)));
        accelerate(source, field.times(Masses.gm(system, point)).negate());
    }

    /** Adds to the Moon's acceleration relative to the Earth, and leaves their barycentre alone. */
    void accelerateGeocentricMoon(Vec acceleration) {
        accelerations.merge(Body.MOON, acceleration, Vec::plus);
    }

    /** Adds the Earth's central pull on the Moon. It is kept apart, since the integrator computes it with twice the digits. */
    void addCentralForce() {
        centralGm = Masses.gm(system, Body.EARTH_MOON_BARYCENTER);
    }

    /** In the mantle's frame, in units of the Moon's M R² per day². */
    void turnMantle(Vec torque) {
        mantleTorque = mantleTorque.plus(torque);
    }

    /** As {@link #turnMantle}. */
    void turnCore(Vec torque) {
        coreTorque = coreTorque.plus(torque);
    }

    /** Of one of the {@link Body#INTEGRATED} vectors. */
    Vec acceleration(Body body) {
        Vec r = system.separation(Body.EARTH, Body.MOON);
        return body == Body.MOON
                ? withoutCentralForce(body).minus(r.times(centralGm.times(r.inverseNorm(3))))
                : withoutCentralForce(body);
    }

    Vec withoutCentralForce(Body body) {
        return accelerations.getOrDefault(body, system.zero());
    }

    /** Zero if there is no central force. */
    Real centralGm() {
        return centralGm;
    }

    Vec mantleTorque() {
        return mantleTorque;
    }

    Vec coreTorque() {
        return coreTorque;
    }
}
