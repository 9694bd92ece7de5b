package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/**
 * A departure from de Sitter's precession of the Moon's orbit, which {@link Relativity} already holds in full. The geocentric Moon,
 * of velocity v, gains K times de Sitter's term 3 GM (X × V) × v / (c² |X|³). GM is the Sun's, and X and V are the heliocentric state
 * of the Earth-Moon barycentre.
 */
final class GeodeticPrecession implements Term {

    private static final Parameter EXCESS = Parameter.lunar(
            "gravity.geodetic_precession", Unit.ONE, "Relative excess of geodetic precession, 0 in general relativity");

    @Override
    public String name() {
        return "geodetic_precession";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(EXCESS);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Vec x = system.separation(Body.SUN, Body.EARTH_MOON_BARYCENTER);
        Vec v = system.relativeVelocity(Body.SUN, Body.EARTH_MOON_BARYCENTER);
        Real strength = system.value(EXCESS)
                .times(3 / (Unit.LIGHT_AU_PER_DAY * Unit.LIGHT_AU_PER_DAY))
                .times(Masses.gm(system, Body.SUN))
                .times(x.inverseNorm(3));
        sum.accelerateGeocentricMoon(
                x.cross(v).cross(system.relativeVelocity(Body.EARTH, Body.MOON)).times(strength));
    }
}
