package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import java.util.List;

/** Newton's attraction between the Sun, the planets and the Moon: the sum of GM d / |d|³, with d toward each other body. */
final class PointMasses implements Term {
    private static final Orbits ORBITS = new Orbits();

    @Override
    public String name() {
        return "point_masses";
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        ORBITS.addTo(sum, system);
        perturbMoon(sum, system);
    }

    @Override
    public void addQuickPart(Forces sum, SymbolicState system) {
        ORBITS.addQuickPart(sum, system);
        perturbMoon(sum, system);
    }

    @Override
    public Vec slowPart(Body body, SymbolicState system) {
        return ORBITS.slowPart(body, system);
    }

    private static void perturbMoon(Forces sum, SymbolicState system) {
        // The planets' pulls are so weak that their plain difference loses no digit that matters. The Sun's is not.
        List<Body> planets = ThirdBodies.PLANETS.bodies();
        sum.accelerateGeocentricMoon(
                acceleration(system, Body.MOON, planets).minus(acceleration(system, Body.EARTH, planets)));
        ThirdBodies.SUN.addTo(sum, system);
    }

    /** Barycentric, from those of the bodies that are not itself. The small pulls of the far planets are summed first, which saves digits. */
    static Vec acceleration(SymbolicState system, Body body, List<Body> bodies) {
        Vec sum = system.zero();
        for (Body other : bodies.reversed()) {
            if (other != body) {
                Vec d = system.separation(body, other);
                sum = sum.plus(d.times(Masses.gm(system, other).times(d.inverseNorm(3))));
            }
        }
        return sum;
    }

    static Vec relativeAcceleration(SymbolicState system, Body from, Body to) {
        return acceleration(system, to, Body.MASSES).minus(acceleration(system, from, Body.MASSES));
    }
}
