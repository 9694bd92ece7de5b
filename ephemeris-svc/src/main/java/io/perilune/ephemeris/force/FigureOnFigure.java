package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;

/**
 * The torque of the Earth's flattening on the Moon's figure, as Folkner et al. (2014) have it. With u toward the Earth, p its pole,
 * s = u·p and I the mantle's inertia, it is 15 GM R² J2 / (2 r⁵) times
 * (1 − 7s²) u × Iu + 2s (u × Ip + p × Iu) − 2/5 p × Ip.
 */
final class FigureOnFigure implements Term {

    @Override
    public String name() {
        return "figure_on_figure";
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Vec toEarth = system.separation(Body.MOON, Body.EARTH);
        Vec u = system.toMantle().times(toEarth).times(toEarth.inverseNorm(1));
        Vec p = system.toMantle().times(system.earthPole());
        Real s = u.dot(p);
        Mat inertia = LunarInertia.of(system).mantle();
        Vec iu = inertia.times(u);
        Vec ip = inertia.times(p);
        Real strength = Masses.gm(system, Body.EARTH)
                .times(system.value(EarthFigure.RADIUS).squared().times(7.5))
                .times(EarthFigure.j2(system))
                .times(toEarth.inverseNorm(5));
        sum.turnMantle(u.cross(iu)
                .times(s.polynomial(1, 0, -7))
                .plus(u.cross(ip).plus(p.cross(iu)).times(s.times(2)))
                .minus(p.cross(ip).times(0.4))
                .times(strength));
    }
}
