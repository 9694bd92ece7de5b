package io.perilune.ephemeris.force;

import io.perilune.ephemeris.symbolic.Vec;
import io.perilune.ephemeris.system.Body;

/** Newton's attraction between the Sun, the planets and the Moon. */
final class PointMasses implements Term {

    @Override
    public String name() {
        return "point_masses";
    }

    @Override
    public void addTo(Forces sum, Scene scene) {
        Body.MASSES.forEach(body -> sum.accelerate(body, acceleration(scene, body)));
    }

    /** Barycentric. The small pulls of the far planets are summed first, which saves digits. */
    static Vec acceleration(Scene scene, Body body) {
        Vec sum = scene.zero();
        for (Body other : Body.MASSES.reversed()) {
            if (other != body) {
                Vec d = scene.separation(body, other);
                sum = sum.plus(d.times(Masses.gm(scene, other).times(d.inverseNorm(3))));
            }
        }
        return sum;
    }

    static Vec relativeAcceleration(Scene scene, Body from, Body to) {
        return acceleration(scene, to).minus(acceleration(scene, from));
    }
}
