package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.List;
import java.util.stream.Stream;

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
        Mat toMantle = system.toMantle();
        Mat inertia = LunarInertia.of(system).whole();
        Real radiusSquared = system.value(LunarInertia.RADIUS).squared();
        for (Body body : Stream.concat(EarthFigure.NEIGHBOURS.stream(), Stream.of(Body.EARTH))
                .toList()) {
            Vec x = toMantle.times(system.separation(Body.MOON, body));
            Vec ix = inertia.times(x);
            Real alongX = x.dot(ix)
                    .times(x.inverseNorm(2))
                    .times(7.5)
                    .minus(inertia.trace().times(1.5));
            Vec field = x.times(alongX).minus(ix.times(3)).times(radiusSquared.times(x.inverseNorm(5)));
            if (body == Body.EARTH) {
                field = field.plus(LunarHarmonics.at(system, x));
            }
            sum.attract(Body.MOON, body, toMantle.transposeTimes(field));
            sum.turnMantle(field.cross(x).times(Masses.gm(system, body).times(radiusSquared.inverse())));
        }
    }
}
