package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/**
 * The geodetic precession of the Moon's spin, as DE440 has it (Park et al. 2021). Each angular momentum L gains ν × L, where
 * ν = 3/(2c²) Σ GM (x × v) / |x|³ over the Earth and the Sun, and x and v are the Moon's from that body.
 */
final class SpinPrecession implements Term {

    @Override
    public String name() {
        return "spin_precession";
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Vec turning = system.zero();
        for (Body body : List.of(Body.EARTH, Body.SUN)) {
            Vec x = system.separation(body, Body.MOON);
            turning = turning.plus(x.cross(system.relativeVelocity(body, Body.MOON))
                    .times(Masses.gm(system, body).times(x.inverseNorm(3))));
        }
        Vec nu = system.toMantle().times(turning).times(1.5 / (Unit.LIGHT_AU_PER_DAY * Unit.LIGHT_AU_PER_DAY));
        LunarInertia inertia = LunarInertia.of(system);
        sum.turnMantle(nu.cross(inertia.mantle().times(system.mantleSpin())));
        sum.turnCore(nu.cross(inertia.core().times(system.coreSpin())));
    }
}
