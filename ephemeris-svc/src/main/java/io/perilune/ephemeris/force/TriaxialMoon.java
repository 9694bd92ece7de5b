package io.perilune.ephemeris.force;

import io.perilune.common.frame.Koziel;
import io.perilune.common.frame.Newcomb;
import io.perilune.common.symbolic.Gradient;
import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/** The Moon's c20 and c22 on the Earth, in the axes of Cassini and Koziel: H of Slade (1971, II.D.1.c). */
final class TriaxialMoon implements Term {

    private static final Parameter C20 =
            Parameter.lunar("moon.gravity.c20", Unit.ONE, "Unnormalized harmonic of the Moon");
    private static final Parameter C22 =
            Parameter.lunar("moon.gravity.c22", Unit.ONE, "Unnormalized harmonic of the Moon");

    @Override
    public String name() {
        return "lunar_figure";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(LunarInertia.RADIUS, C20, C22);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Mat toMoon = Koziel.toMoon(new Newcomb(system.days()));
        Vec x = toMoon.times(system.separation(Body.MOON, Body.EARTH));
        Real zonal = system.value(C20)
                .times(x.z().squared().times(1.5).minus(x.normSquared().times(0.5)));
        Real sectoral = system.value(C22).times(3).times(x.x().squared().minus(x.y().squared()));
        Real potential = zonal.plus(sectoral)
                .times(system.value(LunarInertia.RADIUS).squared())
                .times(x.inverseNorm(5));
        sum.attract(Body.MOON, Body.EARTH, toMoon.transposeTimes(Gradient.of(potential, x)));
    }
}
