package io.perilune.ephemeris.force;

import io.perilune.ephemeris.system.Body;

/**
 * Newton's attraction, as in {@link PointMasses}, without the perturbations of the Moon, which {@link ThirdBodies} adds. The Moon
 * feels the Earth alone: the central term of Slade (1971, II.D.1).
 */
final class Orbits implements Term {

    @Override
    public String name() {
        return "point_masses";
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        for (Body body : Body.MASSES) {
            sum.accelerateOrbit(body, PointMasses.acceleration(system, body, Body.MASSES));
        }
        sum.addCentralForce();
    }
}
