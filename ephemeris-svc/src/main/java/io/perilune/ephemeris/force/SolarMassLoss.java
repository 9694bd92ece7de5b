package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/** The change of the Sun's pull as it loses mass: GM (1 + rate · t), with t from J2000 (Park et al. 2021). Asteroids do not feel it. */
final class SolarMassLoss implements SlowTerm {

    private static final Parameter RATE =
            Parameter.fixed("sun.gm_rate", Unit.PER_YEAR, "Relative rate of the Sun's GM, from J2000 (GMSDOT)");

    @Override
    public String name() {
        return "solar_mass_loss";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(RATE);
    }

    @Override
    public Vec slowPart(Body body, SymbolicState system) {
        return PointMasses.acceleration(system, body, List.of(Body.SUN))
                .times(system.value(RATE).times(system.days()));
    }
}
