package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The Moon's figure and the point masses around it, as forces and as a torque. Degree 2 comes from the
 * moments of inertia, tides included. Higher degrees matter for the Earth only. These are equations 28 and 43 of
 * Folkner et al. (2014).
 */
final class LunarFigure implements Term {

    @Override
    public String name() {
        return "lunar_figure";
    }

    @Override
    public List<Parameter> parameters() {
        return LunarHarmonics.parameters();
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Mat inertia = LunarInertia.of(system).whole();
        for (Body body : EarthFigure.NEIGHBOURS) {
            attract(sum, system, body, x -> secondDegree(system, inertia, x));
        }
        attract(sum, system, Body.EARTH, x -> secondDegree(system, inertia, x).plus(LunarHarmonics.at(system, x)));
    }

    /** The acceleration of a point at x in the mantle's frame, for a Moon of unit GM. */
    static Vec secondDegree(SymbolicState system, Mat inertia, Vec x) {
        Vec ix = inertia.times(x);
        Real alongX = x.dot(ix)
                .times(x.inverseNorm(2))
                .times(7.5)
                .minus(inertia.trace().times(1.5));
        return x.times(alongX)
                .minus(ix.times(3))
                .times(system.value(LunarInertia.RADIUS).squared().times(x.inverseNorm(5)));
    }

    /** Adds the force and the torque between a body and a field that is given in the mantle's frame. */
    static void attract(Forces sum, SymbolicState system, Body body, UnaryOperator<Vec> fieldAt) {
        Vec x = system.toMantle().times(system.separation(Body.MOON, body));
        Vec field = fieldAt.apply(x);
        sum.attract(Body.MOON, body, system.toMantle().transposeTimes(field));
        sum.turnMantle(field.cross(x)
                .times(Masses.gm(system, body)
                        .times(system.value(LunarInertia.RADIUS).squared().inverse())));
    }
}
