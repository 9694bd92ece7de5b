package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/**
 * General relativity times λ: R of Slade (1971, II.D.2). The printed terms are garbled, so this is the
 * equation of {@link Relativity} for the Sun, the Earth and the Moon, and for each planet with the Sun.
 */
final class ScaledRelativity implements Term {

    private static final Parameter MOON =
            Parameter.lunar("relativity.lambda", Unit.ONE, "Multiplies relativity in the Moon's orbit about the Earth");
    private static final Parameter ALL = new Parameter(
            "relativity.lambda_all",
            Unit.ONE,
            "Multiplies relativity for the Moon and the planets together",
            Parameter.Reach.ALL);

    @Override
    public String name() {
        return "relativity";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(MOON, ALL);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Real one = system.graph().constant(1);
        Relativity.Field lunar = new Relativity.Field(system, List.of(Body.SUN, Body.EARTH, Body.MOON), one, one);
        Vec earth = lunar.on(Body.EARTH).times(system.value(ALL));
        Vec moon = lunar.on(Body.MOON).times(system.value(ALL));
        sum.accelerateGeocentricMoon(moon.minus(earth).times(system.value(MOON)));
        sum.accelerateOrbit(Body.EARTH, earth);
        sum.accelerateOrbit(Body.MOON, moon);
        for (Body planet : ThirdBodies.PLANETS.bodies()) {
            sum.accelerate(
                    planet,
                    new Relativity.Field(system, List.of(Body.SUN, planet), one, one)
                            .on(planet)
                            .times(system.value(ALL)));
        }
    }
}
