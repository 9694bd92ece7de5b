package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/**
 * The Earth and the Moon falling toward the Sun at different rates, which is Nordtvedt's effect. The geocentric Moon gains
 * Δ GM X / |X|³, where GM is the Sun's and X is the heliocentric Earth-Moon barycentre.
 */
final class EquivalencePrinciple implements Term {

    private static final Parameter VIOLATION = Parameter.lunar(
            "gravity.equivalence_principle",
            Unit.ONE,
            "Gravitational over inertial mass: the Earth's minus the Moon's");

    @Override
    public String name() {
        return "equivalence_principle";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(VIOLATION);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Vec x = system.separation(Body.SUN, Body.EARTH_MOON_BARYCENTER);
        sum.accelerateGeocentricMoon(x.times(
                system.value(VIOLATION).times(Masses.gm(system, Body.SUN)).times(x.inverseNorm(3))));
    }
}
