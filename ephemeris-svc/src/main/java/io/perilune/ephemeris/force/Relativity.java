package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The post-Newtonian part of the attraction of point masses, after Einstein, Infeld and Hoffmann, with β and γ. It is equation 35 of
 * Moyer (1971, JPL Technical Report 32-1527), in the parametrized form of Folkner et al. (2014).
 */
final class Relativity implements Term {

    private static final Parameter BETA = new Parameter(
            "gravity.beta",
            Unit.ONE,
            "Post-Newtonian nonlinearity of gravity, 1 in general relativity",
            Parameter.Reach.ALL);
    private static final Parameter GAMMA = new Parameter(
            "gravity.gamma",
            Unit.ONE,
            "Post-Newtonian curvature of space, 1 in general relativity",
            Parameter.Reach.ALL);

    @Override
    public String name() {
        return "relativity";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(BETA, GAMMA);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Body.MASSES.forEach(body -> sum.accelerate(body, field(system).on(body)));
    }

    @Override
    public void addQuickPart(Forces sum, SymbolicState system) {
        Body.MASSES.forEach(body -> sum.accelerate(body, field(system).on(body, source -> isQuick(body, source))));
    }

    @Override
    public Vec slowPart(Body body, SymbolicState system) {
        return field(system).on(body, source -> !isQuick(body, source));
    }

    /** The other pairs are nearly all of the work, and are weak or change little in half a day. */
    private static boolean isQuick(Body body, Body source) {
        List<Body> near = List.of(Body.EARTH, Body.MOON);
        return source == Body.SUN
                ? near.contains(body) || body == Body.MERCURY
                : near.contains(body) && near.contains(source);
    }

    private static Field field(SymbolicState system) {
        return new Field(system, Body.MASSES, system.value(BETA), system.value(GAMMA));
    }

    /** The post-Newtonian field of some of the bodies. */
    record Field(SymbolicState system, List<Body> bodies, Real beta, Real gamma) {

        Vec on(Body body) {
            return on(body, _ -> true);
        }

        Vec on(Body body, Predicate<Body> sources) {
            return others(body)
                    .filter(sources)
                    .map(other -> pull(body, other))
                    .reduce(system.zero(), Vec::plus)
                    .times(1 / (Unit.LIGHT_AU_PER_DAY * Unit.LIGHT_AU_PER_DAY));
        }

        /** c² times the acceleration of i by j. */
        private Vec pull(Body i, Body j) {
            Vec aj = system.shared(() -> PointMasses.acceleration(system, j, bodies), "acceleration", j, bodies);
            Vec d = system.separation(i, j);
            Vec vi = system.velocity(i);
            Vec vj = system.velocity(j);
            Real gm = Masses.gm(system, j);

            Real ofI = gamma.times(vi.normSquared())
                    .minus(beta.plus(gamma).times(2).times(potential(i)));
            Real ofJ = gamma.plus(1)
                    .times(vj.normSquared())
                    .minus(beta.polynomial(-1, 2).times(potential(j)));
            Real alongD = ofI.plus(ofJ)
                    .minus(gamma.polynomial(2, 2).times(vi.dot(vj)))
                    .minus(d.dot(vj).squared().times(d.inverseNorm(2)).times(1.5))
                    .plus(d.dot(aj).times(0.5));
            Real alongV = gamma.polynomial(2, 2)
                    .times(d.dot(vi))
                    .minus(gamma.polynomial(1, 2).times(d.dot(vj)));
            return d.times(alongD)
                    .plus(system.relativeVelocity(i, j).times(alongV))
                    .times(gm.times(d.inverseNorm(3)))
                    .plus(aj.times(gamma.polynomial(1.5, 2).times(gm.times(d.inverseNorm(1)))));
        }

        private Real potential(Body body) {
            return system.shared(
                    () -> others(body)
                            .map(other -> Masses.gm(system, other)
                                    .times(system.separation(body, other).inverseNorm(1)))
                            .reduce(system.graph().constant(0), Real::plus),
                    "potential",
                    body,
                    bodies);
        }

        private Stream<Body> others(Body body) {
            return bodies.stream().filter(other -> other != body);
        }
    }
}
