package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import java.util.List;

/** Newton's attraction between the Sun, the planets and the Moon. */
final class PointMasses implements Term {

    @Override
    public String name() {
        return "point_masses";
    }

    @Override
    public void addTo(Forces sum, Scene scene) {
        Body.MASSES.forEach(body -> sum.accelerate(body, acceleration(scene, body, Body.MASSES)));
    }

    /** Barycentric, from those of the bodies that are not itself. The small pulls of the far planets are summed first, which saves digits. */
    static Vec acceleration(Scene scene, Body body, List<Body> bodies) {
        Vec sum = scene.zero();
        for (Body other : bodies.reversed()) {
            if (other != body) {
                Vec d = scene.separation(body, other);
                sum = sum.plus(d.times(Masses.gm(scene, other).times(d.inverseNorm(3))));
            }
        }
        return sum;
    }

    static Vec relativeAcceleration(Scene scene, Body from, Body to) {
        return acceleration(scene, to, Body.MASSES).minus(acceleration(scene, from, Body.MASSES));
    }
}
