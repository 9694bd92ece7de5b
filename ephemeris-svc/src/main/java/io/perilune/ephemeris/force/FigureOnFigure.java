package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;

/** The torque of the Earth's flattening on the Moon's figure. */
final class FigureOnFigure implements Term {

    @Override
    public String name() {
        return "figure_on_figure";
    }

    @Override
    public void addTo(Forces sum, Scene scene) {
        Vec toEarth = scene.separation(Body.MOON, Body.EARTH);
        Vec u = scene.toMantle().times(toEarth).times(toEarth.inverseNorm(1));
        Vec p = scene.toMantle().times(EarthPole.of(scene));
        Real s = u.dot(p);
        Mat inertia = LunarInertia.of(scene).mantle();
        Vec iu = inertia.times(u);
        Vec ip = inertia.times(p);
        Real strength = Masses.gm(scene, Body.EARTH)
                .times(scene.value(EarthFigure.RADIUS).squared().times(7.5))
                .times(EarthFigure.j2(scene))
                .times(toEarth.inverseNorm(5));
        sum.turnMantle(u.cross(iu)
                .times(s.polynomial(1, 0, -7))
                .plus(u.cross(ip).plus(p.cross(iu)).times(s.times(2)))
                .minus(p.cross(ip).times(0.4))
                .times(strength));
    }
}
