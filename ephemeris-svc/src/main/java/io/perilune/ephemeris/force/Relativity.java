package io.perilune.ephemeris.force;

import io.perilune.ephemeris.symbolic.Real;
import io.perilune.ephemeris.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The post-Newtonian part of the attraction of point masses, after Einstein, Infeld and Hoffmann, with β and γ. */
final class Relativity implements Term {

    private static final Parameter BETA = Parameter.fixed(
            "gravity.beta", Unit.ONE, "Post-Newtonian nonlinearity of gravity, 1 in general relativity");
    private static final Parameter GAMMA =
            Parameter.fixed("gravity.gamma", Unit.ONE, "Post-Newtonian curvature of space, 1 in general relativity");

    @Override
    public String name() {
        return "relativity";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(BETA, GAMMA);
    }

    @Override
    public void addTo(Forces sum, Scene scene) {
        Map<Body, Vec> newtonian = new EnumMap<>(Body.class);
        Body.MASSES.forEach(body -> newtonian.put(body, PointMasses.acceleration(scene, body)));
        for (Body i : Body.MASSES) {
            Vec total = scene.zero();
            for (Map.Entry<Body, Vec> j : newtonian.entrySet()) {
                if (j.getKey() != i) {
                    total = total.plus(pull(scene, i, j.getKey(), j.getValue()));
                }
            }
            sum.accelerate(i, total.times(1 / (Unit.LIGHT_AU_PER_DAY * Unit.LIGHT_AU_PER_DAY)));
        }
    }

    /** c² times the acceleration of i by j, whose Newtonian acceleration is aj. */
    private static Vec pull(Scene scene, Body i, Body j, Vec aj) {
        Real beta = scene.value(BETA);
        Real gamma = scene.value(GAMMA);
        Vec d = scene.separation(i, j);
        Vec vi = scene.velocity(i);
        Vec vj = scene.velocity(j);
        Real gm = Masses.gm(scene, j);

        Real ofI = gamma.times(vi.normSquared()).minus(beta.plus(gamma).times(2).times(potential(scene, i)));
        Real ofJ = gamma.plus(1)
                .times(vj.normSquared())
                .minus(beta.polynomial(-1, 2).times(potential(scene, j)));
        Real alongD = ofI.plus(ofJ)
                .minus(gamma.polynomial(2, 2).times(vi.dot(vj)))
                .minus(d.dot(vj).squared().times(d.inverseNorm(2)).times(1.5))
                .plus(d.dot(aj).times(0.5));
        Real alongV = gamma.polynomial(2, 2)
                .times(d.dot(vi))
                .minus(gamma.polynomial(1, 2).times(d.dot(vj)));
        return d.times(alongD)
                .plus(scene.relativeVelocity(i, j).times(alongV))
                .times(gm.times(d.inverseNorm(3)))
                .plus(aj.times(gamma.polynomial(1.5, 2).times(gm.times(d.inverseNorm(1)))));
    }

    private static Real potential(Scene scene, Body body) {
        return Body.MASSES.stream()
                .filter(other -> other != body)
                .map(other -> Masses.gm(scene, other)
                        .times(scene.separation(body, other).inverseNorm(1)))
                .reduce(scene.graph().constant(0), Real::plus);
    }
}
