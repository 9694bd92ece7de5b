package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import java.util.List;

/** The difference between the pulls of other bodies on the Moon and on the Earth: D and P of Slade (1971, II.D.1). */
record ThirdBodies(String name, List<Body> bodies) implements Term {

    static final ThirdBodies SUN = new ThirdBodies("solar_perturbation", List.of(Body.SUN));
    static final ThirdBodies PLANETS = new ThirdBodies(
            "planetary_perturbations",
            Body.MASSES.stream()
                    .filter(body -> body != Body.SUN && body != Body.EARTH && body != Body.MOON)
                    .toList());

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Vec r = system.separation(Body.EARTH, Body.MOON);
        for (Body body : bodies.reversed()) {
            // Battin's form of the difference, without the cancellation that would double the round-off of two
            // centuries.
            Vec d = system.separation(Body.EARTH, body);
            Real q = r.normSquared().minus(r.dot(d).times(2)).times(d.inverseNorm(2));
            Real cubed = q.plus(1).times(q.plus(1).sqrt());
            Real excess = q.polynomial(0, 3, 3, 1).over(cubed.plus(1));
            sum.accelerateGeocentricMoon(r.plus(d.times(excess))
                    .times(Masses.gm(system, body).times(d.inverseNorm(3)).over(cubed))
                    .negate());
        }
    }
}
